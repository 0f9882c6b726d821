package io.scsk.api;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.scsk.queue.QueueSettings;
import io.scsk.queue.Settings;
import io.smallrye.health.api.HealthType;
import io.smallrye.health.registry.HealthRegistries;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.jspecify.annotations.Nullable;

/** Starts and stops the API where {@code scsk.api.enabled} asks for one, and shuts its routes off elsewhere. */
@Singleton
final class ApiLifecycle {
    /** Ahead of Quarkus's own filters. */
    private static final int GATE_PRIORITY = 1000;

    private final Gate gate;
    private final @Nullable Api api;

    ApiLifecycle(Config config) {
        if (new Settings(config).flag("scsk.api.enabled", false)) {
            ApiSettings settings = ApiSettings.from(config);
            gate = new Gate(new AccessPolicy(settings));
            api = new Api(settings, QueueSettings.from(config));
        } else {
            gate = new Gate(null);
            api = null;
        }
    }

    /** Only the routes ask for it, and the gate lets no request reach them in a worker. */
    @Produces
    @Singleton
    Api api() {
        return Objects.requireNonNull(api);
    }

    void guard(@Observes Filters filters) {
        filters.register(gate, GATE_PRIORITY);
    }

    void start(@Observes StartupEvent event, MeterRegistry meters) {
        if (api == null) {
            return;
        }
        Follower follower = api.follower;
        follower.start();
        api.fleet.start(meters);
        HealthRegistries.getRegistry(HealthType.READINESS).register("api", () -> health(follower.whyNotReady()));
        HealthRegistries.getRegistry(HealthType.LIVENESS)
                .register(
                        "api",
                        () -> health(follower.isAlive() ? Optional.empty() : Optional.of("the index has stopped")));
    }

    private static HealthCheckResponse health(Optional<String> fault) {
        HealthCheckResponseBuilder health = HealthCheckResponse.named("api").status(fault.isEmpty());
        fault.ifPresent(reason -> health.withData("reason", reason));
        return health.build();
    }

    void stop(@Observes ShutdownEvent event) {
        if (api != null) {
            api.close();
        }
    }
}
