package io.scsk.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.testing.ScskProcess;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One of our containers, as a manifest or the Compose file describes it.
 *
 * @param probes the addresses that its health is read from, as seen inside it
 * @param grace how long after SIGTERM it is killed
 */
record Container(
        List<String> arguments,
        Map<String, String> environment,
        long memoryBytes,
        int cpus,
        List<URI> probes,
        Duration grace) {

    /** Runs the packaged application as the image would, with only the addresses changed, and without waiting. */
    ScskProcess start(String bootstrapServers) {
        Map<String, String> variables = new HashMap<>(Image.environment());
        variables.putAll(environment);
        int declaredPort = Integer.parseInt(variables.get("QUARKUS_HTTP_PORT"));
        assertThat(probes).isNotEmpty().allMatch(probe -> probe.getPort() == declaredPort);
        assertThat(variables).containsEntry("QUARKUS_HTTP_HOST", "0.0.0.0").containsKey("KAFKA_BOOTSTRAP_SERVERS");

        int port = ScskProcess.freePort();
        variables.put("QUARKUS_HTTP_HOST", "127.0.0.1");
        variables.put("QUARKUS_HTTP_PORT", String.valueOf(port));
        variables.put("KAFKA_BOOTSTRAP_SERVERS", bootstrapServers);
        List<String> jvm = new ArrayList<>(Image.jvmOptions());
        // The first two stand in for the container's limits; the last only shortens the start.
        jvm.addAll(List.of("-XX:MaxRAM=" + memoryBytes, "-XX:ActiveProcessorCount=" + cpus, "-XX:TieredStopAtLevel=1"));
        return new ScskProcess(jvm, variables, port, arguments);
    }

    ScskProcess awaitHealthy(ScskProcess process) {
        probes.forEach(probe -> process.awaitStatus(probe.getPath(), 200));
        return process;
    }

    Container with(String variable, String value) {
        Map<String, String> changed = new HashMap<>(environment);
        changed.put(variable, value);
        return new Container(arguments, changed, memoryBytes, cpus, probes, grace);
    }

    /** What is left of the grace for handing jobs back, once the worker has given up on finishing them. */
    Duration timeToHandBack() {
        return grace.minus(Duration.parse("PT" + environment.get("SCSK_WORKER_GRACE_PERIOD")));
    }
}
