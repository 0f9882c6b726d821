package io.scsk.deploy;

import static io.scsk.deploy.Compose.SERVICES;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Map;
import kafka.server.KafkaConfig;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("tools")
class ComposeTest {
    @Test
    void everyServiceIsCheckedPinnedAndPublishedOnLoopbackOnly() {
        assertThat(SERVICES.fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("kafka", "api", "worker", "prometheus", "grafana");
        assertThat(SERVICES).allSatisfy(service -> {
            assertThat(service.at("/healthcheck/test")).isNotEmpty();
            assertThat(service.path("ports"))
                    .allMatch(port -> port.path("host_ip").asText(port.asText()).startsWith("127.0.0.1"));
            if (!service.has("build")) {
                assertThat(service.path("image").asText()).matches(".+:v?\\d+\\.\\d+\\.\\d+");
            }
        });
    }

    @Test
    void workersCanBeMultipliedAndPrometheusFindsThem() {
        assertThat(SERVICES.path("worker").fieldNames()).toIterable().doesNotContain("ports", "container_name");
        JsonNode discovery = Tools.parse(Tools.read(Prometheus.CONFIG)).at("/scrape_configs/0/dns_sd_configs/0");
        assertThat(Tools.texts(discovery.path("names"))).containsExactlyInAnyOrder("api", "worker");
        assertThat(discovery.path("port").asText())
                .isEqualTo(Image.environment().get("QUARKUS_HTTP_PORT"));
    }

    @Test
    void aWorkerHasTimeToHandItsJobsBack() {
        assertThat(Compose.container("worker").timeToHandBack()).isGreaterThanOrEqualTo(Duration.ofSeconds(20));
    }

    @Test
    void kafkaKnowsEachOfItsSettingsAndIsWhereTheClientsLook() {
        Map<String, String> broker = Compose.brokerSettings();
        assertThat(KafkaConfig.configDef().names()).containsAll(broker.keySet());
        assertThat(SERVICES.at("/kafka/volumes").toString()).contains(broker.get("log.dirs"));
        for (String client : new String[] {"api", "worker"}) {
            assertThat(broker.get("advertised.listeners"))
                    .contains("://" + Compose.container(client).environment().get("KAFKA_BOOTSTRAP_SERVERS") + ",");
        }
    }

    // The broker of ComposeIT has these by default, so it would not miss them.
    @Test
    void kafkasOwnTopicsFitOneBroker() {
        Map<String, String> broker = Compose.brokerSettings();
        assertThat(KafkaConfig.configDef().names())
                .filteredOn(name -> name.matches("(offsets|transaction|share)\\..*\\.(replication\\.factor|min\\.isr)"))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(broker).containsEntry(name, "1"));
    }
}
