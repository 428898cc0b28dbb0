package org.doseledger.notification.delivery;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.URLName;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import org.eclipse.angus.mail.smtp.SMTPTransport;

/**
 * Waits long for the answer to a message's end, and only for that. By then the server has the message, and may be
 * scanning it: giving up would send a second copy. RFC 5321, section 4.5.3.2.6, asks for ten minutes.
 */
final class PatientTransport extends SMTPTransport {
    private static final Duration AFTER_DATA = Duration.ofMinutes(10);

    private boolean awaitingVerdict;

    PatientTransport(Session session) {
        super(session, new URLName("smtp", null, -1, null, null, null));
    }

    @Override
    protected void finishData() throws IOException, MessagingException {
        awaitingVerdict = true;
        try {
            super.finishData();
        } finally {
            awaitingVerdict = false;
        }
    }

    @Override
    protected int readServerResponse() throws MessagingException {
        long began = System.nanoTime();
        while (true) {
            try {
                return super.readServerResponse();
            } catch (MessagingException e) {
                if (!awaitingVerdict
                        || !(e.getCause() instanceof SocketTimeoutException)
                        || System.nanoTime() - began > AFTER_DATA.toNanos()
                        || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
            }
        }
    }
}
