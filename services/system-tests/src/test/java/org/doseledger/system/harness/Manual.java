package org.doseledger.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A page of the manual, whose commands can be run as a reader would run them.
 *
 * @param name its path from the top of the checkout
 */
public record Manual(String name, String text) {
    /** A fenced block, with the mark on the line above it if it has one. */
    private static final Pattern BLOCK =
            Pattern.compile("(?ms)^(?: *<!-- not run: ([^\n]+) -->\n)?( *)```(\\w*)\n(.*?)^ *```$");

    /** @param excuse why no test runs it, or null */
    public record Block(String language, String text, String excuse) {
        boolean runs() {
            return language.equals("sh") && excuse == null;
        }
    }

    public static Manual page(String name) {
        return new Manual(name, Checkout.read(Checkout.ROOT.resolve(name)));
    }

    public static List<Manual> pages() {
        try (Stream<Path> top = Files.list(Checkout.ROOT);
                Stream<Path> docs = Files.walk(Checkout.ROOT.resolve("docs"))) {
            return Stream.concat(top, docs)
                    .map(file -> Checkout.ROOT.relativize(file).toString())
                    .filter(name -> name.endsWith(".md"))
                    .sorted()
                    .map(Manual::page)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Manual replacing(String old, String replacement) {
        return new Manual(name, text.replace(old, replacement));
    }

    public List<Block> blocks() {
        return BLOCK.matcher(text)
                .results()
                .map(block -> new Block(
                        block.group(3), block.group(4).indent(-block.group(2).length()), block.group(1)))
                .toList();
    }

    public String prose() {
        return BLOCK.matcher(text).replaceAll("");
    }

    /** The {@code sh} blocks that are not marked as not run. */
    public List<String> commands() {
        return blocks().stream().filter(Block::runs).map(Block::text).toList();
    }

    /** A new folder that looks to a command like the top of a checkout in which the stack was started. */
    public static Path workplace(Stack stack) {
        try {
            Path folder = Checkout.scratch("manual");
            for (String name : List.of("doseledger", "docs", "services")) {
                Files.createSymbolicLink(folder.resolve(name), Checkout.ROOT.resolve(name));
            }
            Files.createSymbolicLink(folder.resolve("doseledger-data"), stack.data());
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs the commands as one script. A comment in a block is a piece of what the command before it prints. */
    public void assertCommandsPrintWhatTheySay(Path workplace, Map<String, String> environment) {
        String script = String.join("", commands());
        assertThat(script).as("the commands of %s", name).isNotBlank();
        Map<String, String> local = new HashMap<>(environment);
        local.put("no_proxy", "127.0.0.1");
        local.put("PATH", Path.of(System.getProperty("java.home"), "bin") + ":" + System.getenv("PATH"));
        try (Launch shell = Launch.of(workplace, local, List.of("bash", "-eo", "pipefail", "-c", script))) {
            assertThat(shell.exitCode())
                    .as("%s:%n%s%n%s", name, shell.out(), shell.err())
                    .isZero();
            List<String> promised = script.lines()
                    .filter(line -> line.startsWith("# "))
                    .map(line -> line.substring(2))
                    .toList();
            if (!promised.isEmpty()) {
                assertThat(shell.out()).as(name).containsSubsequence(promised);
            }
        } finally {
            unlink(workplace);
        }
    }

    /** The links lead back into the checkout, and would send whatever walks the build's folder round in a circle. */
    private static void unlink(Path workplace) {
        try (Stream<Path> entries = Files.list(workplace)) {
            entries.filter(Files::isSymbolicLink).forEach(link -> link.toFile().delete());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
