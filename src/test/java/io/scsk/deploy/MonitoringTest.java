package io.scsk.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class MonitoringTest {
    private static final String ALERT_TESTS = "deploy/prometheus/alerts.test.yml";

    @Test
    @Tag("tools")
    void promtoolAcceptsTheConfigurationAndTheAlertsFireAsTested() {
        assertThat(Tools.run("promtool", "check", "config", Prometheus.CONFIG)).contains("SUCCESS");
        assertThat(Tools.run("promtool", "test", "rules", ALERT_TESTS)).contains("SUCCESS");
    }

    @Test
    void everyAlertHasATestAndAdvice() {
        List<String> alerts = Tools.parse(Tools.read(Prometheus.ALERTS)).findValuesAsText("alert");
        List<String> seenToFire = Tools.parse(Tools.read(ALERT_TESTS)).findParents("exp_alerts").stream()
                .map(test -> test.path("alertname").asText())
                .toList();
        assertThat(seenToFire).containsAll(alerts);
        assertThat(Tools.read("docs/operations.md")).contains(alerts);
    }

    @Test
    void everyPanelHasAQueryOnTheChosenPrometheus() {
        JsonNode dashboard = Queries.dashboard();
        assertThat(dashboard.at("/templating/list").findValuesAsText("name"))
                .containsExactly("datasource", "namespace");
        assertThat(dashboard.path("panels")).isNotEmpty().allSatisfy(panel -> {
            assertThat(panel.at("/datasource/uid").asText()).isEqualTo("${datasource}");
            assertThat(panel.findValuesAsText("expr")).isNotEmpty().allMatch(query -> query.contains("$namespace"));
        });
    }

    @Test
    void selectorsAreFoundInAnyPartOfAQuery() {
        assertThat(Queries.selectors("sum by (a, b) (rate(x_total{c=\"d\"}[5m] offset 1h)) > 2 and on (a) (y or z{})"))
                .containsExactly("x_total{c=\"d\"}", "y", "z{}");
    }
}
