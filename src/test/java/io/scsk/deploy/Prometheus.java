package io.scsk.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestQueue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A real Prometheus on our configuration, which scrapes more often and is given its targets in place of DNS. */
final class Prometheus implements AutoCloseable {
    static final String CONFIG = "deploy/prometheus/prometheus.yml";
    static final String ALERTS = "deploy/prometheus/alerts.yml";

    private static final HttpClient HTTP = HttpClient.newHttpClient();

    /** One series of an instant query. */
    record Sample(JsonNode labels, double value) {}

    private final int port = ScskProcess.freePort();
    private final int targets;
    private final Process process;

    Prometheus(Path folder, ScskProcess... scraped) throws IOException {
        targets = scraped.length;
        ObjectNode config = (ObjectNode) Tools.parse(Tools.read(CONFIG));
        config.withObject("/global").put("scrape_interval", "1s").put("evaluation_interval", "1s");
        ObjectNode scrape = (ObjectNode) config.requiredAt("/scrape_configs/0");
        scrape.remove("dns_sd_configs");
        for (ScskProcess target : scraped) {
            scrape.withArray("/static_configs").addObject().putArray("targets").add("127.0.0.1:" + target.port());
        }
        Tools.YAML.writeValue(folder.resolve("prometheus.yml").toFile(), config);
        Files.copy(Path.of(ALERTS), folder.resolve(Path.of(ALERTS).getFileName()));
        process = new ProcessBuilder(
                        "prometheus",
                        "--config.file=" + folder.resolve("prometheus.yml"),
                        "--storage.tsdb.path=" + folder.resolve("data"),
                        "--web.listen-address=127.0.0.1:" + port)
                .redirectErrorStream(true)
                .redirectOutput(Path.of("target/prometheus.log").toFile())
                .start();
    }

    void awaitEveryTarget() {
        TestQueue.patiently("Prometheus to scrape every target; see target/prometheus.log")
                .ignoreException(UncheckedIOException.class)
                .until(() -> query("up == 1").size() == targets);
    }

    List<Sample> query(String promql) {
        return get("query?query=" + URLEncoder.encode(promql, StandardCharsets.UTF_8))
                .required("result")
                .valueStream()
                .map(series -> new Sample(series.path("metric"), number(series.at("/value/1"))))
                .toList();
    }

    private static double number(JsonNode value) {
        return Double.parseDouble(value.asText().replace("Inf", "Infinity"));
    }

    /** The data of an answer of the HTTP API. */
    JsonNode get(String route) {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/v1/" + route))
                .build();
        try {
            HttpResponse<String> response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
            if (response.statusCode() != 200) {
                throw new IOException(route + " answered " + response.statusCode() + ": " + response.body());
            }
            return Tools.parse(response.body()).required("data");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
