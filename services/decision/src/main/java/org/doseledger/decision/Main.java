package org.doseledger.decision;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import org.doseledger.decision.relay.DatabaseRestore;
import org.doseledger.decision.relay.TopicRestore;
import org.doseledger.decision.settings.Halt;
import org.doseledger.decision.settings.Settings;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.wire.LiteralSettings;

/** Serves; or, given {@code restore-database} or {@code restore-topic}, does that and ends. */
@QuarkusMain
public final class Main {
    private static final String RESTORE_DATABASE = "restore-database";
    private static final String RESTORE_TOPIC = "restore-topic";
    private static final String RESTORING = "doseledger.restoring";

    public static void main(String... args) {
        try {
            Settings.fromEnvironment(System.getenv());
            if (args.length > 1
                    || (args.length == 1
                            && !Set.of(RESTORE_DATABASE, RESTORE_TOPIC).contains(args[0]))) {
                throw new InvalidInput("Give no argument, or " + RESTORE_DATABASE + ", or " + RESTORE_TOPIC + ".");
            }
        } catch (InvalidInput e) {
            System.err.println(e.getMessage());
            System.exit(Halt.BAD_INPUT);
        }
        LiteralSettings.protect(System.getenv());
        if (args.length == 0) {
            Quarkus.run();
            return;
        }
        System.setProperty(RESTORING, "true");
        System.setProperty("mp.messaging.incoming.submissions.enabled", "false");
        System.setProperty("quarkus.scheduler.enabled", "false");
        System.setProperty("quarkus.http.host-enabled", "false");
        System.setProperty("quarkus.log.level", "ERROR");
        Quarkus.run(Restore.class, args);
    }

    static boolean restoring() {
        return Boolean.getBoolean(RESTORING);
    }

    /** Runs one restore, with the database and Kafka at hand and nothing being decided. */
    public static final class Restore implements QuarkusApplication {
        private final DatabaseRestore database;
        private final TopicRestore topic;

        Restore(DatabaseRestore database, TopicRestore topic) {
            this.database = database;
            this.topic = topic;
        }

        @Override
        public int run(String... args) {
            try {
                (args[0].equals(RESTORE_DATABASE) ? database.run() : topic.run()).forEach(System.out::println);
                return 0;
            } catch (InvalidInput | Refusal | KafkaException e) {
                System.err.println(e.getMessage());
                return 1;
            }
        }
    }
}
