package io.scsk.deploy;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Namespace;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.fabric8.openshift.api.model.monitoring.v1.PodMonitor;
import io.fabric8.openshift.api.model.monitoring.v1.PrometheusRule;
import io.strimzi.api.kafka.model.kafka.Kafka;
import io.strimzi.api.kafka.model.nodepool.KafkaNodePool;
import io.strimzi.api.kafka.model.topic.KafkaTopic;
import io.strimzi.api.kafka.model.user.KafkaUser;
import java.util.List;
import java.util.Optional;

/** Checks an object against its project's own model, in which no field may be unknown or of the wrong type. */
final class StrictModels {
    private static final List<Class<? extends HasMetadata>> MODELS = List.of(
            Namespace.class,
            ConfigMap.class,
            Service.class,
            Deployment.class,
            PodDisruptionBudget.class,
            PodMonitor.class,
            PrometheusRule.class,
            Kafka.class,
            KafkaNodePool.class,
            KafkaTopic.class,
            KafkaUser.class);

    private static final ObjectMapper STRICT = JsonMapper.builder()
            // The models keep unknown fields in a map; without that setter, Jackson refuses them.
            .annotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            })
            .withCoercionConfig(
                    String.class,
                    text -> text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
            .withCoercionConfig(
                    Integer.class, number -> number.setCoercion(CoercionInputShape.String, CoercionAction.Fail))
            .build();

    private StrictModels() {}

    static Optional<String> findFault(JsonNode object) {
        String kind = object.path("kind").asText();
        String apiVersion = object.path("apiVersion").asText();
        if (kind.equals("ScaledObject")) {
            return Optional.of(Tools.run("node", "src/test/keda/faults.cjs", object.toString()))
                    .filter(faults -> !faults.isEmpty());
        }
        for (Class<? extends HasMetadata> model : MODELS) {
            if (HasMetadata.getKind(model).equals(kind) && apiVersion(model).equals(apiVersion)) {
                try {
                    STRICT.treeToValue(object, model);
                    return Optional.empty();
                } catch (JsonProcessingException e) {
                    return Optional.of(e.getMessage());
                }
            }
        }
        return Optional.of("there is no model of " + kind + " in " + apiVersion);
    }

    // One class of Strimzi's serves v1 and v1beta2, and some name only the latter, which Strimzi 1.0 has dropped.
    private static String apiVersion(Class<?> model) {
        return HasMetadata.getApiVersion(model).replace("strimzi.io/v1beta2", "strimzi.io/v1");
    }
}
