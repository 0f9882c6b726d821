# promtool test rules deploy/prometheus/alerts.test.yml
rule_files:
  - alerts.yml

tests:
  - name: a backlog that keeps growing alerts, and a burst that drains does not
    interval: 1m
    input_series:
      - series: scsk_backlog_jobs{namespace="a", lane="long", instance="api-1"}
        values: 0+1x60
      - series: scsk_backlog_jobs{namespace="a", lane="long", instance="api-2"}
        values: 0+1x60
      - series: scsk_backlog_jobs{namespace="a", lane="intake", instance="api-1"}
        values: 0x20 9000-100x40
    alert_rule_test:
      - {alertname: ScskBacklogGrowing, eval_time: 40m}
      - alertname: ScskBacklogGrowing
        eval_time: 55m
        exp_alerts:
          - exp_labels: {namespace: a, lane: long, severity: warning}
            exp_annotations: {summary: "The backlog of the long lane has grown for 30 minutes, to 55 jobs."}

  - name: jobs need a worker that reaches Kafka, and an empty queue needs none
    interval: 1m
    input_series:
      - {series: 'scsk_backlog_jobs{namespace="unserved", lane="long"}', values: 3x20}
      - {series: 'scsk_backlog_jobs{namespace="empty", lane="long"}', values: 0x20}
      - {series: 'scsk_backlog_jobs{namespace="served", lane="long"}', values: 3x20}
      - {series: 'scsk_kafka_reachable{namespace="served"}', values: 1x20}
      - {series: 'scsk_slots{namespace="served"}', values: 2x20}
      - {series: 'scsk_backlog_jobs{namespace="cut-off", lane="intake"}', values: 3x20}
      - {series: 'scsk_kafka_reachable{namespace="cut-off"}', values: 0x20}
      - {series: 'scsk_slots{namespace="cut-off"}', values: 2x20}
    alert_rule_test:
      - {alertname: ScskNoWorkers, eval_time: 9m}
      - alertname: ScskNoWorkers
        eval_time: 11m
        exp_alerts:
          - exp_labels: {namespace: unserved, severity: critical}
            exp_annotations: &no-workers
              summary: Jobs are waiting, and no worker has reached Kafka for 10 minutes.
          - exp_labels: {namespace: cut-off, severity: critical}
            exp_annotations: *no-workers

  - name: a failure alerts for a while, also one that came before a worker's first scrape
    interval: 1m
    input_series:
      - {series: 'scsk_jobs_total{namespace="old", outcome="failed"}', values: 0x20 1x40}
      - {series: 'scsk_jobs_total{namespace="new", outcome="failed"}', values: _x20 1x40}
      - {series: 'scsk_jobs_total{namespace="users-fault", outcome="rejected"}', values: 0+1x60}
      - {series: 'scsk_dead_letters_total{namespace="old"}', values: 0x20 1x40}
      - {series: 'scsk_dead_letters_total{namespace="new"}', values: _x20 1x40}
    alert_rule_test:
      - {alertname: ScskJobsFailing, eval_time: 19m}
      - {alertname: ScskDeadLetters, eval_time: 19m}
      - alertname: ScskJobsFailing
        eval_time: 25m
        exp_alerts:
          - exp_labels: {namespace: old, severity: warning}
            exp_annotations: &failed
              summary: A job ended as FAILED in the last 15 minutes.
          - exp_labels: {namespace: new, severity: warning}
            exp_annotations: *failed
      - alertname: ScskDeadLetters
        eval_time: 25m
        exp_alerts:
          - exp_labels: {namespace: old, severity: warning}
            exp_annotations: &dead
              summary: A record went to the dead-letter topic in the last 15 minutes.
          - exp_labels: {namespace: new, severity: warning}
            exp_annotations: *dead
      - {alertname: ScskJobsFailing, eval_time: 40m}
      - {alertname: ScskDeadLetters, eval_time: 40m}

  - name: a stuck lane still alerts after its worker was restarted
    interval: 1m
    input_series:
      - {series: 'scsk_lane_stuck{namespace="a", lane="intake", instance="w"}', values: 0x4 1 0x20}
      - {series: 'scsk_lane_stuck{namespace="a", lane="long", instance="w"}', values: 0x25}
    alert_rule_test:
      - {alertname: ScskLaneStuck, eval_time: 4m}
      - alertname: ScskLaneStuck
        eval_time: 10m
        exp_alerts:
          - exp_labels: {namespace: a, lane: intake, instance: w, severity: critical}
            exp_annotations: {summary: The intake lane of w stopped in the last 10 minutes.}
      - {alertname: ScskLaneStuck, eval_time: 20m}

  - name: an idle slot alerts only while jobs wait
    interval: 1m
    input_series:
      - {series: 'scsk_backlog_jobs{namespace="stalled", lane="long"}', values: 50x20}
      - {series: 'scsk_slots{namespace="stalled"}', values: 4x20}
      - {series: 'scsk_slots_busy{namespace="stalled"}', values: 1x20}
      - {series: 'scsk_backlog_jobs{namespace="full", lane="long"}', values: 50x20}
      - {series: 'scsk_slots{namespace="full"}', values: 4x20}
      - {series: 'scsk_slots_busy{namespace="full"}', values: 4x20}
      - {series: 'scsk_backlog_jobs{namespace="quiet", lane="long"}', values: 1x20}
      - {series: 'scsk_slots{namespace="quiet"}', values: 4x20}
      - {series: 'scsk_slots_busy{namespace="quiet"}', values: 1x20}
    alert_rule_test:
      - alertname: ScskSlotsIdleWhileJobsWait
        eval_time: 15m
        exp_alerts:
          - exp_labels: {namespace: stalled, severity: warning}
            exp_annotations: {summary: Long jobs have waited beside an idle slot for 10 minutes.}

  - name: the backlog is unknown while Kafka is away, and when the API is gone
    interval: 1m
    input_series:
      - {series: 'scsk_backlog_jobs{lane="long"}', values: 0x9 NaN NaN NaN NaN NaN NaN NaN 0x9 stale}
    alert_rule_test:
      - {alertname: ScskBacklogUnknown, eval_time: 9m}
      - alertname: ScskBacklogUnknown
        eval_time: 16m
        exp_alerts: &unknown
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: The API has reported no backlog for 5 minutes, so workers are not being scaled.
      - {alertname: ScskBacklogUnknown, eval_time: 20m}
      - {alertname: ScskBacklogUnknown, eval_time: 35m, exp_alerts: *unknown}
