package org.doseledger.formats.sheet;

import java.util.Collection;
import org.doseledger.engine.rules.Words;
import org.doseledger.formats.text.Wording;

/**
 * Something in a file that may matter, and that only a person can judge. It is a warning until a mapping lists its key
 * under {@code settled}.
 *
 * @param subject the patient, column or sheet that it is about
 */
public record Doubt(Kind kind, String subject, String text) {
    /** What a doubt is about. */
    public enum Kind {
        BLANK_FLAG,
        COLUMN,
        DATE,
        DEATH,
        DLT,
        DOSE,
        ENCODING,
        EVALUABLE,
        EVENT,
        FILE,
        FILTER,
        HIDDEN,
        ID,
        LEFT,
        MISSING,
        NOTE,
        SHEET,
        START,
        STRUCK_OUT,
        UNFINISHED,
        UNIT,
        VISIT;

        /** As a mapping writes it. */
        public String key() {
            return Words.kebab(this);
        }

        /** Whether a mapping may settle every doubt of this kind, those to come included. */
        public boolean settlesAsAWhole() {
            return this != DEATH && this != DLT && this != MISSING && this != EVENT;
        }
    }

    public String key() {
        return kind.key() + ":" + Wording.printable(subject);
    }

    public boolean isAmong(Collection<String> settled) {
        return settled.stream()
                .anyMatch(each ->
                        each.equalsIgnoreCase(key()) || (kind.settlesAsAWhole() && each.equalsIgnoreCase(kind.key())));
    }

    /** The text, and the key by which to settle it. */
    public String warning() {
        return text + " [" + key() + "]";
    }
}
