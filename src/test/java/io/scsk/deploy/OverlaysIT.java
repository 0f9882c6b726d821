package io.scsk.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.scsk.job.Job;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestQueue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pods of each overlay as plain processes, against a broker that demands TLS, a login and rights. */
@Tag("tools")
class OverlaysIT {
    private static final String TOKEN = "the-token-of-this-test";
    private static final String TRUST_STORE = "KAFKA_SSL_TRUSTSTORE_LOCATION";

    private static SecureKafka kafka;

    private final Manifests strimzi = Manifests.render(Manifests.STRIMZI);

    @BeforeAll
    static void startKafka(@TempDir Path folder) throws IOException {
        kafka = new SecureKafka(folder, Manifests.render(Manifests.STRIMZI).get("Kafka", "scsk"));
    }

    @AfterAll
    static void stopKafka() {
        kafka.close();
    }

    @Test
    void strimzisTopicsAndRightsAreEnough() throws Exception {
        JsonNode user = strimzi.ofKind("KafkaUser").get(0);
        String name = user.at("/metadata/name").asText();
        String login = kafka.addUser(name, user.at("/spec/authorization/acls"));
        kafka.addTopics(strimzi.ofKind("KafkaTopic"));

        // Strimzi names a user's Secret after the user, and the Service and the CA's Secret after the cluster.
        JsonNode cluster = strimzi.get(
                "Kafka", user.at("/metadata/labels/strimzi.io~1cluster").asText());
        String clusterName = cluster.at("/metadata/name").asText();
        Map<String, Map<String, String>> provided =
                Map.of("scsk-api", Map.of("token", TOKEN), name, Map.of("sasl.jaas.config", login));
        assertThat(strimzi.container("scsk-worker", provided).environment())
                .containsEntry(
                        "KAFKA_BOOTSTRAP_SERVERS",
                        clusterName + "-kafka-bootstrap:" + cluster.at("/spec/kafka/listeners/0/port"));
        assertThat(strimzi.get("Deployment", "scsk-worker").findValuesAsText("secretName"))
                .containsExactly(clusterName + "-cluster-ca-cert");

        serveBothLanes(strimzi, provided, "scsk");
    }

    @Test
    void onAKafkaOfOnesOwnTheFleetCreatesTheTopicsThatStrimziWould() throws Exception {
        String login = kafka.addUser("own", Tools.parse("""
                - resource: {type: topic, name: own., patternType: prefix}
                  operations: [Create, Read, Write]
                - resource: {type: group, name: own., patternType: prefix}
                  operations: [Read]
                """));
        serveBothLanes(
                Manifests.render(Manifests.OWN_KAFKA),
                Map.of(
                        "scsk-api", Map.of("token", TOKEN),
                        "scsk-kafka", Map.of("sasl.jaas.config", login),
                        "scsk-settings", Map.of("SCSK_TOPICS_PREFIX", "own")),
                "own");

        List<String> declared = new ArrayList<>();
        for (JsonNode topic : strimzi.ofKind("KafkaTopic")) {
            String name = topic.at("/metadata/name").asText().replace("scsk.", "own.");
            declared.add(name);
            assertThat(kafka.admin
                            .describeTopics(List.of(name))
                            .allTopicNames()
                            .get()
                            .get(name)
                            .partitions())
                    .hasSize(topic.at("/spec/partitions").asInt());
            assertThat(settingsOf(name)).as(name).isEqualTo(SecureKafka.forOneBroker(topic.at("/spec/config")));
        }
        assertThat(kafka.admin.listTopics().names().get())
                .filteredOn(name -> name.startsWith("own."))
                .containsExactlyInAnyOrderElementsOf(declared);
    }

    private static void serveBothLanes(Manifests manifests, Map<String, Map<String, String>> provided, String prefix)
            throws Exception {
        Container api = withCertificate(manifests, "scsk-api", provided);
        Container worker = withCertificate(manifests, "scsk-worker", provided);
        try (ScskProcess front = api.start(kafka.secureAddress);
                ScskProcess solver = worker.start(kafka.secureAddress);
                TestQueue queue = new TestQueue(
                        kafka.broker,
                        Map.of("kafka.bootstrap.servers", kafka.openAddress, "scsk.topics.prefix", prefix))) {
            api.awaitHealthy(front);
            worker.awaitHealthy(solver);
            List<Job> jobs = List.of(Load.smallJobs(1).get(0), Load.longJob("long", 0.5));
            assertThat(Load.post(front, TOKEN, jobs)).isEqualTo(202);
            Load.awaitValidAnswers(queue, jobs);
            // The autoscaler depends on this, and reading it takes rights of its own.
            TestQueue.patiently("the backlog")
                    .until(() -> front.get("/q/metrics").body().contains("scsk_backlog_jobs{")
                            && front.metric("scsk_backlog_jobs") == 0);
        }
    }

    /** Stands in for mounting the CA's Secret, once the variable is seen to point into that mount. */
    private static Container withCertificate(
            Manifests manifests, String deployment, Map<String, Map<String, String>> provided) {
        JsonNode pod = manifests.get("Deployment", deployment).at("/spec/template/spec");
        JsonNode volume = pod.path("volumes").findParent("secret");
        Container container = manifests.container(deployment, provided);
        assertThat(pod.at("/containers/0/volumeMounts"))
                .filteredOn(mount -> mount.path("name").equals(volume.path("name")))
                .extracting(mount -> mount.path("mountPath").asText() + "/"
                        + volume.at("/secret/items/0/path").asText())
                .containsExactly(container.environment().get(TRUST_STORE));
        return container.with(TRUST_STORE, kafka.certificate.toString());
    }

    private static Map<String, String> settingsOf(String topic) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return kafka.admin.describeConfigs(List.of(resource)).all().get().get(resource).entries().stream()
                .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
    }
}
