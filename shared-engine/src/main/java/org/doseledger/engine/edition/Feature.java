package org.doseledger.engine.edition;

/** Something that an engine does, and that an earlier one did not. */
public interface Feature {
    /** The first edition that does it. */
    Edition since();
}
