package org.doseledger.system.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.doseledger.system.harness.Checkout;
import org.junit.jupiter.api.Test;

/** What can be checked of deploy/ with no container engine. */
class DeployFilesTest {
    private static final Path DEPLOY = Checkout.ROOT.resolve("deploy");
    private static final YAMLMapper YAML = new YAMLMapper();
    private static final Map<String, Class<?>> KINDS = Map.of(
            "ConfigMap",
            ConfigMap.class,
            "Service",
            Service.class,
            "StatefulSet",
            StatefulSet.class,
            "PodDisruptionBudget",
            PodDisruptionBudget.class);

    @Test
    void everyManifestFitsTheKubernetesModel() throws IOException {
        List<Object> manifests = manifests();

        // The model keeps a key that it does not know among these, where toString shows it.
        assertThat(manifests)
                .hasSize(7)
                .allSatisfy(manifest ->
                        assertThat(manifest.toString()).doesNotContainPattern("additionalProperties=\\{[^}]"));
    }

    @Test
    void everyPodHasProbesTakesItsSecretsByReferenceAndIsNotRoot() throws IOException {
        assertThat(manifests().stream().filter(StatefulSet.class::isInstance).map(StatefulSet.class::cast))
                .hasSize(2)
                .allSatisfy(set -> {
                    var pod = set.getSpec().getTemplate();
                    Container container = pod.getSpec().getContainers().get(0);
                    assertThat(pod.getMetadata().getLabels())
                            .containsAllEntriesOf(set.getSpec().getSelector().getMatchLabels());
                    assertThat(pod.getSpec().getSecurityContext().getRunAsNonRoot())
                            .isTrue();
                    assertThat(container.getLivenessProbe().getHttpGet().getPath())
                            .isEqualTo("/q/health/live");
                    assertThat(container.getReadinessProbe().getHttpGet().getPath())
                            .isEqualTo("/q/health/ready");
                    assertThat(container.getEnvFrom()).anyMatch(source -> source.getSecretRef() != null);
                    assertThat(container.getVolumeMounts())
                            .map(mount -> mount.getName())
                            .containsExactlyElementsOf(pod.getSpec().getVolumes().stream()
                                    .map(volume -> volume.getName())
                                    .toList());
                });
    }

    @Test
    void composeBuildsTargetsThatExistAndRunAsNonRoot() throws IOException {
        String dockerfile = Checkout.read(DEPLOY.resolve("Dockerfile"));
        JsonNode services =
                YAML.readTree(DEPLOY.resolve("compose.yaml").toFile()).path("services");

        assertThat(dockerfile).containsPattern("(?m)^USER [1-9]");
        assertThat(services.findValuesAsText("target")).contains("decision", "notification");
        assertThat(dockerfile).contains("FROM runtime AS decision", "FROM runtime AS notification");
    }

    @Test
    void composeForwardsEverySettingOfSignInAndMailAndTheImageLoadsCertificates() {
        String compose = Checkout.read(DEPLOY.resolve("compose.yaml"));

        assertThat(Pattern.compile("DOSELEDGER_(OIDC|SESSION|SMTP|WEBHOOK)_\\w+")
                        .matcher(Checkout.read(Checkout.ROOT.resolve("docs/settings.md")))
                        .results()
                        .map(MatchResult::group))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(compose).contains(name + ": ${" + name + ":-}"));
        assertThat(Checkout.read(DEPLOY.resolve("Dockerfile")))
                .contains("ENTRYPOINT [\"/__cacert_entrypoint.sh\", \"java\"");
    }

    @Test
    void everySettingThatTheFilesGiveIsInTheManual() throws IOException {
        String manual = Checkout.read(Checkout.ROOT.resolve("docs/settings.md"));
        try (Stream<Path> files = Files.walk(DEPLOY)) {
            assertThat(files.filter(Files::isRegularFile)
                            .flatMap(file -> Pattern.compile("DOSELEDGER_\\w+")
                                    .matcher(Checkout.read(file))
                                    .results())
                            .map(MatchResult::group))
                    .isNotEmpty()
                    .allSatisfy(name -> assertThat(manual).contains("`" + name + "`"));
        }
    }

    private static List<Object> manifests() throws IOException {
        List<Object> manifests = new ArrayList<>();
        Path folder = DEPLOY.resolve("kubernetes");
        for (JsonNode file :
                YAML.readTree(folder.resolve("kustomization.yaml").toFile()).path("resources")) {
            for (JsonNode manifest : YAML.readerFor(JsonNode.class)
                    .<JsonNode>readValues(folder.resolve(file.asText()).toFile())
                    .readAll()) {
                manifests.add(YAML.treeToValue(
                        manifest, KINDS.get(manifest.path("kind").asText())));
            }
        }
        return manifests;
    }
}
