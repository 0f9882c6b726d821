package io.scsk.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import io.fabric8.kubernetes.api.model.Quantity;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The objects that {@code kubectl kustomize} renders from one folder. */
record Manifests(List<JsonNode> objects) {
    static final String BASE = "k8s";
    static final String OWN_KAFKA = "k8s/overlays/own-kafka";
    static final String STRIMZI = "k8s/overlays/strimzi";

    private static final Map<String, Manifests> RENDERED = new ConcurrentHashMap<>();

    static Manifests render(String folder) {
        return RENDERED.computeIfAbsent(
                folder, unused -> new Manifests(Tools.parseAll(Tools.run("kubectl", "kustomize", folder))));
    }

    List<JsonNode> ofKind(String kind) {
        return objects.stream()
                .filter(object -> object.path("kind").asText().equals(kind))
                .toList();
    }

    JsonNode get(String kind, String name) {
        return ofKind(kind).stream()
                .filter(object -> object.at("/metadata/name").asText().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("there is no " + kind + " named " + name));
    }

    /**
     * Resolves a Deployment's container as the kubelet would.
     *
     * @param provided the Secrets and ConfigMaps that the operator makes, by name
     */
    Container container(String deployment, Map<String, Map<String, String>> provided) {
        JsonNode pod = get("Deployment", deployment).at("/spec/template/spec");
        JsonNode container = pod.at("/containers/0");
        Map<String, String> environment = new HashMap<>();
        for (JsonNode source : container.path("envFrom")) {
            String name = source.at("/configMapRef/name").asText();
            if (source.at("/configMapRef/optional").asBoolean()) {
                environment.putAll(provided.getOrDefault(name, Map.of()));
            } else {
                get("ConfigMap", name).path("data").forEachEntry((key, value) -> environment.put(key, value.asText()));
            }
        }
        for (JsonNode variable : container.path("env")) {
            environment.put(variable.required("name").asText(), valueOf(variable, deployment, provided));
        }
        return new Container(
                Tools.texts(container.required("args")),
                environment,
                amount(container.requiredAt("/resources/limits/memory")),
                (int) amount(container.requiredAt("/resources/limits/cpu")),
                Stream.of("startupProbe", "livenessProbe", "readinessProbe")
                        .map(probe ->
                                address(container, container.required(probe).required("httpGet")))
                        .toList(),
                Duration.ofSeconds(pod.path("terminationGracePeriodSeconds").asInt(30)));
    }

    /** Where something with a path and a port's name, such as a probe, points to in the container. */
    static URI address(JsonNode container, JsonNode pointer) {
        JsonNode port = container
                .required("ports")
                .valueStream()
                .filter(candidate -> candidate.path("name").equals(pointer.required("port")))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no port is named as in " + pointer));
        return URI.create("http://127.0.0.1:" + port.required("containerPort")
                + pointer.required("path").asText());
    }

    private static String valueOf(JsonNode variable, String podName, Map<String, Map<String, String>> provided) {
        if (variable.has("value")) {
            return variable.get("value").asText();
        }
        if (variable.at("/valueFrom/fieldRef/fieldPath").asText().equals("metadata.name")) {
            return podName;
        }
        JsonNode secret = variable.requiredAt("/valueFrom/secretKeyRef");
        return Objects.requireNonNull(
                provided.getOrDefault(secret.path("name").asText(), Map.of())
                        .get(secret.path("key").asText()),
                () -> "nothing provides " + secret);
    }

    private static long amount(JsonNode quantity) {
        return new Quantity(quantity.asText()).getNumericalAmount().longValueExact();
    }
}
