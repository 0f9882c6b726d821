package io.scsk.api;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.subscription.BackPressureStrategy;
import io.smallrye.mutiny.subscription.MultiEmitter;
import io.vertx.core.Context;
import io.vertx.core.Vertx;

/**
 * A job's status, now and after each change until it is done. Each event is the whole status, so a slow client can
 * skip some and one that reconnects misses nothing. The state is touched only on the request's event loop, which
 * keeps the events in order and the network out of the index's lock.
 */
final class StatusStream {
    private static final long KEEP_ALIVE_MILLIS = 10_000;

    private final MultiEmitter<? super String> events;
    private String latest = "";

    private StatusStream(MultiEmitter<? super String> events) {
        this.events = events;
    }

    static Multi<String> of(String id, JobIndex index, Vertx vertx) {
        Context loop = vertx.getOrCreateContext();
        return Multi.createFrom()
                .emitter(
                        events -> {
                            StatusStream stream = new StatusStream(events);
                            Runnable unwatch = index.watch(id, entry -> loop.runOnContext(now -> stream.send(entry)));
                            long timer = vertx.setPeriodic(
                                    KEEP_ALIVE_MILLIS, tick -> loop.runOnContext(now -> stream.repeat()));
                            events.onTermination(() -> {
                                vertx.cancelTimer(timer);
                                unwatch.run();
                            });
                        },
                        BackPressureStrategy.LATEST);
    }

    private void send(JobEntry entry) {
        String status = Codec.text(JobStatus.of(entry));
        if (!status.equals(latest)) {
            latest = status;
            events.emit(status);
        }
        if (entry.outcome() != null) {
            events.complete();
        }
    }

    /** Keeps proxies from closing a quiet stream, and finds out when the client has gone. */
    private void repeat() {
        events.emit(latest);
    }
}
