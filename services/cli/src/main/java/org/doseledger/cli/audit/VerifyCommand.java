package org.doseledger.cli.audit;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.concurrent.Callable;
import org.doseledger.cli.terminal.Exit;
import org.doseledger.cli.terminal.UserFiles;
import org.doseledger.formats.bundle.SigningKeys;
import org.doseledger.formats.bundle.Verification;
import org.doseledger.formats.bundle.Verifier;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.text.TextFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code doseledger verify}. */
@Command(
        name = "verify",
        description = "Checks an audit bundle offline: its chain, its signature, and every recommendation and alert.")
public final class VerifyCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "BUNDLE", description = "The zip that the export gave.")
    private Path bundle;

    @Option(names = "--key", paramLabel = "FILE", description = "The public key that must have signed it, as PEM.")
    private @Nullable Path keyFile;

    @Option(names = "--json", description = "Prints JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        PublicKey key = keyFile == null
                ? null
                : UserFiles.read(keyFile, bytes -> SigningKeys.readPublic(TextFiles.decode(bytes)));
        Verification found = new Verifier().verify(bundle, key);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(EventJson.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(found));
        } else {
            print(found, out);
        }
        return found.passed() ? Exit.SUCCESS : Exit.CHECK_FAILED;
    }

    private static void print(Verification found, PrintWriter out) {
        out.println(
                switch (found.result()) {
                    case VERIFIED ->
                        "Verified: trial " + found.trial() + ", " + found.events()
                                + " events. The chain is whole and signed, and its " + found.recommendations()
                                + " recommendations and " + found.alerts() + " alerts were recomputed.\nHead: "
                                + found.head();
                    case TAMPERED -> "FAILED, tampered with. " + found.finding();
                    case NOT_REPRODUCED ->
                        "FAILED, not reproduced. The chain is whole and signed, but a decision does not follow from the events.\n"
                                + found.finding();
                });
        if (found.fingerprint() != null) {
            out.println(
                    "Key: " + found.fingerprint()
                            + (found.pinned()
                                    ? " (pinned)"
                                    : "\nThis is the bundle's own key, and was not pinned. Compare the fingerprint with the trials unit's, or give --key."));
        }
    }
}
