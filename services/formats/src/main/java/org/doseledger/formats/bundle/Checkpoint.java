package org.doseledger.formats.bundle;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.PublicKey;
import java.security.Signature;
import java.time.Instant;
import java.util.Base64;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.EventJson;

/**
 * A signed statement of where a trial's chain ended. The chain alone cannot show a cut tail or a rewrite from end to
 * end; this can, because the key is kept outside the database.
 *
 * @param hash of event {@code seq}
 * @param files the SHA-256 of each other file of a bundle, by name; empty outside a bundle
 * @param publicKey as PEM
 * @param signature Ed25519, in Base64, over the RFC 8785 form of every other member
 */
public record Checkpoint(
        int format,
        String trial,
        long seq,
        String hash,
        Instant signedAt,
        Map<String, String> files,
        String publicKey,
        String signature) {
    public static final int FORMAT = 1;

    public Checkpoint {
        Stream.of(trial, hash, signedAt, publicKey, signature).forEach(Objects::requireNonNull);
        files = Collections.unmodifiableMap(new TreeMap<>(files));
    }

    public static Checkpoint sign(String trial, long seq, String hash, Instant at, KeyPair keys) {
        return sign(trial, seq, hash, at, Map.of(), keys);
    }

    /** With an Ed25519 signer of the caller's own, for the key that {@code publicKey} verifies. */
    public static Checkpoint sign(
            String trial, long seq, String hash, Instant at, PublicKey publicKey, UnaryOperator<byte[]> signer) {
        return new Checkpoint(FORMAT, trial, seq, hash, at, Map.of(), SigningKeys.toPem(publicKey), "").signed(signer);
    }

    static Checkpoint sign(String trial, long seq, String hash, Instant at, Map<String, String> files, KeyPair keys) {
        return new Checkpoint(FORMAT, trial, seq, hash, at, files, SigningKeys.toPem(keys.getPublic()), "")
                .signed(statement -> {
                    try {
                        Signature signer = Signature.getInstance(SigningKeys.ALGORITHM);
                        signer.initSign(keys.getPrivate());
                        signer.update(statement);
                        return signer.sign();
                    } catch (GeneralSecurityException e) {
                        throw new IllegalArgumentException("The checkpoint key cannot sign", e);
                    }
                });
    }

    private Checkpoint signed(UnaryOperator<byte[]> signer) {
        return new Checkpoint(
                format,
                trial,
                seq,
                hash,
                signedAt,
                files,
                publicKey,
                Base64.getEncoder().encodeToString(signer.apply(statement())));
    }

    public boolean isSignedBy(PublicKey key) {
        try {
            Signature verifier = Signature.getInstance(SigningKeys.ALGORITHM);
            verifier.initVerify(key);
            verifier.update(statement());
            return verifier.verify(Base64.getDecoder().decode(signature));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            return false;
        }
    }

    private byte[] statement() {
        ObjectNode json = EventJson.MAPPER.valueToTree(this);
        json.remove("signature");
        return Chain.canonical(json).getBytes(StandardCharsets.UTF_8);
    }
}
