package org.doseledger.cli.terminal;

/** The exit codes that every command shares. */
public final class Exit {
    public static final int SUCCESS = 0;
    public static final int CHECK_FAILED = 1;
    public static final int BAD_INPUT = 2;

    /** A fault of the program itself, as sysexits.h numbers it. */
    public static final int INTERNAL_ERROR = 70;

    private Exit() {}
}
