package org.doseledger.standalone;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.doseledger.standalone.part.CannotStart;
import org.doseledger.standalone.part.Ports;
import org.doseledger.validation.service.ThrowAwayService;

/**
 * The process of a validation's {@link ThrowAwayService}. Its one argument is a new data folder. It runs what {@code up}
 * runs, until its standard input ends, which it also does when the validation is killed.
 */
public final class ThrowAway {
    private ThrowAway() {}

    public static void main(String[] args) throws IOException {
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        try (DataFolder folder = DataFolder.open(Path.of(args[0]))) {
            Layout layout = Layout.of(folder, Ports.LOOPBACK, Ports.free());
            Supervisor supervisor = Standalone.supervisor(layout, folder.logs(), out);
            Runtime.getRuntime().addShutdownHook(new Thread(supervisor::stop));
            new Thread(ThrowAway::exitWithInput).start();
            // A part that dies is not started again, so that its checks fail.
            supervisor.start();
            out.println(ThrowAwayService.READY + layout.decision().address());
        } catch (RuntimeException e) {
            out.println(e instanceof CannotStart ? e.getMessage() : e);
            System.exit(1);
        }
    }

    private static void exitWithInput() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            System.err.println("The validation can no longer be heard: " + e);
        }
        System.exit(0);
    }
}
