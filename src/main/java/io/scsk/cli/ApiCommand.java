package io.scsk.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        header = "Serve the REST API and the dashboard.",
        description = "On an address other than loopback it needs a bearer token in SCSK_API_TOKEN.",
        abbreviateSynopsis = true,
        footer = "%nExample:%n  scsk api --bootstrap localhost:9092 --port 8080")
final class ApiCommand implements Callable<Integer> {
    @Mixin
    ServerOptions serverOptions = new ServerOptions();

    @Override
    public Integer call() {
        serverOptions.apply();
        Server.setRoles(false, true);
        return Server.serve();
    }
}
