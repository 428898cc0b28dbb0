package org.doseledger.notification.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.doseledger.formats.wire.MasterKey;
import org.doseledger.formats.wire.WebhookHosts;
import org.doseledger.notification.alerts.Purpose;
import org.junit.jupiter.api.Test;

class NoticeTest {
    @Test
    void anIdTellsRecipientsAndRemindersApartButNotAttempts() {
        Instant later = Notices.RAISED.plusSeconds(3600);
        String first = id("a@example.org", Purpose.RAISED, Notices.RAISED);

        assertThat(id("a@example.org", Purpose.RAISED, later)).isEqualTo(first);
        assertThat(List.of(
                        first,
                        id("b@example.org", Purpose.RAISED, Notices.RAISED),
                        id("a@example.org", Purpose.ESCALATED, later),
                        id("a@example.org", Purpose.REPEATED, later),
                        id("a@example.org", Purpose.REPEATED, later.plusSeconds(3600))))
                .doesNotHaveDuplicates();
    }

    @Test
    void retryAfterIsSecondsOrADateAndAtMostAnHour() {
        assertThat(Backoff.askedFor(" 120 ", Notices.RAISED)).contains(Duration.ofMinutes(2));
        assertThat(Backoff.askedFor("Fri, 01 Mar 2024 09:30:45 GMT", Notices.RAISED))
                .contains(Duration.ofSeconds(45));
        assertThat(Backoff.askedFor("9".repeat(30), Notices.RAISED)).contains(Duration.ofHours(1));
        assertThat(List.of("0", "-5", "soon", "", "Thu, 29 Feb 2024 09:30:45 GMT"))
                .allSatisfy(value ->
                        assertThat(Backoff.askedFor(value, Notices.RAISED)).isEmpty());
    }

    @Test
    void retriesBeginWithinSecondsAndASafetyAlertNeverWaitsLong() {
        assertThat(IntStream.rangeClosed(1, 7)
                        .mapToObj(failures -> Backoff.after(failures, true).toSeconds()))
                .containsExactly(1L, 2L, 4L, 8L, 16L, 30L, 30L);
        assertThat(Backoff.after(Integer.MAX_VALUE, true)).hasSeconds(30);
        assertThat(Backoff.after(Integer.MAX_VALUE, false)).hasMinutes(5);
    }

    @Test
    void whatAnotherServerSaidIsMadeFitForTheLedger() {
        assertThat(Deliveries.printable("550 no\0such\r\nuser" + "!".repeat(5000)))
                .startsWith("550 no such user!")
                .hasSize(300);
    }

    @Test
    void aWebhookWhoseHostIsNoLongerListedIsNotCalled() throws IOException {
        MasterKey key = MasterKey.parse(Base64.getEncoder().encodeToString(new byte[32]));
        try (ServerSocket own = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            WebhookChannel channel = new WebhookChannel(
                    WebhookHosts.parse("localhost"), Optional.empty(), key, "https://doses.example.org");

            assertThatThrownBy(() -> channel.send(Notices.to("http://127.0.0.1:" + own.getLocalPort() + "/hook")))
                    .hasMessage("Its host is not listed in DOSELEDGER_WEBHOOK_HOSTS.");
        }
    }

    private static String id(String recipient, Purpose purpose, Instant owedSince) {
        return Notices.of(recipient, "t", "m", purpose, owedSince).id(recipient);
    }
}
