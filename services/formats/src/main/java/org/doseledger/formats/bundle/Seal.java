package org.doseledger.formats.bundle;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.security.PublicKey;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.EventJson;
import org.jspecify.annotations.Nullable;

/** A bundle's checkpoint and the key that it names, to hold the rest of the bundle against. */
record Seal(Checkpoint checkpoint, PublicKey key) {
    /** Empty when the checkpoint is missing or unreadable. */
    static Optional<Seal> read(BundleReader files) throws IOException {
        if (!files.names().contains(AuditBundle.CHECKPOINT)) {
            return Optional.empty();
        }
        byte[] bytes = files.read(AuditBundle.CHECKPOINT);
        int format = 0;
        try {
            format = EventJson.MAPPER.readTree(bytes).path("format").asInt();
            if (format == Checkpoint.FORMAT) {
                Checkpoint checkpoint = EventJson.MAPPER.readValue(bytes, Checkpoint.class);
                return Optional.of(new Seal(checkpoint, SigningKeys.readPublic(checkpoint.publicKey())));
            }
        } catch (JsonProcessingException | InvalidInput e) {
            return Optional.empty();
        }
        if (format > Checkpoint.FORMAT) {
            throw new InvalidInput("The bundle has format " + format + ", and this version reads format "
                    + Checkpoint.FORMAT + ": upgrade to read this.");
        }
        return Optional.empty();
    }

    /** The first way in which the bundle is not what was signed. */
    LedgerCheck.@Nullable Finding fault(PublicKey trusted, LedgerCheck chain, BundleReader files) throws IOException {
        if (!checkpoint.isSignedBy(trusted)) {
            boolean other = !Arrays.equals(trusted.getEncoded(), key.getEncoded());
            return new LedgerCheck.Finding(
                    null,
                    other
                            ? "The checkpoint was not signed with the given key. It names the key "
                                    + SigningKeys.fingerprint(key) + "."
                            : "The checkpoint's signature is not valid.");
        }
        if (chain.seq() < checkpoint.seq()) {
            return new LedgerCheck.Finding(
                    chain.seq() + 1,
                    "The tail is cut: the events end at " + chain.seq() + ", and the signed checkpoint is at event "
                            + checkpoint.seq() + ".");
        }
        if (chain.seq() > checkpoint.seq()) {
            return new LedgerCheck.Finding(
                    checkpoint.seq() + 1,
                    "Events were added after the signed checkpoint at event " + checkpoint.seq() + ".");
        }
        if (!chain.head().equals(checkpoint.hash()) || !chain.trial().equals(checkpoint.trial())) {
            return new LedgerCheck.Finding(
                    null,
                    "The chain was rewritten: it is whole, but does not end in the hash that the checkpoint signed.");
        }
        String fault = fileFault(files);
        return fault == null ? null : new LedgerCheck.Finding(null, fault);
    }

    private @Nullable String fileFault(BundleReader files) throws IOException {
        Set<String> awaited = new TreeSet<>(checkpoint.files().keySet());
        awaited.addAll(List.of(AuditBundle.EVENTS, AuditBundle.CHECKPOINT));
        for (String name : files.names()) {
            String hash = checkpoint.files().get(name);
            if (!awaited.remove(name)) {
                return name + " was added: the checkpoint does not cover it.";
            }
            if (hash != null && !hash.equals(Chain.sha256(files.read(name)))) {
                return name + " was altered: it does not have the hash that the checkpoint signed.";
            }
        }
        return awaited.isEmpty() ? null : awaited.iterator().next() + " is missing.";
    }
}
