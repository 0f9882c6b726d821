package io.scsk.deploy;

import static io.scsk.deploy.Manifests.BASE;
import static io.scsk.deploy.Manifests.OWN_KAFKA;
import static io.scsk.deploy.Manifests.STRIMZI;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("tools")
class ManifestsTest {
    private final Manifests base = Manifests.render(BASE);
    private final Container worker = base.container("scsk-worker", Map.of());

    @ParameterizedTest
    @ValueSource(strings = {BASE, OWN_KAFKA, STRIMZI})
    void everyObjectFitsItsModel(String folder) {
        assertThat(Manifests.render(folder).objects())
                .isNotEmpty()
                .allSatisfy(object -> assertThat(StrictModels.findFault(object)).isEmpty());
    }

    @ParameterizedTest
    @CsvSource({
        "Deployment, /spec/template/spec/containers/0/livenessProbe, periodSecond, 1",
        "Deployment, /spec/template/spec/containers/0/env/0, value, 2",
        "PodDisruptionBudget, /spec, maxUnavailible, 1",
        "PodMonitor, /spec/podMetricsEndpoints/0, intervall, 15s",
        "PrometheusRule, /spec/groups/0/rules/0, four, 5m",
        "ScaledObject, /spec, coolDownPeriod, 1",
        "ScaledObject, /spec/advanced/horizontalPodAutoscalerConfig/behavior/scaleDown/policies/0, period, 1",
        "ScaledObject, /spec/triggers/0/metadata, threshold, 2",
        "Kafka, /spec/kafka/listeners/0/authentication, mechanism, scram",
        "KafkaNodePool, /spec/storage, sise, 1Gi",
        "KafkaTopic, /spec, partition, 1",
        "KafkaUser, /spec/authorization/acls/0/resource, pattern, prefix"
    })
    void aMisspeltOrMistypedFieldFails(String kind, String parent, String field, String value) {
        JsonNode object = Manifests.render(STRIMZI).ofKind(kind).get(0).deepCopy();
        ((ObjectNode) object.requiredAt(parent)).set(field, Tools.parse(value));
        assertThat(StrictModels.findFault(object)).get().asString().contains(field);
    }

    @ParameterizedTest
    @ValueSource(strings = {BASE, OWN_KAFKA, STRIMZI})
    void podsAreRestricted(String folder) {
        assertThat(Manifests.render(folder).ofKind("Deployment")).hasSize(2).allSatisfy(deployment -> {
            JsonNode pod = deployment.at("/spec/template/spec");
            assertThat(pod.at("/securityContext/runAsNonRoot").asBoolean()).isTrue();
            assertThat(pod.at("/securityContext/seccompProfile/type").asText()).isEqualTo("RuntimeDefault");
            assertThat(Image.all("USER"))
                    .containsExactly(
                            pod.at("/securityContext/runAsUser") + ":" + pod.at("/securityContext/runAsGroup"));
            assertThat(pod.path("containers")).hasSize(1);
            assertThat(pod.at("/containers/0/securityContext"))
                    .isEqualTo(Tools.parse("{allowPrivilegeEscalation: false, readOnlyRootFilesystem: true,"
                            + " capabilities: {drop: [ALL]}}"));
        });
    }

    @Test
    void eachSelectorFindsItsPods() {
        List<String> both = List.of("scsk-api", "scsk-worker");
        for (String name : both) {
            assertThat(selectedBy(base.get("Deployment", name).at("/spec/selector/matchLabels")))
                    .containsExactly(name);
            assertThat(selectedBy(base.get("PodDisruptionBudget", name).at("/spec/selector/matchLabels")))
                    .containsExactly(name);
        }
        assertThat(selectedBy(base.get("Service", "scsk-api").at("/spec/selector")))
                .containsExactly("scsk-api");
        assertThat(selectedBy(base.get("PodMonitor", "scsk").at("/spec/selector/matchLabels")))
                .isEqualTo(both);
    }

    private List<String> selectedBy(JsonNode labels) {
        return base.ofKind("Deployment").stream()
                .filter(deployment -> deployment
                        .at("/spec/template/metadata/labels")
                        .properties()
                        .containsAll(labels.properties()))
                .map(deployment -> deployment.at("/metadata/name").asText())
                .toList();
    }

    @Test
    void theMonitorScrapesWhatTheTestedPrometheusScrapes() {
        JsonNode scrape = Tools.parse(Tools.read(Prometheus.CONFIG)).at("/scrape_configs/0");
        JsonNode endpoint = base.get("PodMonitor", "scsk").at("/spec/podMetricsEndpoints/0");
        for (JsonNode deployment : base.ofKind("Deployment")) {
            assertThat(Manifests.address(deployment.at("/spec/template/spec/containers/0"), endpoint))
                    .hasPath(scrape.path("metrics_path").asText())
                    .hasPort(scrape.at("/dns_sd_configs/0/port").asInt());
            assertThat(deployment.at("/metadata/namespace")).isEqualTo(scrape.at("/relabel_configs/0/replacement"));
        }
    }

    @Test
    void theClusterGetsTheTestedAlerts() {
        assertThat(base.get("PrometheusRule", "scsk").path("spec"))
                .isEqualTo(Tools.parse(Tools.read(Prometheus.ALERTS)));
    }

    @Test
    void aWorkerHasTimeToHandItsJobsBack() {
        assertThat(worker.timeToHandBack()).isGreaterThanOrEqualTo(Duration.ofSeconds(20));
    }

    @Test
    void theScalerAsksForOneSlotForEachLongJob() {
        JsonNode scaler = base.get("ScaledObject", "scsk-worker").path("spec");
        JsonNode target =
                base.get("Deployment", scaler.at("/scaleTargetRef/name").asText());
        assertThat(target.path("spec").has("replicas")).isFalse();
        assertThat(scaler.at("/triggers/0/metadata/threshold").asText())
                .isEqualTo(worker.environment().get("SCSK_WORKER_SLOTS"));
    }

    // KEDA's definition leaves a trigger's metadata open, so a misspelt key would pass it.
    @Test
    void anUnknownBacklogNeverScalesTheFleetDown() {
        JsonNode scaler = base.get("ScaledObject", "scsk-worker").path("spec");
        assertThat(scaler.has("fallback")).isFalse();
        assertThat(scaler.path("triggers")).hasSize(2).allSatisfy(trigger -> {
            assertThat(trigger.path("metadata").fieldNames())
                    .toIterable()
                    .containsExactlyInAnyOrder("serverAddress", "query", "threshold", "ignoreNullValues");
            assertThat(trigger.at("/metadata/ignoreNullValues").asText()).isEqualTo("false");
        });
    }
}
