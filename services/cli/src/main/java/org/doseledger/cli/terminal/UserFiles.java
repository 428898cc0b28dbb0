package org.doseledger.cli.terminal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.InvalidInput.Problem;

/** Reads and writes the files that a user names, so that every refusal says which file it is about. */
public final class UserFiles {
    /** Above every reader's own limit, which is then the one that a refusal names. */
    private static final int MOST_BYTES = 64 << 20;

    private UserFiles() {}

    public static <T> T read(Path path, Function<byte[], T> reader) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(path)) {
            bytes = in.readNBytes(MOST_BYTES);
        } catch (IOException e) {
            throw new InvalidInput("Cannot read " + path + ": " + cause(path, e));
        }
        try {
            return reader.apply(bytes);
        } catch (InvalidInput e) {
            throw new InvalidInput(
                    e.problems().stream().map(problem -> inFile(path, problem)).toList());
        }
    }

    public static void write(Path path, String text) {
        try {
            Files.writeString(path, text);
        } catch (IOException e) {
            throw new InvalidInput("Cannot write " + path + ": " + cause(path, e));
        }
    }

    /** Refuses, before any work is done, an output that has no folder or would replace an input. */
    public static void checkOutput(List<Path> inputs, Path output) {
        Path folder = output.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new InvalidInput("Cannot write " + output + ": there is no such folder.");
        }
        try {
            for (Path input : inputs) {
                if (Files.exists(input) && Files.exists(output) && Files.isSameFile(input, output)) {
                    throw new InvalidInput("Cannot write " + output + ": it is one of the files being read.");
                }
            }
        } catch (IOException e) {
            throw new InvalidInput("Cannot write " + output + ": " + cause(output, e));
        }
    }

    private static Problem inFile(Path path, Problem problem) {
        String line = problem.line() == 0 ? "" : ", line " + problem.line();
        String place = problem.place().isEmpty() ? "" : ", " + problem.place();
        return new Problem(path + line + place, 0, problem.message());
    }

    private static String cause(Path path, IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no such file or folder.";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission is denied.";
        }
        return Files.isDirectory(path) ? "it is a folder." : failure.getMessage() + ".";
    }
}
