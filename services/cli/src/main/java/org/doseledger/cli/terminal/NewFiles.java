package org.doseledger.cli.terminal;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.doseledger.formats.InvalidInput;

/** Writes records that may be the only copy, so never over another file. */
public final class NewFiles {
    private NewFiles() {}

    /** A file that already has these very bytes is left as it is, so that a command can be run again. */
    public static void write(Path path, byte[] bytes) {
        try {
            if (!Files.isRegularFile(path)
                    || Files.size(path) != bytes.length
                    || !Arrays.equals(Files.readAllBytes(path), bytes)) {
                Files.write(path, bytes, StandardOpenOption.CREATE_NEW);
            }
        } catch (FileAlreadyExistsException e) {
            throw new InvalidInput("Cannot write " + path + ": it already exists, and is never replaced.");
        } catch (NoSuchFileException e) {
            throw new InvalidInput("Cannot write " + path + ": there is no such folder.");
        } catch (IOException e) {
            throw new InvalidInput("Cannot write " + path + ": " + e);
        }
    }
}
