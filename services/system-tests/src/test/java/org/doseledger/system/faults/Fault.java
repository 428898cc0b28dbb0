package org.doseledger.system.faults;

/** What can go wrong. Faults of one lane follow each other; those of different lanes overlap. */
enum Fault {
    KILL_DECISION(Lane.DECISION, 1, 8, 0, 4),
    FREEZE_DECISION(Lane.DECISION, 1, 14, 2, 16),
    KILL_NOTIFICATION(Lane.NOTIFICATION, 1, 10, 0, 4),
    FREEZE_NOTIFICATION(Lane.NOTIFICATION, 1, 14, 2, 25),
    KILL_BROKER(Lane.BROKER, 1, 12, 0, 6),
    FREEZE_BROKER(Lane.BROKER, 1, 14, 2, 16),
    RESTART_DATABASE(Lane.DATABASE, 1, 6, 0, 3),
    KILL_DATABASE(Lane.DATABASE, 1, 6, 0, 3),
    CUT_DATABASE(Lane.DATABASE, 1, 6, 2, 8),
    /** Longer than the 60 s after which the Kafka connector, left to its defaults, gives up. */
    CUT_DATABASE_FOR_LONG(Lane.DATABASE, 0, 2, 65, 75),
    FAIL_MAIL(Lane.MAIL, 2, 22, 2, 10),
    FAIL_WEBHOOK(Lane.WEBHOOK, 1, 14, 2, 10),
    HANG_WEBHOOK(Lane.WEBHOOK, 1, 10, 2, 10),
    BUSY_WEBHOOK(Lane.WEBHOOK, 1, 10, 2, 10),
    /** An outside producer leaves one open, and then aborts it. */
    OPEN_TRANSACTION(Lane.TRANSACTIONS, 1, 15, 4, 25),
    DUPLICATE_RECORDS(Lane.RECORDS, 2, 25, 0, 0),
    UNSIGNED_RECORD(Lane.RECORDS, 2, 20, 0, 0),
    OVERSIZED_RECORD(Lane.RECORDS, 1, 12, 0, 0),
    UNREADABLE_RECORD(Lane.RECORDS, 2, 20, 0, 0);

    enum Lane {
        DECISION,
        NOTIFICATION,
        BROKER,
        DATABASE,
        MAIL,
        WEBHOOK,
        TRANSACTIONS,
        RECORDS
    }

    final Lane lane;
    final int inShortRound;
    final int inLongRound;
    final int leastSeconds;
    final int mostSeconds;

    Fault(Lane lane, int inShortRound, int inLongRound, int leastSeconds, int mostSeconds) {
        this.lane = lane;
        this.inShortRound = inShortRound;
        this.inLongRound = inLongRound;
        this.leastSeconds = leastSeconds;
        this.mostSeconds = mostSeconds;
    }
}
