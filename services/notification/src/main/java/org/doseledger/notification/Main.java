package org.doseledger.notification;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.wire.LiteralSettings;

/** Checks the settings before anything starts, so that a mistake in them is one sentence and no stack trace. */
@QuarkusMain
public final class Main {
    static final int BAD_SETTINGS = 2;

    public static void main(String[] args) {
        try {
            Settings.of(System.getenv());
        } catch (InvalidInput e) {
            System.err.println(e.getMessage());
            System.exit(BAD_SETTINGS);
        }
        LiteralSettings.protect(System.getenv());
        Quarkus.run(args);
    }
}
