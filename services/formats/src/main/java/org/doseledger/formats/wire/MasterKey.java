package org.doseledger.formats.wire;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.doseledger.formats.InvalidInput;
import org.jspecify.annotations.Nullable;

/**
 * The one secret that both services are configured with. Every other shared key is derived from it, so none is stored.
 * While it is being rotated, earlier keys are listed after it: the first signs, and any of them verifies.
 */
public final class MasterKey {
    private static final int LEAST_BYTES = 32;

    private final List<byte[]> keys;

    private MasterKey(List<byte[]> keys) {
        this.keys = keys;
    }

    /**
     * Reads the value of {@code DOSELEDGER_MASTER_KEY}: keys in Base64, separated by commas, the newest first.
     *
     * @throws InvalidInput when there is none, or one is too short
     */
    public static MasterKey parse(@Nullable String text) {
        if (text == null || text.isBlank()) {
            throw new InvalidInput("DOSELEDGER_MASTER_KEY is not set. Make one with: openssl rand -base64 32");
        }
        return new MasterKey(
                Arrays.stream(text.split(",", -1)).map(MasterKey::decode).toList());
    }

    /** Whether an earlier key is listed beside the one that signs. */
    public boolean isRotating() {
        return keys.size() > 1;
    }

    /** What a source signs its submissions with. */
    public String sourceKey(String source) {
        return sourceKeys(source).get(0);
    }

    /** A webhook's secrets as Standard Webhooks writes them, one for each master key, the newest first. */
    public List<String> webhookSecrets(String trial, String url) {
        return derive("webhook\n" + trial + "\n" + url)
                .map(key -> "whsec_" + Base64.getEncoder().encodeToString(key))
                .toList();
    }

    List<String> sourceKeys(String source) {
        return derive("source\n" + source).map(HexFormat.of()::formatHex).toList();
    }

    List<byte[]> sealingKeys(String use, String trial) {
        return derive("sealing\n" + use + "\n" + trial).toList();
    }

    List<String> eventKeys() {
        return derive("events").map(HexFormat.of()::formatHex).toList();
    }

    private Stream<byte[]> derive(String label) {
        return keys.stream().map(key -> Signatures.hmac(key, label.getBytes(StandardCharsets.UTF_8)));
    }

    private static byte[] decode(String text) {
        byte[] key;
        try {
            key = Base64.getDecoder().decode(text.replaceAll("\\s", ""));
        } catch (IllegalArgumentException e) {
            throw new InvalidInput("DOSELEDGER_MASTER_KEY is not in Base64.");
        }
        if (key.length < LEAST_BYTES) {
            throw new InvalidInput(
                    "DOSELEDGER_MASTER_KEY has " + key.length + " bytes, and needs " + LEAST_BYTES + " or more.");
        }
        return key;
    }
}
