package org.doseledger.standalone.part;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * An embedded Kafka broker and controller that syncs every record and demands a password.
 *
 * @param settings Kafka's own, as {@link #settings} begins them
 * @param classPath holds {@link BrokerMain} and Kafka
 */
public record Broker(String name, Path folder, Map<String, String> settings, String classPath) implements Program {
    /** The account of the services and of the brokers themselves, which may do anything. */
    public static final String SERVICE_USER = "doseledger";

    /** The account of outside producers, which may submit and read. */
    public static final String OUTSIDE_USER = "outside";

    static final String SETTINGS_FILE = "server.properties";
    static final String READY_FILE = "ready";

    private static final int HEAP_MEBIBYTES = 320;
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required";

    /** Where one member of a cluster listens. */
    public record Node(int id, int port, int controllerPort) {}

    /** The settings of one member of a cluster, which may be the only one. */
    public static Map<String, String> settings(Node node, List<Node> cluster, String password, String outsidePassword) {
        String copies = Integer.toString(cluster.size());
        String accounts = LOGIN + " username=\"" + SERVICE_USER + "\" password=\"" + password + "\" user_"
                + SERVICE_USER + "=\"" + password + "\" user_" + OUTSIDE_USER + "=\"" + outsidePassword + "\";";
        Map<String, String> settings = new TreeMap<>();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", Integer.toString(node.id()));
        settings.put(
                "controller.quorum.voters",
                cluster.stream()
                        .map(member -> member.id() + "@" + Ports.LOOPBACK + ":" + member.controllerPort())
                        .collect(Collectors.joining(",")));
        settings.put(
                "listeners",
                "CLIENT://" + Ports.LOOPBACK + ":" + node.port() + ",CONTROLLER://" + Ports.LOOPBACK + ":"
                        + node.controllerPort());
        settings.put("listener.security.protocol.map", "CLIENT:SASL_PLAINTEXT,CONTROLLER:SASL_PLAINTEXT");
        settings.put("inter.broker.listener.name", "CLIENT");
        settings.put("controller.listener.names", "CONTROLLER");
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        settings.put("sasl.mechanism.controller.protocol", "PLAIN");
        settings.put("listener.name.client.plain.sasl.jaas.config", accounts);
        settings.put("listener.name.controller.plain.sasl.jaas.config", accounts);
        settings.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        settings.put("super.users", "User:" + SERVICE_USER);
        // Brokers on one machine lose power together, so replication is no substitute for syncing.
        settings.put("log.flush.interval.messages", "1");
        settings.put("log.retention.ms", "-1");
        settings.put("auto.create.topics.enable", "false");
        settings.put("default.replication.factor", copies);
        settings.put("min.insync.replicas", Integer.toString(cluster.size() / 2 + 1));
        settings.put("offsets.topic.replication.factor", copies);
        settings.put("offsets.topic.num.partitions", "1");
        settings.put("transaction.state.log.replication.factor", copies);
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("transaction.state.log.num.partitions", "1");
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("log.cleaner.dedupe.buffer.size", Integer.toString(4 << 20));
        settings.put("num.network.threads", "2");
        settings.put("num.io.threads", "4");
        return settings;
    }

    /** What a Kafka client needs to sign in. */
    public static Map<String, String> login(String user, String password) {
        return Map.of(
                "security.protocol", "SASL_PLAINTEXT",
                "sasl.mechanism", "PLAIN",
                "sasl.jaas.config", LOGIN + " username=\"" + user + "\" password=\"" + password + "\";");
    }

    @Override
    public void prepare() throws IOException {
        Map<String, String> whole = new TreeMap<>(settings);
        whole.put("log.dirs", folder.resolve("data").toString());
        PrivateFiles.write(folder.resolve(SETTINGS_FILE), whole);
        Files.deleteIfExists(folder.resolve(READY_FILE));
    }

    @Override
    public List<String> command() {
        List<String> command = Processes.java(HEAP_MEBIBYTES);
        // A broker waits on the disk; the optimising compiler would only take processor time from the services.
        command.addAll(
                List.of("-XX:TieredStopAtLevel=1", "-cp", classPath, BrokerMain.class.getName(), folder.toString()));
        return command;
    }

    @Override
    public boolean ready() {
        return Files.exists(folder.resolve(READY_FILE));
    }

    @Override
    public String toString() {
        return name;
    }
}
