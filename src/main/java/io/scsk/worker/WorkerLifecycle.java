package io.scsk.worker;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.scsk.queue.Lane;
import io.scsk.queue.Settings;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;
import org.jspecify.annotations.Nullable;

/** Runs the worker inside Quarkus if {@code scsk.worker.enabled} says so, and answers its probes. */
@Singleton
class WorkerLifecycle {
    private @Nullable WorkerSettings settings;
    private volatile @Nullable Worker worker;

    /** Before the connector starts, which would bury the message about a bad setting in a stack trace. */
    void readSettings(@Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE) StartupEvent event, Config config) {
        if (new Settings(config).flag("scsk.worker.enabled", false)) {
            settings = WorkerSettings.from(config);
        }
    }

    void start(@Observes StartupEvent event, Instance<Channels> channels, MeterRegistry registry) {
        if (settings != null) {
            Worker started = new Worker(settings, channels.get(), registry);
            worker = started;
            started.start();
        }
    }

    /** This event comes while HTTP still serves, so probes and metrics last through the grace period. */
    void drain(@Observes ShutdownDelayInitiatedEvent event) throws InterruptedException {
        stop();
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        stop();
    }

    private void stop() throws InterruptedException {
        Worker running = worker;
        if (running != null) {
            running.stop();
        }
    }

    @Produces
    @Liveness
    @Singleton
    HealthCheck lanes() {
        return () -> {
            HealthCheckResponseBuilder response =
                    HealthCheckResponse.named("worker-lanes").up();
            for (Lane lane : Lane.values()) {
                health().flatMap(health -> health.watchdog().fault(lane))
                        .ifPresent(fault -> response.down().withData(lane.id(), fault));
            }
            return response.build();
        };
    }

    @Produces
    @Readiness
    @Singleton
    HealthCheck kafka() {
        return () -> {
            HealthCheckResponseBuilder response = HealthCheckResponse.named("worker-kafka");
            List<String> reasons = health().map(Health::whyNotReady).orElse(List.of());
            return reasons.isEmpty()
                    ? response.up().build()
                    : response.down()
                            .withData("reason", String.join("; ", reasons))
                            .build();
        };
    }

    private Optional<Health> health() {
        return Optional.ofNullable(worker).map(Worker::health);
    }
}
