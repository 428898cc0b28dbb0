package org.doseledger.formats.wire;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.ContactsSet.Webhook;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.formats.event.Chain;

/**
 * Keeps webhooks' addresses out of the ledger and the topics. Slack's and Teams' are all that is needed to post to a
 * channel. An address is encrypted with AES-GCM under a key of its trial, and goes by a name that shows only its host.
 *
 * <p>The nonce is a keyed hash of the address, so that a submission that is sent again has the same bytes.
 */
public final class WebhookSeals {
    private static final Pattern ORIGIN = Pattern.compile("https?://[^/?#]+");
    private static final Pattern NAME = Pattern.compile(ORIGIN + "/sealed-[0-9a-f]{12}");
    private static final int NAME_DIGITS = 12;
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;
    private static final String FORMAT = "1.";

    private final MasterKey key;
    private final String trial;

    public WebhookSeals(MasterKey key, String trial) {
        this.key = key;
        this.trial = trial;
    }

    /** What a recipient is called in events and logs. An e-mail address, or what is a name already, stays as it is. */
    public static String nameOf(String trial, String recipient) {
        Matcher origin = ORIGIN.matcher(recipient);
        if (!origin.lookingAt() || NAME.matcher(recipient).matches()) {
            return recipient;
        }
        return origin.group() + "/sealed-"
                + Chain.sha256(bytes(trial + " " + recipient)).substring(0, NAME_DIGITS);
    }

    /**
     * Seals every address under the newest key.
     *
     * @throws Refusal when a webhook has only its name, or a seal that cannot be opened
     */
    public ContactsSet seal(ContactsSet contacts) {
        return contacts.withWebhooks(webhook -> {
            String address = address(webhook)
                    .orElseThrow(() -> Refusal.malformed(
                            "invalid-field",
                            "'url' holds " + webhook.url()
                                    + ", which only stands for a webhook. Give its whole address."));
            return new Webhook(nameOf(trial, address), webhook.payload(), encrypt(address));
        });
    }

    /** With the addresses as they were given. One that no listed key opens is left with its name alone. */
    public ContactsSet open(ContactsSet contacts) {
        return contacts.withWebhooks(
                webhook -> new Webhook(address(webhook).orElse(webhook.url()), webhook.payload(), null));
    }

    /** Empty when no listed master key sealed it for this trial. */
    public Optional<String> address(Webhook webhook) {
        String sealed = webhook.sealed();
        if (sealed == null) {
            return Optional.of(webhook.url()).filter(url -> !NAME.matcher(url).matches());
        }
        return key.sealingKeys("cipher", trial).stream()
                .flatMap(secret -> decrypt(secret, sealed).stream())
                .findFirst();
    }

    private String encrypt(String address) {
        byte[] nonce =
                Arrays.copyOf(Signatures.hmac(key.sealingKeys("nonce", trial).get(0), bytes(address)), NONCE_BYTES);
        try {
            byte[] secret = cipher(
                            Cipher.ENCRYPT_MODE,
                            key.sealingKeys("cipher", trial).get(0),
                            nonce)
                    .doFinal(bytes(address));
            return FORMAT
                    + Base64.getEncoder()
                            .encodeToString(ByteBuffer.allocate(NONCE_BYTES + secret.length)
                                    .put(nonce)
                                    .put(secret)
                                    .array());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java platform has AES-GCM", e);
        }
    }

    private static Optional<String> decrypt(byte[] secret, String sealed) {
        try {
            byte[] whole = sealed.startsWith(FORMAT)
                    ? Base64.getDecoder().decode(sealed.substring(FORMAT.length()))
                    : new byte[0];
            if (whole.length < NONCE_BYTES + TAG_BITS / Byte.SIZE) {
                return Optional.empty();
            }
            byte[] address = cipher(Cipher.DECRYPT_MODE, secret, Arrays.copyOf(whole, NONCE_BYTES))
                    .doFinal(whole, NONCE_BYTES, whole.length - NONCE_BYTES);
            return Optional.of(new String(address, StandardCharsets.UTF_8));
        } catch (AEADBadTagException | IllegalArgumentException notOurs) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java platform has AES-GCM", e);
        }
    }

    private static Cipher cipher(int mode, byte[] secret, byte[] nonce) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, new SecretKeySpec(secret, "AES"), new GCMParameterSpec(TAG_BITS, nonce));
        return cipher;
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
