package org.doseledger.system;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.doseledger.system.harness.Checkout;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The rules of the architecture, held against the compiled classes of every module. */
class ModuleRulesTest {
    private static final String ENGINE = "org.doseledger.engine..";

    /** Those whose last digit may differ between processors. The others, such as sqrt, are exact. */
    private static final Set<String> INEXACT = Set.of(
            "exp", "expm1", "log", "log10", "log1p", "pow", "cbrt", "hypot", "sin", "cos", "tan", "asin", "acos",
            "atan", "atan2", "sinh", "cosh", "tanh");

    private static final Set<String> SURROUNDINGS = Set.of(
            "java.lang.System.currentTimeMillis",
            "java.lang.System.nanoTime",
            "java.lang.System.getenv",
            "java.lang.System.getProperty",
            "java.lang.System.out",
            "java.lang.System.err",
            "java.lang.System.in",
            "java.time.ZoneId.systemDefault",
            "java.util.Locale.getDefault",
            "java.lang.Math.random",
            "java.lang.StrictMath.random",
            "java.util.UUID.randomUUID");

    private static JavaClasses product;

    @BeforeAll
    static void importEveryModule() {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        List<Path> folders = Stream.of(
                        "shared-engine",
                        "services/formats",
                        "services/cli",
                        "services/validation",
                        "services/decision",
                        "services/notification",
                        "services/standalone")
                .map(module -> Checkout.ROOT.resolve(module).resolve("target/classes"))
                .toList();
        assertThat(folders).allMatch(Files::isDirectory);
        product = new ClassFileImporter().importPaths(folders);
    }

    @Test
    void dependenciesPointTowardsTheEngineAndTheServicesShareOnlyFormats() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("engine")
                .definedBy(ENGINE)
                .layer("formats")
                .definedBy("org.doseledger.formats..")
                .layer("cli")
                .definedBy("org.doseledger.cli..")
                .layer("decision")
                .definedBy("org.doseledger.decision..")
                .layer("notification")
                .definedBy("org.doseledger.notification..")
                .layer("validation")
                .definedBy("org.doseledger.validation..")
                .layer("standalone")
                .definedBy("org.doseledger.standalone..")
                .whereLayer("engine")
                .mayNotAccessAnyLayer()
                .whereLayer("formats")
                .mayOnlyAccessLayers("engine")
                .whereLayer("cli")
                .mayOnlyAccessLayers("engine", "formats")
                .whereLayer("decision")
                .mayOnlyAccessLayers("engine", "formats")
                .whereLayer("notification")
                .mayOnlyAccessLayers("engine", "formats")
                .whereLayer("validation")
                .mayOnlyAccessLayers("engine", "formats", "cli")
                .whereLayer("standalone")
                .mayOnlyAccessLayers("engine", "formats", "cli", "validation")
                .check(product);
    }

    @Test
    void noPackagesOfTheDecisionServiceOrOfTheCommandFormACycle() {
        slices().matching("org.doseledger.(**)")
                .should()
                .beFreeOfCycles()
                .check(product.that(resideInAnyPackage(
                        "org.doseledger.decision..", "org.doseledger.cli..", "org.doseledger.validation..")));
    }

    @Test
    void theEngineIsPlainJavaAndCommonsMath() {
        classes()
                .that()
                .resideInAPackage(ENGINE)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        ENGINE, "java..", "javax.crypto..", "org.apache.commons.math3..", "org.jspecify..", "")
                .check(product);
    }

    @Test
    void theEngineDoesNoInputOrOutputAndHoldsNoClock() {
        noClasses()
                .that()
                .resideInAPackage(ENGINE)
                .should()
                .accessClassesThat()
                .resideInAnyPackage(
                        "java.io..",
                        "java.nio.file..",
                        "java.nio.channels..",
                        "java.sql..",
                        "java.net.http..",
                        "java.util.logging..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.net\\.(?!URI).*|java\\.time\\.Clock|java\\.util\\.(Date|Calendar)|.*\\.(SecureRandom|ThreadLocalRandom)")
                .check(product);
    }

    @Test
    void replayIsPure() {
        pure(ENGINE).check(product);
    }

    @Test
    void theRuleOfPurityCatchesEachWayToBreakIt() {
        JavaClasses impure = new ClassFileImporter().importClasses(Impure.class);

        assertThat(pure("org.doseledger.system")
                        .evaluate(impure)
                        .getFailureReport()
                        .getDetails())
                .hasSize(5);
    }

    private static ArchRule pure(String packages) {
        return noClasses()
                .that()
                .resideInAPackage(packages)
                .should(
                        new ArchCondition<JavaClass>(
                                "read the clock, draw unseeded numbers or use inexact arithmetic") {
                            @Override
                            public void check(JavaClass type, ConditionEvents events) {
                                type.getAccessesFromSelf()
                                        .forEach(access -> events.add(new SimpleConditionEvent(
                                                access, impure(access.getTarget()), access.getDescription())));
                            }
                        });
    }

    private static boolean impure(AccessTarget target) {
        String owner = target.getOwner().getName();
        String name = target.getName();
        boolean unseeded = target.getFullName().endsWith(".<init>()")
                && owner.matches("java\\.util\\.(Splittable)?Random|org\\.apache\\.commons\\.math3\\.random\\..*");
        return unseeded
                || SURROUNDINGS.contains(owner + "." + name)
                || (owner.startsWith("java.time.") && name.equals("now"))
                || (owner.equals("java.lang.Math") && INEXACT.contains(name));
    }

    private static final class Impure {
        List<Object> everything() {
            DoubleUnaryOperator log = Math::log;
            return List.of(
                    Math.exp(1),
                    log,
                    LocalDate.now(ZoneOffset.UTC),
                    new Random(),
                    System.nanoTime(),
                    new Random(1),
                    Math.sqrt(2));
        }
    }
}
