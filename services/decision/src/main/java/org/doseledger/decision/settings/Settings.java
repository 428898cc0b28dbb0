package org.doseledger.decision.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.bundle.SigningKeys;
import org.doseledger.formats.wire.Authorities;
import org.doseledger.formats.wire.KafkaSettings;
import org.doseledger.formats.wire.MasterKey;
import org.doseledger.formats.wire.Topics;
import org.doseledger.formats.wire.WebhookHosts;
import org.jspecify.annotations.Nullable;

/**
 * The service's own configuration. Quarkus reads the database's and the HTTP port's from the same environment.
 *
 * @param randomisationKey apart from the master key, so that rotating that one changes no list in the middle of a block
 * @param instance this replica's name, the same after a restart and different from every other's
 * @param adminToken an administrator's token to store, if it is not stored yet
 * @param requestsPerSecond for each token, on each replica
 * @param mail what becomes of mail, as far as this service is told the notification service's settings
 */
public record Settings(
        KafkaSettings kafka,
        MasterKey masterKey,
        KeyPair checkpointKeys,
        String randomisationKey,
        WebhookHosts webhookHosts,
        String instance,
        @Nullable String adminToken,
        int requestsPerSecond,
        Duration checkpointEvery,
        Optional<SSLContext> oidcTrust,
        Mail mail,
        Duration warmUp) {
    private static final int SHORTEST_SECRET = 24;

    /** Where the notification service puts mail. */
    public enum Mail {
        SENT,
        FILED,
        UNKNOWN
    }

    /**
     * Reads the {@code DOSELEDGER_*} variables.
     *
     * @throws InvalidInput naming the one at fault
     */
    public static Settings fromEnvironment(Map<String, String> environment) {
        Map<String, String> given = new HashMap<>(environment);
        given.values().removeIf(String::isBlank);
        Stream.of("DOSELEDGER_DB_URL", "DOSELEDGER_DB_USER", "DOSELEDGER_DB_PASSWORD", "DOSELEDGER_PUBLIC_URL")
                .forEach(name -> required(given, name));
        return new Settings(
                KafkaSettings.fromEnvironment(given),
                MasterKey.parse(given.get("DOSELEDGER_MASTER_KEY")),
                checkpointKeys(required(given, "DOSELEDGER_CHECKPOINT_KEY_FILE")),
                secret(given, "DOSELEDGER_RANDOMISATION_KEY"),
                WebhookHosts.parse(given.get("DOSELEDGER_WEBHOOK_HOSTS")),
                // A name by chance is safe, but after a crash the group waits for the old name to time out.
                given.getOrDefault("DOSELEDGER_INSTANCE", UUID.randomUUID().toString()),
                given.containsKey("DOSELEDGER_ADMIN_TOKEN") ? secret(given, "DOSELEDGER_ADMIN_TOKEN") : null,
                positive(given, "DOSELEDGER_REQUESTS_PER_SECOND", 500),
                Duration.ofSeconds(positive(given, "DOSELEDGER_CHECKPOINT_SECONDS", 10)),
                Optional.ofNullable(given.get("DOSELEDGER_OIDC_CA_FILE"))
                        .map(file -> Authorities.besideJavas("DOSELEDGER_OIDC_CA_FILE", file)),
                given.containsKey("DOSELEDGER_SMTP_HOST")
                        ? Mail.SENT
                        : given.containsKey("DOSELEDGER_MAIL_DIR") ? Mail.FILED : Mail.UNKNOWN,
                Duration.ofSeconds(
                        "0".equals(given.get("DOSELEDGER_WARM_UP_SECONDS"))
                                ? 0
                                : positive(given, "DOSELEDGER_WARM_UP_SECONDS", 5)));
    }

    public Topics topics() {
        return kafka.topics();
    }

    @Override
    public String toString() {
        return "the settings of " + instance;
    }

    private static KeyPair checkpointKeys(String file) {
        try {
            return SigningKeys.readPrivate(Files.readString(Path.of(file)));
        } catch (IOException | InvalidInput e) {
            throw new InvalidInput("DOSELEDGER_CHECKPOINT_KEY_FILE names " + file
                    + ", which is no readable Ed25519 private key. Make one with: openssl genpkey -algorithm ed25519");
        }
    }

    private static String required(Map<String, String> given, String name) {
        String value = given.get(name);
        if (value == null) {
            throw new InvalidInput(name + " is not set.");
        }
        return value;
    }

    private static String secret(Map<String, String> given, String name) {
        String value = required(given, name).strip();
        if (value.length() < SHORTEST_SECRET) {
            throw new InvalidInput(name + " must have " + SHORTEST_SECRET + " characters or more.");
        }
        return value;
    }

    private static int positive(Map<String, String> given, String name, int otherwise) {
        String value = given.getOrDefault(name, String.valueOf(otherwise)).strip();
        if (!value.matches("[1-9][0-9]{0,8}")) {
            throw new InvalidInput(name + " must be a whole number, 1 or more.");
        }
        return Integer.parseInt(value);
    }
}
