package org.doseledger.notification.delivery;

import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.doseledger.engine.calibration.DesignSearch.Result;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.formats.event.EventJson;
import org.jboss.logging.Logger;

/** Sends an alert to one address, in text and in HTML. */
public final class MailChannel implements Channel {
    private static final Logger LOG = Logger.getLogger(MailChannel.class);
    private static final String UTF_8 = StandardCharsets.UTF_8.name();

    private final MailSettings settings;
    private final String publicUrl;
    private final Session session;

    public MailChannel(MailSettings settings, String publicUrl) {
        this.settings = settings;
        this.publicUrl = publicUrl;
        this.session = Session.getInstance(settings.smtp());
    }

    @Override
    public Result send(Notice notice) throws IOException, InterruptedException {
        try {
            MimeMessage message = compose(notice);
            Optional<Path> folder = settings.folder();
            if (folder.isPresent()) {
                String name = notice.alert().id() + "-" + notice.id(notice.recipient()) + ".eml";
                write(message, folder.get(), name);
                return new Result(
                        DeliveryReported.Status.NOT_EMAILED,
                        "No SMTP server is set: it was written as " + name + ", and not e-mailed.");
            }
            transmit(message);
            return Result.SENT;
        } catch (MessagingException e) {
            throw new IOException("The mail was not taken: " + Channel.rootCause(e), e);
        }
    }

    private MimeMessage compose(Notice notice) throws MessagingException {
        Letter letter = new Letter(notice, notice.link(publicUrl));
        MimeBodyPart text = new MimeBodyPart();
        text.setText(letter.text(), UTF_8);
        MimeBodyPart html = new MimeBodyPart();
        html.setText(letter.html(), UTF_8, "html");
        String from = settings.from().getAddress();
        MimeMessage message = new MimeMessage(session) {
            /** Mail programs show two copies with one id as one message. */
            @Override
            protected void updateMessageID() throws MessagingException {
                setHeader(
                        "Message-ID",
                        "<" + notice.id(notice.recipient()) + from.substring(from.lastIndexOf('@')) + ">");
            }
        };
        message.setFrom(settings.from());
        message.setRecipient(Message.RecipientType.TO, new InternetAddress(notice.recipient(), true));
        message.setSubject(letter.subject(), UTF_8);
        message.setHeader("Auto-Submitted", "auto-generated");
        message.setHeader("DoseLedger-Alert", notice.alert().id());
        message.setHeader(
                "DoseLedger-Kind",
                EventJson.MAPPER.valueToTree(notice.alert().kind()).asText());
        if (notice.alert().kind().safety()) {
            message.setHeader("Importance", "high");
        }
        message.setContent(new MimeMultipart("alternative", text, html));
        message.saveChanges();
        return message;
    }

    private void transmit(MimeMessage message) throws MessagingException, IOException, InterruptedException {
        Optional<MailTokens> tokens = settings.tokens();
        String secret = tokens.isPresent() ? tokens.get().get() : settings.password();
        Transport transport = new PatientTransport(session);
        try {
            transport.connect(session.getProperty("mail.smtp.user"), secret);
            transport.sendMessage(message, message.getAllRecipients());
        } catch (AuthenticationFailedException e) {
            tokens.ifPresent(MailTokens::forget);
            throw e;
        } finally {
            try {
                transport.close();
            } catch (MessagingException afterTheOutcome) {
                LOG.debug("The mail server hung up", afterTheOutcome);
            }
        }
    }

    /** Whole or not at all, and under a name that a second attempt writes over. */
    private static void write(MimeMessage message, Path folder, String name) throws IOException, MessagingException {
        Path draft = Files.createTempFile(Files.createDirectories(folder), ".draft", "");
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            message.writeTo(bytes);
            Files.write(draft, bytes.toByteArray(), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
