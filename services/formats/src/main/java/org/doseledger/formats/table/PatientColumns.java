package org.doseledger.formats.table;

import java.util.List;
import org.doseledger.formats.sheet.Column;

/** The columns of a patient table, with the other names that trials units give them. */
final class PatientColumns {
    static final Column PATIENT = Column.required(
            "patient",
            "patient id",
            "patient no",
            "patient number",
            "patient code",
            "pat id",
            "pt",
            "pt id",
            "pid",
            "id",
            "subject",
            "subject id",
            "subject no",
            "subject number",
            "subjid",
            "usubjid",
            "participant",
            "participant id",
            "participant no",
            "participant number",
            "record id",
            "trial no",
            "trial number");
    static final Column DOSE = Column.required(
                    "dose",
                    "dose level",
                    "dose id",
                    "level",
                    "dl",
                    "dose given",
                    "assigned dose",
                    "dose level given",
                    "combination")
            .orMatching(
                    "(starting|start|initial)?dose(level|given)?(in)?([mμun]?g|mcg|gy|ml|iu|mbq)(kg|m2)?|startingdose(level)?");
    static final Column DLT = Column.required(
                    "dlt",
                    "tox",
                    "toxicity",
                    "had dlt",
                    "any dlt",
                    "dlt observed",
                    "dlt occurred",
                    "dlt status",
                    "dlt flag",
                    "dlt yn",
                    "dltfl",
                    "dose limiting toxicity")
            .orMatching(
                    "(any|had)?(dlts?|doselimitingtoxicit(y|ies)(dlt)?)((in|during|within)?(the)?(cycle1|c1|firstcycle|(dlt)?(window|period)))?");
    static final Column FOLLOW_UP_DAYS = Column.optional(
            "follow_up_days",
            "follow up",
            "days",
            "fu",
            "fu days",
            "days followed",
            "days of follow up",
            "days follow up",
            "days observed",
            "follow up time days",
            "follow up in days");
    static final Column DLT_DAY =
            Column.optional("dlt_day", "day of dlt", "days to dlt", "dlt onset day", "time to dlt days");
    static final Column START_DATE = Column.optional(
                    "start_date",
                    "start",
                    "date started",
                    "treatment start",
                    "treatment start date",
                    "start of treatment",
                    "first dose",
                    "first dose date",
                    "date of first dose",
                    "trtsdt",
                    "rfxstdtc")
            .ofDates();
    static final Column LAST_SEEN_DATE = Column.optional(
                    "last_seen_date",
                    "last seen",
                    "date last seen",
                    "last visit",
                    "last visit date",
                    "date of last visit",
                    "last follow up",
                    "last follow up date",
                    "date of last follow up",
                    "last assessment",
                    "last assessment date",
                    "date of last assessment")
            .ofDates();
    static final Column DLT_DATE = Column.optional(
                    "dlt_date", "date of dlt", "dlt onset", "dlt onset date", "toxicity date")
            .ofDates();
    static final Column ARM = Column.optional("arm", "arm id", "armcd", "treatment arm", "study arm", "trial arm");
    static final Column POPULATION = Column.optional("population", "population id", "pop");
    static final Column EVALUABLE = Column.optional(
                    "evaluable", "is evaluable", "dlt evaluable", "evaluable for dlt", "eval")
            .orMatching(
                    "(is|was)?(the)?(patient|subject)?(dltevaluable|dltevaluability|evaluablefor(the)?dlts?)(assessment|analysis|evaluation|period|yn)?");
    static final Column LEFT_TRIAL = Column.optional("left_trial");
    static final Column SITE = Column.optional("site", "site id", "centre", "center");

    static final Column BACKFILL = Column.optional("backfill", "is backfill", "backfill patient", "backfilled");

    /** The dose that was assigned, for a patient who had another in error. */
    static final Column GIVEN_IN_PLACE_OF = Column.optional("given_in_place_of");

    /** Only an export writes these two: see {@link LedgerState}. */
    static final Column LEDGER_COHORT = Column.optional("ledger_cohort");

    static final Column LEDGER_STATE = Column.optional("ledger_state");

    static final List<Column> ALL = List.of(
            PATIENT,
            DOSE,
            DLT,
            FOLLOW_UP_DAYS,
            DLT_DAY,
            START_DATE,
            LAST_SEEN_DATE,
            DLT_DATE,
            ARM,
            POPULATION,
            EVALUABLE,
            LEFT_TRIAL,
            SITE,
            BACKFILL,
            GIVEN_IN_PLACE_OF,
            LEDGER_COHORT,
            LEDGER_STATE);

    private PatientColumns() {}
}
