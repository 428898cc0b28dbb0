package org.doseledger.formats.wire;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.utils.Utils;
import org.doseledger.engine.design.Limits;
import org.doseledger.formats.InvalidInput;

/**
 * The two topics. Both are keyed by trial, have the same number of partitions, and are kept for ever.
 *
 * @param prefix begins the names of topics and consumer groups, so that deployments can share a cluster
 */
public record Topics(String prefix, int partitions) {
    /** The largest record that either topic must take. */
    public static final int MAX_RECORD_BYTES = 8 << 20;

    private static final Pattern TRIAL = Pattern.compile("[A-Za-z0-9._-]{1," + Limits.ID_LENGTH + "}");
    private static final Map<String, String> FOR_EVER =
            Map.of("cleanup.policy", "delete", "retention.ms", "-1", "retention.bytes", "-1");
    private static final String UNCLEAN_ELECTION = "unclean.leader.election.enable";
    private static final int COPIES = 3;
    private static final int LOOKS_FOR_A_NEW_TOPIC = 300;

    public String submissions() {
        return prefix + ".submissions";
    }

    public String events() {
        return prefix + ".events";
    }

    /** Whether a trial could have this id. */
    public static boolean isTrialId(String text) {
        return TRIAL.matcher(text).matches();
    }

    /** Where the Java client puts a record with this key. */
    public int partitionOf(String trial) {
        return Utils.toPositive(Utils.murmur2(trial.getBytes(StandardCharsets.UTF_8))) % partitions;
    }

    /**
     * Creates what is missing, and checks both topics. Several processes may do so at once.
     *
     * @throws InvalidInput when a topic would lose records or has another number of partitions
     * @throws KafkaException when Kafka does not answer, or refuses
     */
    public Ids prepare(Admin admin) {
        return new Ids(prepare(admin, submissions()), prepare(admin, events()));
    }

    /**
     * The topics' present ids.
     *
     * @throws KafkaException when one is missing, or Kafka does not answer
     */
    public Ids ids(Admin admin) {
        return new Ids(
                describe(admin, submissions()).topicId().toString(),
                describe(admin, events()).topicId().toString());
    }

    /** How each topic could lose a record that Kafka has acknowledged, for the log. Empty when neither could. */
    public List<String> risks(Admin admin) {
        List<String> risks = new ArrayList<>();
        for (String topic : List.of(submissions(), events())) {
            Config config = config(admin, topic);
            int copies = describe(admin, topic).partitions().stream()
                    .mapToInt(partition -> partition.replicas().size())
                    .min()
                    .orElse(1);
            boolean synced = value(config, "flush.messages").equals("1");
            if (copies > 1 && Integer.parseInt(value(config, "min.insync.replicas")) < 2) {
                risks.add(
                        "Topic " + topic
                                + " has min.insync.replicas=1, so an acknowledged record may be on one broker alone, and be lost with it. Set it to 2.");
            } else if (copies == 1 && !synced) {
                risks.add(
                        "Topic " + topic
                                + " has one copy, which is not synced to disk, so a power cut can lose an acknowledged record. Set flush.messages to 1.");
            }
        }
        return risks;
    }

    private String prepare(Admin admin, String topic) {
        for (int look = 0; ; look++) {
            try {
                return check(admin, topic);
            } catch (UnknownTopicOrPartitionException e) {
                // Brokers learn of a new topic a moment after it is made.
                if (look == 0) {
                    create(admin, topic);
                } else if (look < LOOKS_FOR_A_NEW_TOPIC) {
                    Utils.sleep(100);
                } else {
                    throw e;
                }
            }
        }
    }

    private void create(Admin admin, String topic) {
        int copies = Math.min(COPIES, brokers(admin));
        Map<String, String> settings = new HashMap<>(FOR_EVER);
        settings.put("max.message.bytes", String.valueOf(MAX_RECORD_BYTES));
        settings.put("min.insync.replicas", String.valueOf(copies / 2 + 1));
        settings.put(UNCLEAN_ELECTION, "false");
        try {
            await(admin.createTopics(List.of(new NewTopic(topic, partitions, (short) copies).configs(settings)))
                    .all());
        } catch (TopicExistsException e) {
            // Another process made it first, and it is checked like any other.
            return;
        }
    }

    private String check(Admin admin, String topic) {
        TopicDescription found = describe(admin, topic);
        if (found.partitions().size() != partitions) {
            throw new InvalidInput(
                    "Topic " + topic + " has " + found.partitions().size()
                            + " partitions, but DOSELEDGER_KAFKA_PARTITIONS is " + partitions
                            + ". Adding partitions moves trials: see docs/scaling.md.");
        }
        Config config = config(admin, topic);
        new TreeMap<>(FOR_EVER).forEach((name, wanted) -> {
            if (!wanted.equals(value(config, name))) {
                throw new InvalidInput("Topic " + topic + " would expire records: its " + name + " is "
                        + value(config, name) + ", and must be " + wanted + ".");
            }
        });
        if (Long.parseLong(value(config, "max.message.bytes")) < MAX_RECORD_BYTES) {
            throw new InvalidInput("Topic " + topic + " would turn large records away: its max.message.bytes must be "
                    + MAX_RECORD_BYTES + " or more.");
        }
        if (value(config, UNCLEAN_ELECTION).equals("true")) {
            throw new InvalidInput(
                    "Topic " + topic + " could lose records: its " + UNCLEAN_ELECTION + " must be false.");
        }
        if (found.partitions().stream()
                        .anyMatch(partition -> partition.replicas().size() == 1)
                && brokers(admin) > 1) {
            throw new InvalidInput("Topic " + topic + " has one copy on a cluster of several brokers. Give it " + COPIES
                    + " with kafka-reassign-partitions.sh, and set min.insync.replicas to 2.");
        }
        return found.topicId().toString();
    }

    private static TopicDescription describe(Admin admin, String topic) {
        return requireNonNull(
                await(admin.describeTopics(List.of(topic)).allTopicNames()).get(topic));
    }

    private static Config config(Admin admin, String topic) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return requireNonNull(
                await(admin.describeConfigs(List.of(resource)).all()).get(resource));
    }

    private static int brokers(Admin admin) {
        return await(admin.describeCluster().nodes()).size();
    }

    private static String value(Config config, String name) {
        ConfigEntry entry = config.get(name);
        return entry == null ? "0" : entry.value();
    }

    private static <T> T await(KafkaFuture<T> answer) {
        try {
            return answer.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        }
    }

    /** Kafka's ids of the topics. One that is made anew has a new id, and its offsets start again from 0. */
    public record Ids(String submissions, String events) {}
}
