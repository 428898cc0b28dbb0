package org.doseledger.cli.client;

import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that calls a running DoseLedger. */
public final class ServerOptions {
    @Option(names = "--trial", required = true, paramLabel = "ID", description = "The trial.")
    private String trial;

    @Option(
            names = "--server",
            paramLabel = "URL",
            description = "DoseLedger's address. Default: DOSELEDGER_URL, or else http://127.0.0.1:8080.")
    private @Nullable String server;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "A file with your token. Default: the token in DOSELEDGER_TOKEN.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--token",
            paramLabel = "TOKEN",
            description = "The token itself, which others on this machine can then see.")
    private @Nullable String token;

    public TrialClient client(PrintWriter err) {
        URI address = Http.address(
                "--server",
                server == null ? System.getenv().getOrDefault("DOSELEDGER_URL", "http://127.0.0.1:8080") : server);
        String secret = Http.secret(
                tokenFile,
                token == null ? System.getenv("DOSELEDGER_TOKEN") : token,
                "Set DOSELEDGER_TOKEN, or give --token-file.");
        if (!Http.isPrivate(address)) {
            err.println("Warning: " + address + " is not https, so the token and the data travel unencrypted.");
        }
        return new TrialClient(address, secret, trial);
    }
}
