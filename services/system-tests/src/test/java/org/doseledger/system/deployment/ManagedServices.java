package org.doseledger.system.deployment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import no.nav.security.mock.oauth2.MockOAuth2Server;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.doseledger.standalone.part.Broker;
import org.doseledger.standalone.part.Ports;
import org.doseledger.standalone.part.Postgres;
import org.doseledger.standalone.part.Program;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Deployment;

/** Kafka and PostgreSQL as a hospital's IT department hands them over: behind OAuth, access lists and PgBouncer. */
final class ManagedServices {
    static final Path PGBOUNCER = Path.of("/usr/sbin/pgbouncer");

    /** Everything that Quarkus would take for an expression. */
    static final String AWKWARD = "pa$$w${HOME}o${x:y}r\\$d$";

    private static final String CLIENT = "trials-unit";

    private ManagedServices() {}

    private record Tool(String name, List<String> command, Map<String, String> environment, BooleanSupplier isReady)
            implements Program {
        @Override
        public boolean ready() {
            return isReady.getAsBoolean();
        }
    }

    /** Starts a broker that takes the issuer's tokens, and gives the services only the rights that the manual lists. */
    static void kafka(Deployment deployment, MockOAuth2Server issuer) throws Exception {
        String realm = "http://127.0.0.1:" + issuer.baseUrl().port() + "/kafka";
        Broker.Node node = new Broker.Node(1, Ports.free(), Ports.free());
        String address = Ports.LOOPBACK + ":" + Ports.free();
        String oauth = "org.apache.kafka.common.security.oauthbearer.OAuthBearer";
        Map<String, String> server = Broker.settings(
                node, List.of(node), deployment.kafkaPassword, UUID.randomUUID().toString());
        server.merge("listeners", ",OAUTH://" + address, String::concat);
        server.merge("listener.security.protocol.map", ",OAUTH:SASL_PLAINTEXT", String::concat);
        server.put("listener.name.oauth.sasl.enabled.mechanisms", "OAUTHBEARER");
        server.put(
                "listener.name.oauth.oauthbearer.sasl.jaas.config",
                oauth + "LoginModule required unsecuredLoginStringClaim_sub=\"broker\";");
        server.put(
                "listener.name.oauth.oauthbearer.sasl.server.callback.handler.class",
                oauth + "ValidatorCallbackHandler");
        server.put("sasl.oauthbearer.jwks.endpoint.url", realm + "/jwks");
        server.put("sasl.oauthbearer.expected.audience", "kafka");
        // Kafka's own default, which the services must warn of.
        server.remove("log.flush.interval.messages");
        Broker broker = new Broker(
                "kafka",
                deployment.folder.resolve("kafka"),
                server,
                Checkout.ROOT
                        .resolve("services/standalone/target/doseledger-standalone.jar")
                        .toString());
        broker.prepare();
        Deployment.start(List.of(deployment.part(new Tool(
                "kafka",
                broker.command(),
                Map.of("JAVA_TOOL_OPTIONS", "-Dorg.apache.kafka.sasl.oauthbearer.allowed.urls=" + realm + "/jwks"),
                broker::ready))));

        Map<String, Object> operator = new HashMap<>(Broker.login(Broker.SERVICE_USER, deployment.kafkaPassword));
        operator.put("bootstrap.servers", Ports.LOOPBACK + ":" + node.port());
        List<AclBinding> rights = new ArrayList<>();
        for (AclOperation operation : List.of(
                AclOperation.CREATE,
                AclOperation.DESCRIBE,
                AclOperation.DESCRIBE_CONFIGS,
                AclOperation.READ,
                AclOperation.WRITE)) {
            Stream.of("submissions", "events")
                    .forEach(topic -> rights.add(right(ResourceType.TOPIC, topic, operation)));
        }
        Stream.of("decision", "notification")
                .forEach(group -> rights.add(right(ResourceType.GROUP, group, AclOperation.READ)));
        try (Admin admin = Admin.create(operator)) {
            admin.createAcls(rights).all().get();
        }
        deployment.connectKafka(
                address,
                Map.of(
                        "group.protocol",
                        "consumer",
                        "security.protocol",
                        "SASL_PLAINTEXT",
                        "sasl.mechanism",
                        "OAUTHBEARER",
                        "sasl.login.callback.handler.class",
                        oauth + "LoginCallbackHandler",
                        "sasl.oauthbearer.token.endpoint.url",
                        realm + "/token",
                        "sasl.jaas.config",
                        oauth + "LoginModule required clientId=\"" + CLIENT
                                + "\" clientSecret=\"a$$b${c}\" scope=\"kafka\";"));
    }

    /** Starts PostgreSQL with a role whose password is {@link #AWKWARD}, behind PgBouncer as it is set by default. */
    static void database(Deployment deployment) throws Exception {
        Deployment.start(List.of(deployment.part(deployment.postgres)));
        deployment.sql("alter role " + Postgres.USER + " password '" + AWKWARD + "'");
        // PgBouncer will not run as root, and the user that it changes to must be able to read its files.
        Path folder = Files.createTempDirectory(
                "pgbouncer", PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxr-xr-x")));
        folder.toFile().deleteOnExit();
        int port = Ports.free();
        Path users = Files.writeString(folder.resolve("users"), "\"" + Postgres.USER + "\" \"" + AWKWARD + "\"\n");
        Path settings = Files.writeString(folder.resolve("pgbouncer.ini"), """
                [databases]
                * = host=127.0.0.1 port=%d
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = scram-sha-256
                auth_file = %s
                default_pool_size = 30
                %s
                """.formatted(
                        deployment.postgres.port(),
                        port,
                        users,
                        System.getProperty("user.name").equals("root") ? "user = nobody" : ""));
        Stream.of(users, settings).forEach(file -> file.toFile().deleteOnExit());
        Path log = deployment.folder.resolve("logs/pgbouncer.log");
        Deployment.start(List.of(deployment.part(new Tool(
                "pgbouncer",
                List.of(PGBOUNCER.toString(), settings.toString()),
                Map.of(),
                () -> Checkout.read(log).contains("process up")))));
        deployment.settings.put(
                "DOSELEDGER_DB_URL", deployment.postgres.url().replace(":" + deployment.postgres.port(), ":" + port));
        deployment.settings.put("DOSELEDGER_DB_PASSWORD", AWKWARD);
    }

    private static AclBinding right(ResourceType type, String name, AclOperation operation) {
        return new AclBinding(
                new ResourcePattern(type, "doseledger." + name, PatternType.LITERAL),
                new AccessControlEntry("User:" + CLIENT, "*", operation, AclPermissionType.ALLOW));
    }
}
