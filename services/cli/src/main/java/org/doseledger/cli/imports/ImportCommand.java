package org.doseledger.cli.imports;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.doseledger.cli.client.Http;
import org.doseledger.cli.client.Multipart;
import org.doseledger.cli.client.ServerOptions;
import org.doseledger.cli.client.TrialClient;
import org.doseledger.cli.terminal.Arguments;
import org.doseledger.cli.terminal.Exit;
import org.doseledger.cli.terminal.NewFiles;
import org.doseledger.cli.terminal.TableOptions;
import org.doseledger.cli.terminal.UserFiles;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.capture.FieldMapping;
import org.doseledger.formats.capture.SourceFile;
import org.doseledger.formats.document.Field;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.imports.ImportPreview;
import org.doseledger.formats.imports.Upload;
import org.doseledger.formats.sheet.SheetOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "import",
        description = "Previews, and with --apply records, a patient table, a REDCap export or SDTM in a live trial.")
public final class ImportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            arity = "0..*",
            description = "A patient table, a REDCap export, or SDTM datasets.")
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private ServerOptions server;

    @Option(
            names = "--mapping",
            paramLabel = "FILE",
            description = "Says where the files hold each item, and which warnings are settled.")
    private @Nullable Path mappingPath;

    @Option(
            names = "--redcap",
            paramLabel = "URL",
            description = "Pull from this REDCap API, in place of a file. The token is in REDCAP_TOKEN.")
    private @Nullable String redcap;

    @Option(names = "--redcap-token-file", paramLabel = "FILE", description = "A file with the REDCap token.")
    private @Nullable Path redcapTokenFile;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            description = "Keep what was pulled, whose hash goes into the ledger, in this new file.")
    private @Nullable Path save;

    @Option(
            names = "--as-of",
            paramLabel = "DATE",
            description = "For a table without dates: the day to which it is up to date.")
    private @Nullable String asOf;

    @Mixin
    private TableOptions table;

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why values that are already recorded have changed.")
    private @Nullable String reason;

    @Option(
            names = "--override",
            paramLabel = "PATIENT",
            split = ",",
            description = "Make the changes that were held back for this patient.")
    private List<String> override = new ArrayList<>();

    @Option(names = "--apply", description = "Record it, all or nothing.")
    private boolean apply;

    @Option(
            names = "--previewed",
            paramLabel = "ID",
            description = "Record only what this earlier preview showed. Needed when it had warnings.")
    private @Nullable String previewed;

    @Option(names = "--json", description = "Print JSON: the preview, and with --apply the result.")
    private boolean json;

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        try {
            TrialClient client = server.client(err);
            Multipart form = form();
            JsonNode answer = client.post("/imports/preview", form);
            ImportPreview preview = preview(answer);
            if (!json) {
                ImportText.print(spec.commandLine().getOut(), preview);
            }
            JsonNode result = null;
            try {
                result = apply && !preview.events().isEmpty() ? record(client, form, preview) : null;
            } finally {
                // A refusal is understood from the preview, so a script gets that too.
                if (json) {
                    Arguments.printJson(
                            spec.commandLine().getOut(),
                            result == null ? answer : ((ObjectNode) answer).set("result", result));
                }
            }
            (json ? err : spec.commandLine().getOut()).println(conclusion(preview, result));
            return Exit.SUCCESS;
        } catch (Http.Failure failure) {
            err.println(failure.getMessage());
            return Exit.CHECK_FAILED;
        }
    }

    private JsonNode record(TrialClient client, Multipart form, ImportPreview preview) {
        if (previewed == null && !preview.warnings().isEmpty()) {
            throw new Http.Failure(
                    "Nothing was recorded, because there are warnings. If all is as it should be: " + command(preview));
        }
        return client.post("/imports", form.field("preview", Objects.requireNonNullElse(previewed, preview.id())));
    }

    private String conclusion(ImportPreview preview, @Nullable JsonNode result) {
        if (result != null && result.has("seq")) {
            return "Recorded, as events " + result.path("seq") + " to " + result.path("lastSeq") + ".";
        }
        return result != null || preview.events().isEmpty()
                ? "There is nothing new to record."
                : "Nothing has been recorded. To record it: " + command(preview);
    }

    private static String command(ImportPreview preview) {
        return "run again with --apply --previewed " + preview.id()
                + (preview.reasonRequired() ? " --reason \"why the values changed\"" : "");
    }

    private Multipart form() {
        if (previewed != null && !apply) {
            throw new InvalidInput("--previewed goes with --apply.");
        }
        SourceFile mapping = mappingPath == null ? null : read(mappingPath);
        SheetOptions options = table.value();
        Multipart form = new Multipart();
        List<SourceFile> files = files(mapping, code -> form.field("missing", code));
        Upload.limit(files, mapping);
        files.forEach(file -> form.file("file", file));
        if (mapping != null) {
            form.file("mapping", mapping);
        }
        override.forEach(patient -> form.field("override", patient));
        return form.field("asOf", asOf)
                .field("reason", reason)
                .field("sheet", options.sheet())
                .field("dateOrder", options.dateOrder() == null ? null : Field.spelling(options.dateOrder()));
    }

    /** A pull also gives the project's own missing-data codes. */
    private List<SourceFile> files(@Nullable SourceFile mapping, Consumer<String> missingCodes) {
        if (paths.isEmpty() == (redcap == null)) {
            throw new InvalidInput("Give either the files to import or --redcap.");
        }
        if (redcap == null) {
            if (save != null || redcapTokenFile != null) {
                throw new InvalidInput("--save and --redcap-token-file go with --redcap.");
            }
            return paths.stream().map(ImportCommand::read).toList();
        }
        if (mapping == null) {
            throw new InvalidInput("--redcap needs --mapping, which names the fields to pull.");
        }
        String token = Http.secret(
                redcapTokenFile, System.getenv("REDCAP_TOKEN"), "Set REDCAP_TOKEN, or give --redcap-token-file.");
        Redcap project = new Redcap(Redcap.address(redcap), token, FieldMapping.read(mapping));
        Optional<List<String>> codes = project.missingCodes();
        SourceFile pulled = project.records();
        codes.ifPresentOrElse(
                own -> own.forEach(missingCodes),
                () -> spec.commandLine()
                        .getErr()
                        .println(
                                "REDCap did not give the project's missing-data codes. The usual ones and the mapping's are used."));
        if (save != null) {
            NewFiles.write(save, pulled.bytes());
        }
        return List.of(pulled);
    }

    private static SourceFile read(Path path) {
        return UserFiles.read(path, bytes -> new SourceFile(path.toString(), bytes));
    }

    /** A newer server may say more than this command knows of. */
    private static ImportPreview preview(JsonNode answer) {
        try {
            return EventJson.MAPPER
                    .reader()
                    .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .treeToValue(answer, ImportPreview.class);
        } catch (JsonProcessingException e) {
            throw new Http.Failure(
                    "The server's preview cannot be read. Use the doseledger command of the server's version.");
        }
    }
}
