package org.doseledger.system.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.doseledger.formats.wire.Topics;
import org.doseledger.system.harness.Wait;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/**
 * A round of faults, short unless {@code -Dfaults.round=long}, from {@code -Dfaults.seed}; and then proof that the audit
 * would have noticed. Safeguards are taken out in the test's own database, so the services need no switch for it.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FaultsIT {
    private static Cluster cluster;
    private static Outsider outsider;

    @BeforeAll
    static void start() throws Exception {
        cluster = new Cluster();
        outsider = new Outsider(cluster);
    }

    @AfterAll
    static void end() {
        outsider.close();
        cluster.close();
    }

    /** Here because no other test has several brokers. */
    @Test
    @Order(0)
    void aTopicWithOneCopyIsRefused() throws Exception {
        Topics topics = new Topics("lonely", 1);
        cluster.deployment.createTopic(topics.submissions(), 1, Map.of());

        try (Admin admin = Admin.create(cluster.deployment.kafka().connection())) {
            assertThatThrownBy(() -> topics.prepare(admin))
                    .hasMessageContaining("has one copy on a cluster of several brokers");
        }
    }

    @Test
    @Order(0)
    void aTopicThatOneBrokerAloneMayAcknowledgeIsWarnedOf() throws Exception {
        Topics topics = new Topics("hasty", 1);
        try (Admin admin = Admin.create(cluster.deployment.kafka().connection())) {
            topics.prepare(admin);
            assertThat(topics.risks(admin)).isEmpty();

            admin.incrementalAlterConfigs(Map.of(
                            new ConfigResource(ConfigResource.Type.TOPIC, topics.events()),
                            List.of(new AlterConfigOp(
                                    new ConfigEntry("min.insync.replicas", "1"), AlterConfigOp.OpType.SET))))
                    .all()
                    .get();

            Wait.untilAsserted(() -> assertThat(topics.risks(admin))
                    .singleElement()
                    .asString()
                    .contains("hasty.events has min.insync.replicas=1"));
        }
    }

    @Test
    @Order(1)
    void noEventAndNoAlertIsLost() throws Exception {
        Plan plan = Plan.of(Long.getLong("faults.seed", 1), "long".equals(System.getProperty("faults.round")));
        Writers writers = new Writers(cluster, outsider);
        // However slow the machine, there is an alert to lose.
        writers.treat(writers.trials.get(0), 0, true, false);
        Round round = new Round(cluster, writers, outsider);
        Instant began = Instant.now();

        round.run(plan);
        Instant ended = Instant.now();
        Audit audit = new Audit(cluster, writers, outsider);

        System.out.printf(
                "Seed %d: %d faults in %d s, then %d s to settle and audit. Logs are in %s%n",
                plan.seed(),
                round.diary.size(),
                Duration.between(began, ended).toSeconds(),
                Duration.between(ended, Instant.now()).toSeconds(),
                cluster.deployment.folder);
        audit.figures.forEach((figure, count) -> System.out.printf("%8d %s%n", count, figure));
        assertThat(audit.violations).as("violations under seed %d", plan.seed()).isEmpty();
        assertThat(round.diary).hasSameSizeAs(plan.steps());
        assertThat(audit.figures.get("alerts")).isPositive();
        assertThat(audit.figures.get("calls repeated for want of an answer"))
                .as("the faults were felt")
                .isPositive();
    }

    @Test
    @Order(2)
    void withoutRetriesTheAuditFindsALostAlert() throws Exception {
        cluster.deployment.sql("""
                create function notification.give_up() returns trigger language plpgsql as 'begin new.due_at = null; return new; end';
                create trigger give_up before update of failures on notification.delivery
                    for each row execute function notification.give_up()""");
        Writers writers = new Writers(cluster, outsider);
        writers.hook.answer(500);

        writers.treat(writers.trials.get(0), 0, true, false);
        Wait.until("the first attempt has failed", () -> !writers.hook.calls().isEmpty());
        writers.hook.answer(204);

        assertThat(new Audit(cluster, writers, outsider).violations)
                .anyMatch(violation -> violation.contains("never arrived at " + writers.hook.url()));
    }

    @Test
    @Order(3)
    void withoutDeduplicationTheAuditFindsASubmissionTakenTwice() throws Exception {
        Writers writers = new Writers(cluster, outsider);
        cluster.deployment.sql(
                "alter table decision.verdict disable trigger only_grows; update decision.verdict set submission = null");

        outsider.duplicateAllOf(writers.trials.get(0));

        assertThat(new Audit(cluster, writers, outsider).violations)
                .anyMatch(violation -> violation.endsWith("took a submission twice"));
    }
}
