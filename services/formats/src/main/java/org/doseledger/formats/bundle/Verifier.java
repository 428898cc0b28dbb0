package org.doseledger.formats.bundle;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.zip.ZipException;
import org.doseledger.formats.InvalidInput;
import org.jspecify.annotations.Nullable;

/** Checks a trial's record, with no server and no network. */
public final class Verifier {

    /**
     * Checks the chain and replays every decision of a ledger's lines, which have no checkpoint with them.
     *
     * @throws InvalidInput when a later release wrote some of them
     */
    public Verification verify(Iterable<String> lines) {
        LedgerCheck check = new LedgerCheck();
        for (String line : lines) {
            if (!check.accept(line)) {
                break;
            }
        }
        return check.finish(check.seq() == 0 ? new LedgerCheck.Finding(1L, "There are no events.") : null, null, false);
    }

    /**
     * Checks a bundle: its chain, its signature, its files, and every decision.
     *
     * @param pinned the key that must have signed it; null to take the bundle's word for its key
     * @throws InvalidInput when the file is no bundle at all, or a later release wrote it
     */
    public Verification verify(Path bundle, @Nullable PublicKey pinned) {
        try (BundleReader files = new BundleReader(bundle)) {
            if (!files.names().contains(AuditBundle.EVENTS)) {
                throw new InvalidInput(bundle + " is not an audit bundle: it has no " + AuditBundle.EVENTS + ".");
            }
            Seal seal = Seal.read(files).orElse(null);
            LedgerCheck check = Rewriting.of(bundle).orElse(null);
            if (check == null) {
                check = new LedgerCheck();
                files.readEvents(check::accept);
            }
            if (seal == null) {
                return check.finish(
                        new LedgerCheck.Finding(null, AuditBundle.CHECKPOINT + " is missing or unreadable."),
                        null,
                        false);
            }
            PublicKey key = pinned == null ? seal.key() : pinned;
            return check.finish(seal.fault(key, check, files), SigningKeys.fingerprint(key), pinned != null);
        } catch (NoSuchFileException e) {
            throw new InvalidInput("Cannot read " + bundle + ": there is no such file.");
        } catch (ZipException e) {
            throw new InvalidInput(bundle + " is not a zip file, or is damaged: " + e.getMessage() + ".");
        } catch (IOException e) {
            throw new InvalidInput("Cannot read " + bundle + ": " + e.getMessage() + ".");
        }
    }
}
