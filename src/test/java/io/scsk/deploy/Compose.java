package io.scsk.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The Compose file, as {@code docker-compose config} resolves it when no variable is set. */
final class Compose {
    static final JsonNode SERVICES = Tools.parse(
                    Tools.run("env", "SCSK_API_TOKEN=", "WORKER_CPUS=", "WORKER_MEMORY=", "docker-compose", "config"))
            .required("services");

    private Compose() {}

    static Container container(String name) {
        JsonNode service = SERVICES.required(name);
        List<URI> probes = Tools.texts(service.at("/healthcheck/test")).stream()
                .filter(word -> word.startsWith("http://"))
                .map(URI::create)
                .toList();
        return new Container(
                Tools.texts(service.required("command")),
                environment(name),
                bytes(service.required("mem_limit").asText()),
                service.path("cpus").asInt(2),
                probes,
                Duration.parse("PT" + service.path("stop_grace_period").asText("10s")));
    }

    /** The broker's settings, by the rule of Kafka's image. */
    static Map<String, String> brokerSettings() {
        return environment("kafka").entrySet().stream()
                .collect(Collectors.toMap(
                        variable -> variable.getKey()
                                .replaceFirst("^KAFKA_", "")
                                .replace('_', '.')
                                .toLowerCase(Locale.ROOT),
                        Map.Entry::getValue));
    }

    private static Map<String, String> environment(String name) {
        Map<String, String> variables = new TreeMap<>();
        SERVICES.required(name).path("environment").forEachEntry((key, value) -> variables.put(key, value.asText()));
        return variables;
    }

    // Compose 1 keeps the unit, and later versions print bytes.
    private static long bytes(String size) {
        return size.endsWith("g") ? Long.parseLong(size.replace("g", "")) << 30 : Long.parseLong(size);
    }
}
