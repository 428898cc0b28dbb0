package org.doseledger.system.manual;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.doseledger.system.harness.Manual;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every shell block of the manual that does not say why it cannot be run. */
@ExtendWith(SharedStack.class)
class CommandsIT {
    /** TutorialIT, ProducerIT and ReleaseIT run these, as each needs more than a shell and a running stack. */
    private static final Set<String> RUN_ELSEWHERE = Set.of("docs/tutorial.md", "docs/producers.md", "docs/restore.md");

    /** A page that names this trial takes it to be open already. */
    private static final String OPEN_TRIAL = "--trial ADEPT-DDR";

    private final Stack stack;

    CommandsIT(Stack stack) {
        this.stack = stack;
    }

    static Stream<Manual> pages() {
        return Manual.pages().stream()
                .filter(page -> !page.commands().isEmpty() && !RUN_ELSEWHERE.contains(page.name()));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theCommandsSucceedAndPrintWhatThePageSays(Manual page) {
        Manual own = page.replacing("WALK-THROUGH", "WALK-THROUGH-" + UUID.randomUUID());
        if (page.text().contains(OPEN_TRIAL)) {
            own = own.replacing(
                    OPEN_TRIAL, "--trial " + stack.open("adept-ddr.yaml").id());
        }
        String token = stack.token(Map.of("name", "Reader", "roles", List.of("statistician")))
                .token();
        own.assertCommandsPrintWhatTheySay(
                Manual.workplace(stack), Map.of("DOSELEDGER_URL", stack.url().toString(), "DOSELEDGER_TOKEN", token));
    }
}
