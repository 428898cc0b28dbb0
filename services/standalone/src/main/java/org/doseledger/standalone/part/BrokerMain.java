package org.doseledger.standalone.part;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** The process of a {@link Broker}. Its one argument is the broker's folder. */
public final class BrokerMain {
    /** The same everywhere, so that it need not be stored. Passwords keep one stack's brokers from another's. */
    private static final String CLUSTER_ID = "ZG9zZWxlZGdlci1rYWZrYQ";

    private BrokerMain() {}

    public static void main(String[] args) {
        try {
            run(Path.of(args[0]));
        } catch (Exception e) {
            e.printStackTrace(System.err);
            // Kafka's threads would keep a broker that failed to start alive.
            Runtime.getRuntime().halt(1);
        }
    }

    private static void run(Path folder) throws Exception {
        Map<String, String> settings = PrivateFiles.read(folder.resolve(Broker.SETTINGS_FILE));
        Properties properties = new Properties();
        properties.putAll(settings);
        String data = properties.getProperty("log.dirs");
        if (!Files.exists(Path.of(data, "meta.properties"))) {
            new Formatter()
                    .setNodeId(Integer.parseInt(properties.getProperty("node.id")))
                    .setClusterId(CLUSTER_ID)
                    .addDirectory(data)
                    .setMetadataLogDirectory(data)
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
        }
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(properties, false), Time.SYSTEM);
        server.startup();
        Runtime.getRuntime().addShutdownHook(new Thread(server::shutdown));
        try (Admin admin = admin(properties)) {
            admitOutsiders(admin);
            if (properties.getProperty("default.replication.factor").equals("1")) {
                makeScratchTopic(admin);
            }
        }
        Files.writeString(folder.resolve(Broker.READY_FILE), "");
        server.awaitShutdown();
    }

    private static Admin admin(Properties server) {
        Map<String, Object> client = new HashMap<>(Broker.login(Broker.SERVICE_USER, ""));
        client.put("sasl.jaas.config", server.getProperty("listener.name.client.plain.sasl.jaas.config"));
        client.put("bootstrap.servers", server.getProperty("listeners").replaceFirst("CLIENT://([^,]+).*", "$1"));
        return Admin.create(client);
    }

    /** Outside producers may submit and read. They can neither forge an event nor join the services' groups. */
    private static void admitOutsiders(Admin admin) throws InterruptedException, ExecutionException {
        List<AclBinding> rules = List.of(
                rule(AclPermissionType.ALLOW, AclOperation.WRITE, ResourceType.TOPIC, "doseledger.submissions"),
                rule(AclPermissionType.ALLOW, AclOperation.READ, ResourceType.TOPIC, "doseledger"),
                rule(AclPermissionType.ALLOW, AclOperation.READ, ResourceType.GROUP, ResourcePattern.WILDCARD_RESOURCE),
                rule(AclPermissionType.DENY, AclOperation.ALL, ResourceType.GROUP, "doseledger"));
        insist(() -> admin.createAcls(rules).all());
    }

    /** The decision service warms up on it. */
    private static void makeScratchTopic(Admin admin) throws InterruptedException, ExecutionException {
        NewTopic scratch = new NewTopic("doseledger.warm-up", 1, (short) 1).configs(Map.of("retention.ms", "60000"));
        insist(() -> admin.createTopics(List.of(scratch)).all());
    }

    private static void insist(Supplier<Future<Void>> request) throws InterruptedException, ExecutionException {
        while (true) {
            try {
                request.get().get();
                return;
            } catch (ExecutionException e) {
                if (e.getCause() instanceof TopicExistsException) {
                    return;
                }
                if (!(e.getCause() instanceof RetriableException)) {
                    throw e;
                }
            }
        }
    }

    private static AclBinding rule(
            AclPermissionType permission, AclOperation operation, ResourceType type, String name) {
        PatternType match = name.equals(ResourcePattern.WILDCARD_RESOURCE) ? PatternType.LITERAL : PatternType.PREFIXED;
        return new AclBinding(
                new ResourcePattern(type, name, match),
                new AccessControlEntry("User:" + Broker.OUTSIDE_USER, "*", operation, permission));
    }
}
