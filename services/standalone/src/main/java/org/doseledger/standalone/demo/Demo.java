package org.doseledger.standalone.demo;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.standalone.part.CannotStart;
import org.doseledger.standalone.part.PrivateFiles;

/** Three trials part-way through, with made-up patients, loaded through the same API that anybody uses. */
public final class Demo {
    private static final List<String> ROLES = List.of("site", "committee", "statistician", "auditor", "admin");

    private final Api admin;
    private final Api staff;
    private final LocalDate today = LocalDate.now(ZoneOffset.UTC);

    private Demo(Api admin, Api staff) {
        this.admin = admin;
        this.staff = staff;
    }

    /**
     * Loads whatever is not yet there, and gives a line on how to sign in.
     *
     * @param passwordFile holds the password of the demonstration accounts, which is made on first use
     * @param mailStaysLocal whether the trials may have contacts, since no made-up address should be sent real mail
     */
    public static String load(URI address, String adminToken, Path passwordFile, boolean mailStaysLocal)
            throws IOException {
        Api admin = new Api(address, adminToken);
        if (!Files.exists(passwordFile)) {
            byte[] random = new byte[8];
            new SecureRandom().nextBytes(random);
            String password = "demo-" + HexFormat.of().formatHex(random);
            JsonNode token = admin.post(
                            "tokens",
                            Map.of(
                                    "name",
                                    "Demonstration loader",
                                    "roles",
                                    List.of("site", "committee", "statistician")))
                    .accepted();
            Demo demo = new Demo(admin, admin.withToken(token.path("token").asText()));
            demo.adept(mailStaysLocal);
            demo.breast49(mailStaysLocal);
            demo.concorde(mailStaysLocal);
            admin.delete("tokens/" + token.path("id").asText()).accepted();
            ROLES.forEach(role -> demo.account(role, password));
            PrivateFiles.write(passwordFile, password + "\n");
        }
        return "as " + ROLES.stream().map(role -> "demo-" + role).collect(Collectors.joining(", ")) + "; password "
                + Files.readString(passwordFile).strip();
    }

    /** Four cohorts in, with unrandomised controls, a suspected DLT to judge, and the next cohort waiting for the committee. */
    private void adept(boolean contacts) {
        open("adept-ddr.yaml", "DEMO-ADEPT-DDR", 700).ifPresent(trial -> {
            for (int i = 1; i <= 12; i++) {
                trial.enrol("AZD6738", i == 8 ? 74 : i == 12 ? 41 : MadeUpTrial.NO_DLT);
                if (i % 3 == 0) {
                    trial.enrol("RT", i == 9 ? 52 : MadeUpTrial.NO_DLT);
                }
                trial.advance(i % 3 == 0 ? 133 : 21);
            }
            finish(trial, contacts);
            trial.suspectDlt("P14", 30);
        });
    }

    /** The first population closed, and the second enrolling. */
    private void breast49(boolean contacts) {
        Set<Integer> withDlt = Set.of(6, 10, 11, 18);
        open("breast-49.yaml", "DEMO-BREAST-49", 19 * 21).ifPresent(trial -> {
            for (int i = 1; i <= 19; i++) {
                trial.enrol("ENT-CAP", withDlt.contains(i) ? 3 + i / 2 : MadeUpTrial.NO_DLT);
                trial.advance(21);
            }
            finish(trial, contacts);
        });
    }

    /** Arm A enrolling beside its controls, and arm B held by a safety rule that nobody has yet acknowledged. */
    private void concorde(boolean contacts) {
        open("concorde.yaml", "DEMO-CONCORDE", 16 * 28 + 112).ifPresent(trial -> {
            for (int i = 1; i <= 16; i++) {
                trial.enrol("A", i == 9 ? 96 : i == 13 ? 58 : MadeUpTrial.NO_DLT);
                trial.advance(28);
            }
            trial.acknowledgeAlerts();
            setContacts(trial, contacts);
            while (trial.isRecruiting("B")) {
                trial.enrolUntilTreated("B", 9);
                trial.advance(14);
            }
            trial.advanceTo(today);
            trial.approve("A");
        });
    }

    private void finish(MadeUpTrial trial, boolean contacts) {
        trial.acknowledgeAlerts();
        setContacts(trial, contacts);
    }

    private void setContacts(MadeUpTrial trial, boolean contacts) {
        if (contacts) {
            admin.put("trials/" + trial.id() + "/contacts", Map.of("emails", List.of("committee@demo.invalid")))
                    .accepted();
        }
    }

    /** Empty when an earlier start, which was cut short, has already opened it. */
    private Optional<MadeUpTrial> open(String example, String id, int daysAgo) {
        String design = example(example).replaceFirst("(?m)^trial: .*$", "trial: " + id);
        Api.Answer opened = staff.postYaml("trials?madeUp=true", design);
        if (opened.isRefusal("trial-exists")) {
            return Optional.empty();
        }
        opened.accepted();
        return Optional.of(new MadeUpTrial(
                staff,
                id,
                DesignFiles.read(design.getBytes(StandardCharsets.UTF_8)).arms().get(0),
                today.minusDays(daysAgo)));
    }

    private void account(String role, String password) {
        Api.Answer made = admin.post(
                "users",
                Map.of(
                        "username",
                        "demo-" + role,
                        "name",
                        "Demonstration " + role,
                        "password",
                        password,
                        "mustChangePassword",
                        false,
                        "grants",
                        List.of(Map.of("roles", List.of(role)))));
        if (made.isRefusal("duplicate-user")) {
            throw new CannotStart(
                    "--demo cannot make its accounts, as demo-" + role + " exists: use another --data folder.");
        }
        made.accepted();
    }

    private static String example(String name) {
        try (InputStream in = requireNonNull(Demo.class.getResourceAsStream("/examples/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
