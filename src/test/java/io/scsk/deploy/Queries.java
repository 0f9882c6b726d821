package io.scsk.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The PromQL in the dashboard, the alerts and the scaler. */
final class Queries {
    private static final Pattern NOT_A_METRIC =
            Pattern.compile("\\b(by|on|without|ignoring) ?\\([^)]*\\)|\\[[^]]*]|\\boffset \\w+");
    private static final Pattern SELECTOR = Pattern.compile("\\b[a-zA-Z_][\\w:]*+(?! *\\()(\\{[^}]*})?");
    private static final Set<String> OPERATORS = Set.of("and", "or", "unless", "bool");
    private static final Pattern LEGEND_LABEL = Pattern.compile("\\{\\{(\\w+)}}");

    /** A query of the dashboard, and the labels that its legend shows. */
    record Drawn(String promql, List<String> labels) {}

    private Queries() {}

    static List<Drawn> ofDashboard() {
        return dashboard().findParents("expr").stream()
                .map(target -> new Drawn(
                        target.get("expr")
                                .asText()
                                .replace("$namespace", "scsk")
                                .replace("$__rate_interval", "5m")
                                .replace("$__range", "1h"),
                        LEGEND_LABEL
                                .matcher(target.path("legendFormat").asText())
                                .results()
                                .map(label -> label.group(1))
                                .toList()))
                .toList();
    }

    static JsonNode dashboard() {
        return Tools.parse(Tools.read("deploy/grafana/dashboards/scsk.json"));
    }

    static List<String> ofAlerts() {
        return Tools.parse(Tools.read(Prometheus.ALERTS)).findValuesAsText("expr");
    }

    static List<String> ofScaler() {
        return Manifests.render(Manifests.BASE)
                .get("ScaledObject", "scsk-worker")
                .findValuesAsText("query");
    }

    /** Each metric that a query names, with its label matchers. */
    static List<String> selectors(String promql) {
        return SELECTOR.matcher(NOT_A_METRIC.matcher(promql).replaceAll(" "))
                .results()
                .map(MatchResult::group)
                .filter(word -> !OPERATORS.contains(word))
                .toList();
    }
}
