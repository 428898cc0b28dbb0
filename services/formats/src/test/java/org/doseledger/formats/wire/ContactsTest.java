package org.doseledger.formats.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.formats.event.EventJson;
import org.junit.jupiter.api.Test;

class ContactsTest {
    private static final String OLD = Base64.getEncoder().encodeToString(new byte[32]);
    private static final String NEW =
            Base64.getEncoder().encodeToString(new byte[33]).replace('A', 'B');
    private static final String URL = "https://hooks.example.org/services/T0/B0/hush?sig=quiet";
    private static final ContactsSet CONTACTS = new ContactsSet(
            List.of(),
            List.of(new ContactsSet.Webhook(URL, ContactsSet.Payload.SLACK, null)),
            List.of(),
            new ContactsSet.Escalation(List.of(), List.of(new ContactsSet.Webhook(URL + "2"))),
            null,
            null);

    @Test
    void aSealKeepsOnlyTheHostAndIsTheSameEachTime() {
        ContactsSet sealed = seals(OLD, "T").seal(CONTACTS);

        assertThat(EventJson.write(sealed).toString())
                .contains("https://hooks.example.org/sealed-", "slack")
                .doesNotContain("services", "hush", "quiet");
        assertThat(seals(OLD, "T").seal(CONTACTS)).isEqualTo(sealed);
        assertThat(seals(OLD, "T").seal(sealed)).isEqualTo(sealed);
        assertThat(seals(OLD, "T").open(sealed)).isEqualTo(CONTACTS);
    }

    @Test
    void aRotationChangesTheSealAndNotTheName() {
        ContactsSet sealed = seals(OLD, "T").seal(CONTACTS);
        ContactsSet renewed = seals(NEW + "," + OLD, "T").seal(sealed);

        assertThat(seals(NEW, "T").address(sealed.webhooks().get(0))).isEmpty();
        assertThat(seals(NEW, "T").open(renewed)).isEqualTo(CONTACTS);
        assertThat(renewed.webhooks().get(0).url())
                .isEqualTo(sealed.webhooks().get(0).url());
    }

    @Test
    void aNameAloneADamagedSealOrAnotherTrialsIsRefused() {
        ContactsSet sealed = seals(OLD, "T").seal(CONTACTS);

        assertThatThrownBy(() -> seals(OLD, "U").seal(sealed)).hasMessageContaining("Give its whole address");
        for (String seal : Arrays.asList(null, "", "1.", "1.%", "2.AAAA", "1." + "A".repeat(80))) {
            assertThatThrownBy(() -> seals(OLD, "T")
                            .seal(sealed.withWebhooks(hook -> new ContactsSet.Webhook(hook.url(), null, seal))))
                    .hasMessageContaining("Give its whole address");
        }
    }

    @Test
    void anAddressThatMailCannotReachIsReadButNotTakenAnew() {
        for (String address : List.of(
                "chair@example.org.",
                "chair@example..org",
                ".chair@example.org",
                "chair.@example.org",
                "a..b@example.org",
                "chair@example-.org",
                "chair@example.-org",
                "chair@example.org-",
                "c".repeat(65) + "@example.org",
                "chair@" + "e".repeat(64) + ".org")) {
            ContactsSet atSite = new ContactsSet(
                    List.of(),
                    List.of(),
                    List.of(new ContactsSet.SiteContacts("Leeds", List.of(address))),
                    null,
                    null,
                    null);

            assertThatThrownBy(atSite::requireDeliverable).hasMessageContaining(address);
        }
        new ContactsSet(
                        List.of("o'neil+dlt@x-y.nhs.uk", "a.b@localhost", "c@xn--mnchen-3ya.example"),
                        List.of(),
                        List.of(),
                        null,
                        null,
                        null)
                .requireDeliverable();
    }

    @Test
    void anEarlierReceiptForAFileDoesNotCountAsSent() {
        DeliveryReported earlier = new DeliveryReported(
                "T-7",
                DeliveryReported.Status.SENT,
                "a@example.org",
                "No SMTP server is set: it was written as T-7.eml, and not e-mailed.");

        assertThat(earlier.outcome()).isEqualTo(DeliveryReported.Status.NOT_EMAILED);
    }

    private static WebhookSeals seals(String keys, String trial) {
        return new WebhookSeals(MasterKey.parse(keys), trial);
    }
}
