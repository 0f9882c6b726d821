package io.scsk.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import io.scsk.testing.ScskProcess;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Plays KEDA and its pod autoscaler: starts and stops real workers as a ScaledObject's triggers ask. */
final class Autoscaler implements AutoCloseable {
    /** Stands in for the cooldown and the stabilisation window, which are minutes. */
    static final Duration PATIENCE_BEFORE_SHRINKING = Duration.ofSeconds(2);

    private final JsonNode spec;
    private final Prometheus prometheus;
    private final Supplier<ScskProcess> newWorker;
    private final List<ScskProcess> running = new ArrayList<>();
    private final List<ScskProcess> stopped = new ArrayList<>();
    private final List<Integer> sizes = new ArrayList<>(List.of(0));
    private long lastFullyNeeded = System.nanoTime();

    Autoscaler(JsonNode scaledObject, Prometheus prometheus, Supplier<ScskProcess> newWorker) {
        this.spec = scaledObject.required("spec");
        this.prometheus = prometheus;
        this.newWorker = newWorker;
    }

    /** Polls once, and returns the number of workers after it. */
    int poll() {
        int wanted = wanted();
        if (wanted >= running.size()) {
            lastFullyNeeded = System.nanoTime();
        }
        while (running.size() < wanted) {
            running.add(newWorker.get());
        }
        while (running.size() > wanted && System.nanoTime() - lastFullyNeeded > PATIENCE_BEFORE_SHRINKING.toNanos()) {
            ScskProcess worker = running.remove(0);
            worker.terminate();
            stopped.add(worker);
        }
        if (sizes.get(sizes.size() - 1) != running.size()) {
            sizes.add(running.size());
        }
        return running.size();
    }

    private int wanted() {
        int wanted = spec.required("minReplicaCount").asInt();
        for (JsonNode trigger : spec.required("triggers")) {
            List<Prometheus.Sample> samples =
                    prometheus.query(trigger.requiredAt("/metadata/query").asText());
            if (samples.size() != 1 || Double.isNaN(samples.get(0).value())) {
                // An error to KEDA, under which the other triggers can still add workers.
                wanted = Math.max(wanted, running.size());
            } else {
                double threshold = trigger.requiredAt("/metadata/threshold").asDouble();
                wanted = Math.max(wanted, (int) Math.ceil(samples.get(0).value() / threshold));
            }
        }
        return Math.min(wanted, spec.required("maxReplicaCount").asInt());
    }

    List<ScskProcess> running() {
        return List.copyOf(running);
    }

    List<ScskProcess> stopped() {
        return List.copyOf(stopped);
    }

    /** Each size that the fleet has had, in order. */
    List<Integer> sizes() {
        return List.copyOf(sizes);
    }

    @Override
    public void close() {
        running.forEach(ScskProcess::close);
        stopped.forEach(ScskProcess::close);
    }
}
