package org.doseledger.notification.delivery;

import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.wire.Authorities;
import org.jspecify.annotations.Nullable;

/** Where mail goes: to an SMTP server, or else into a folder. */
public final class MailSettings {
    private static final String PATIENCE_MILLIS = "15000";

    /** Microsoft 365 allows no more for one mailbox. */
    private static final String USUAL_CONNECTIONS = "3";

    private final Properties smtp = new Properties();
    private final InternetAddress from;
    private final @Nullable Path folder;
    private final @Nullable String password;
    private final Optional<MailTokens> tokens;
    private final int mostConnections;

    private MailSettings(Function<String, Optional<String>> setting) {
        Optional<String> host = setting.apply("SMTP_HOST");
        password = setting.apply("SMTP_PASSWORD").orElse(null);
        tokens = host.isPresent() ? MailTokens.of(setting) : Optional.empty();
        String connections =
                setting.apply("SMTP_CONNECTIONS").orElse(USUAL_CONNECTIONS).strip();
        if (!connections.matches("[1-9][0-9]{0,2}")) {
            throw new InvalidInput("DOSELEDGER_SMTP_CONNECTIONS must be a number from 1 to 999.");
        }
        mostConnections = Integer.parseInt(connections);
        if (host.isPresent()) {
            folder = null;
            from = address(setting.apply("SMTP_FROM")
                    .orElseThrow(() -> new InvalidInput(
                            "DOSELEDGER_SMTP_FROM is not set: give the address that alerts come from.")));
            configure(host.get().strip(), setting);
        } else {
            folder = Path.of(setting.apply("MAIL_DIR")
                    .orElseThrow(() -> new InvalidInput(
                            "Mail has nowhere to go: set DOSELEDGER_SMTP_HOST, or DOSELEDGER_MAIL_DIR.")));
            from = address(setting.apply("SMTP_FROM").orElse("DoseLedger <doseledger@localhost>"));
        }
    }

    /**
     * Reads the settings.
     *
     * @param setting gives the variable of that name, without its {@code DOSELEDGER_}
     * @throws InvalidInput naming the variable at fault
     */
    public static MailSettings of(Function<String, Optional<String>> setting) {
        return new MailSettings(setting);
    }

    public String describe() {
        return folder == null
                ? "Mail is sent through " + smtp.getProperty("mail.smtp.host") + ":"
                        + smtp.getProperty("mail.smtp.port")
                : "No SMTP server is set, so mail is not sent but written as .eml files in " + folder;
    }

    /** How many mails may be under way at once. */
    public int mostConnections() {
        return folder == null ? mostConnections : Integer.MAX_VALUE;
    }

    Optional<MailTokens> tokens() {
        return tokens;
    }

    Properties smtp() {
        return smtp;
    }

    InternetAddress from() {
        return from;
    }

    Optional<Path> folder() {
        return Optional.ofNullable(folder);
    }

    @Nullable
    String password() {
        return password;
    }

    private void configure(String host, Function<String, Optional<String>> setting) {
        String security =
                setting.apply("SMTP_SECURITY").orElse("starttls").strip().toLowerCase(Locale.ROOT);
        String usualPort = switch (security) {
            case "starttls" -> "587";
            case "tls" -> "465";
            case "none" -> "25";
            default -> throw new InvalidInput("DOSELEDGER_SMTP_SECURITY must be starttls, tls or none.");
        };
        String port = setting.apply("SMTP_PORT").orElse(usualPort).strip();
        if (!port.matches("[1-9][0-9]{0,4}") || Integer.parseInt(port) > 65_535) {
            throw new InvalidInput("DOSELEDGER_SMTP_PORT must be a number from 1 to 65535.");
        }
        Optional<String> user = setting.apply("SMTP_USER");
        if (tokens.isPresent()) {
            if (user.isEmpty() || password != null) {
                throw new InvalidInput(
                        "With OAuth, set DOSELEDGER_SMTP_USER to the mailbox, and leave DOSELEDGER_SMTP_PASSWORD out.");
            }
            smtp.put("mail.smtp.auth.mechanisms", "XOAUTH2");
        } else if (user.isPresent() != (password != null)) {
            throw new InvalidInput(
                    "DOSELEDGER_SMTP_USER and DOSELEDGER_SMTP_PASSWORD go together: set both, or neither.");
        }
        user.ifPresent(name -> smtp.put("mail.smtp.user", name));
        smtp.put("mail.smtp.auth", Boolean.toString(user.isPresent()));
        smtp.put("mail.smtp.host", host);
        smtp.put("mail.smtp.port", port);
        smtp.put(
                "mail.smtp.localhost",
                from.getAddress().substring(from.getAddress().lastIndexOf('@') + 1));
        smtp.put("mail.smtp.ssl.enable", Boolean.toString(security.equals("tls")));
        smtp.put("mail.smtp.starttls.enable", Boolean.toString(security.equals("starttls")));
        smtp.put("mail.smtp.starttls.required", Boolean.toString(security.equals("starttls")));
        smtp.put("mail.smtp.ssl.checkserveridentity", "true");
        smtp.put("mail.smtp.connectiontimeout", PATIENCE_MILLIS);
        smtp.put("mail.smtp.timeout", PATIENCE_MILLIS);
        // The server counts a connection until it has answered QUIT.
        smtp.put("mail.smtp.quitwait", "true");
        setting.apply("SMTP_CA_FILE").ifPresent(file -> {
            smtp.put(
                    "mail.smtp.ssl.socketFactory",
                    Authorities.only("DOSELEDGER_SMTP_CA_FILE", file).getSocketFactory());
            smtp.put("mail.smtp.socketFactory.fallback", "false");
        });
    }

    private static InternetAddress address(String text) {
        try {
            InternetAddress parsed = new InternetAddress(text, true);
            return new InternetAddress(parsed.getAddress(), parsed.getPersonal(), StandardCharsets.UTF_8.name());
        } catch (AddressException | IOException e) {
            throw new InvalidInput("DOSELEDGER_SMTP_FROM is not an e-mail address.");
        }
    }
}
