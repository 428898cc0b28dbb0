package org.doseledger.system.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.module.ModuleFinder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Launch;

/** The release archive, unpacked outside the checkout beside a JRE, and run by an ordinary user. */
final class Installation {
    private static final boolean ROOT = System.getProperty("user.name").equals("root");
    private static final String NOBODY = "65534";

    /** The folder that commands are run in. */
    final Path home;

    private final Path script;
    private final Path jre;

    Installation(Path folder) throws Exception {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        home = Files.createDirectory(folder.toRealPath().resolve("a user's home"));
        Path archive = Checkout.ROOT.resolve("services/release/target/doseledger-1.1.0.tar.gz");
        assertThat(archive).as("the archive, which services/release builds").exists();
        shell("tar -xzf \"$1\" -C \"$2\"", archive.toString(), folder.toString());
        script = folder.resolve("doseledger-1.1.0/doseledger");
        jre = folder.resolve("jre");
        String modules = Stream.of(
                        "java.se",
                        "jdk.unsupported",
                        "jdk.crypto.ec",
                        "jdk.charsets",
                        "jdk.localedata",
                        "jdk.management",
                        "jdk.naming.dns",
                        "jdk.net",
                        "jdk.zipfs")
                .filter(module -> ModuleFinder.ofSystem().find(module).isPresent())
                .collect(Collectors.joining(","));
        assertThat(ToolProvider.findFirst("jlink")
                        .orElseThrow()
                        .run(System.out, System.err, "--add-modules", modules, "--output", jre.toString()))
                .isZero();
        if (ROOT) {
            shell("chown " + NOBODY + ":" + NOBODY + " \"$1\"", home.toString());
        }
    }

    Launch run(String... arguments) {
        return run(Map.of(), arguments);
    }

    Launch run(Map<String, String> further, String... arguments) {
        return launch(
                further,
                Stream.concat(Stream.of(script.toString()), Stream.of(arguments))
                        .toList());
    }

    /** Runs a block of the manual, in which {@code ./doseledger} stands for the installed script. */
    void follow(String commands) {
        Launch shell = launch(
                Map.of(), List.of("bash", "-ec", commands.replace("./doseledger ", "\"$0\" "), script.toString()));
        assertThat(shell.exitCode()).as("%s: %s", commands, shell.err()).isZero();
    }

    /** In a process group of its own, as a terminal would run it. */
    private Launch launch(Map<String, String> further, List<String> program) {
        List<String> command = new ArrayList<>(List.of("setsid"));
        if (ROOT) {
            command.addAll(List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));
        }
        command.addAll(program);
        Map<String, String> environment = new HashMap<>(
                Map.of("JAVA_HOME", jre.toString(), "DOSELEDGER_SKIP_BUILD", "", "HOME", home.toString()));
        environment.putAll(further);
        return Launch.of(home, environment, command);
    }

    void shell(String commands, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of("bash", "-ec", commands, "bash"));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as("%s: %s", commands, said).isZero();
    }
}
