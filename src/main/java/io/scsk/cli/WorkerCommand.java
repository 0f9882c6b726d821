package io.scsk.cli;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        header = "Solve the jobs on a Kafka topic.",
        description = "Health and metrics are served at /q/health and /q/metrics.",
        abbreviateSynopsis = true,
        footer = "%nExample:%n  scsk worker --bootstrap localhost:9092 --slots 2 --port 8081")
final class WorkerCommand implements Callable<Integer> {
    private static final int MAX_SLOTS = 1000;

    @Mixin
    ServerOptions serverOptions = new ServerOptions();

    @Option(
            names = "--slots",
            paramLabel = "N",
            description = "Long jobs to run at a time. Default: SCSK_WORKER_SLOTS, or by the processors.")
    @Nullable
    Integer slots;

    @Override
    public Integer call() {
        Server.checkRange("--slots", slots, 0, MAX_SLOTS);
        serverOptions.apply();
        Server.set("scsk.worker.slots", slots);
        Server.setRoles(true, false);
        return Server.serve();
    }
}
