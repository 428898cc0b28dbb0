package org.doseledger.notification;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.wire.Authorities;
import org.doseledger.formats.wire.KafkaSettings;
import org.doseledger.formats.wire.MasterKey;
import org.doseledger.formats.wire.WebhookHosts;
import org.doseledger.notification.delivery.MailSettings;

/**
 * The service's settings, all from the environment.
 *
 * @param instance this replica's lasting name, if it has one
 * @param publicUrl where people reach the pages, without a closing slash
 */
record Settings(
        KafkaSettings kafka,
        MasterKey masterKey,
        Optional<String> instance,
        String publicUrl,
        WebhookHosts webhookHosts,
        Optional<SSLContext> webhookTrust,
        MailSettings mail) {

    /** @throws InvalidInput naming the variable at fault */
    static Settings of(Map<String, String> environment) {
        Function<String, Optional<String>> setting = name ->
                Optional.ofNullable(environment.get("DOSELEDGER_" + name)).filter(value -> !value.isBlank());
        MasterKey masterKey = MasterKey.parse(environment.get("DOSELEDGER_MASTER_KEY"));
        for (String name : List.of("DB_URL", "DB_USER", "DB_PASSWORD", "PUBLIC_URL")) {
            if (setting.apply(name).isEmpty()) {
                throw new InvalidInput("DOSELEDGER_" + name + " is not set.");
            }
        }
        String publicUrl = setting.apply("PUBLIC_URL").orElseThrow().strip().replaceFirst("/+$", "");
        if (!publicUrl.matches("https?://[^\\s/\"<>]+[^\\s\"<>]*")) {
            throw new InvalidInput(
                    "DOSELEDGER_PUBLIC_URL must be an http or https address, such as https://doses.example.org.");
        }
        return new Settings(
                KafkaSettings.fromEnvironment(environment),
                masterKey,
                setting.apply("INSTANCE"),
                publicUrl,
                WebhookHosts.parse(environment.get("DOSELEDGER_WEBHOOK_HOSTS")),
                setting.apply("WEBHOOK_CA_FILE")
                        .map(file -> Authorities.besideJavas("DOSELEDGER_WEBHOOK_CA_FILE", file)),
                MailSettings.of(setting));
    }
}
