package org.doseledger.system.harness;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A real SMTP server on loopback. */
public final class Mailbox implements AutoCloseable {
    private static final String USER = "doseledger";
    private static final String PASSWORD = "mail-test-password";

    private final GreenMail server;
    private final ServerSetup setup;

    /** The protocol is {@code smtp} or {@code smtps}. */
    public Mailbox(int port, String protocol) {
        setup = new ServerSetup(port, "127.0.0.1", protocol);
        setup.setServerStartupTimeout(60_000);
        server = new GreenMail(setup);
        server.start();
        server.setUser(USER + "@example.org", USER, PASSWORD);
    }

    /** An address that no other test uses. */
    public static String newAddress() {
        return UUID.randomUUID() + "@example.org";
    }

    /** The settings that make a notification service sign in here. */
    public Map<String, String> settings() {
        return Map.of(
                "DOSELEDGER_SMTP_HOST",
                setup.getBindAddress(),
                "DOSELEDGER_SMTP_PORT",
                Integer.toString(setup.getPort()),
                "DOSELEDGER_SMTP_SECURITY",
                setup.isSecure() ? "tls" : "none",
                "DOSELEDGER_SMTP_FROM",
                "alerts@example.org",
                "DOSELEDGER_SMTP_USER",
                USER,
                "DOSELEDGER_SMTP_PASSWORD",
                PASSWORD);
    }

    public List<Mail> all() {
        return read(() -> Arrays.stream(server.getReceivedMessages()));
    }

    public List<Mail> to(String address) {
        return read(() -> server.findReceivedMessages(user -> user.getEmail().equals(address), message -> true));
    }

    /** GreenMail hands out its live lists, so a mail that arrives meanwhile means reading again. */
    private static List<Mail> read(Supplier<Stream<MimeMessage>> messages) {
        try {
            return messages.get().map(Mail::of).toList();
        } catch (ConcurrentModificationException arrival) {
            return read(messages);
        }
    }

    /** Waits for a mail to that address that passes the test. */
    public Mail await(String address, Predicate<Mail> test) {
        return Wait.until(
                        "mail to " + address,
                        () -> to(address).stream().filter(test).findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    @Override
    public void close() {
        server.stop();
    }

    /** An alert's mail, with its two bodies decoded. */
    public record Mail(MimeMessage message, String subject, String text, String html) {
        public static Mail of(MimeMessage message) {
            try {
                Multipart bodies = (Multipart) message.getContent();
                return new Mail(
                        message,
                        message.getSubject(),
                        (String) bodies.getBodyPart(0).getContent(),
                        (String) bodies.getBodyPart(1).getContent());
            } catch (IOException | MessagingException e) {
                throw new AssertionError(e);
            }
        }

        /** Its values joined by commas, or null. */
        public String header(String name) {
            try {
                return message.getHeader(name, ",");
            } catch (MessagingException e) {
                throw new AssertionError(e);
            }
        }
    }
}
