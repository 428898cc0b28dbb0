package org.doseledger.validation.method;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.doseledger.validation.check.CaseFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code check} says of the designs of cases/corrections.yaml. */
class CorrectionsTest {
    @Test
    void checkWarnsOfWhatADesignCanMend(@TempDir Path folder) throws IOException {
        CaseFiles files = CaseFiles.unpack(folder.resolve("cases"));
        JsonNode cases = files.tree("cases/corrections.yaml");
        Corrections corrections = new Corrections(files, folder);

        assertThat(check(corrections.design(cases, "1-step-onto-a-toxic-dose"))).contains("Use no-skip-partial-order");
        assertThat(check(corrections.design(cases, "3-held-before-any-outcome")))
                .contains("By the prior alone");
        assertThat(check(corrections.design(cases, "5-skeleton-over-the-fixed-point")))
                .contains("From rank 5", "intercept");
        assertThat(Corrections.run(
                        "check", files.path("examples/adept-ddr.yaml").toString(), "--strict"))
                .contains("is a valid design.");
    }

    private static String check(Path design) {
        return Corrections.run("check", design.toString());
    }
}
