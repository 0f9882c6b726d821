# The rules of deploy/prometheus/alerts.yml, which Kustomize cannot wrap by itself. A test keeps the two equal.
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: scsk
spec:
  groups:
    - name: scsk
      rules:
        - alert: ScskBacklogGrowing
          expr: |
            max by (namespace, lane) (scsk_backlog_jobs)
              > max by (namespace, lane) (scsk_backlog_jobs offset 15m)
          for: 30m
          labels:
            severity: warning
          annotations:
            summary: The backlog of the {{ $labels.lane }} lane has grown for 30 minutes, to {{ $value }} jobs.

        - alert: ScskNoWorkers
          expr: |
            max by (namespace) (scsk_backlog_jobs) > 0
              unless on (namespace) (scsk_kafka_reachable == 1 and scsk_slots)
          for: 10m
          labels:
            severity: critical
          annotations:
            summary: Jobs are waiting, and no worker has reached Kafka for 10 minutes.

        - alert: ScskJobsFailing
          expr: |
            sum by (namespace) (
              increase(scsk_jobs_total{outcome="failed"}[15m]) > 0
                or (scsk_jobs_total{outcome="failed"} > 0 unless last_over_time(scsk_jobs_total[1h] offset 15m))
            )
          labels:
            severity: warning
          annotations:
            summary: A job ended as FAILED in the last 15 minutes.

        - alert: ScskDeadLetters
          expr: |
            sum by (namespace) (
              increase(scsk_dead_letters_total[15m]) > 0
                or (scsk_dead_letters_total > 0 unless last_over_time(scsk_dead_letters_total[1h] offset 15m))
            )
          labels:
            severity: warning
          annotations:
            summary: A record went to the dead-letter topic in the last 15 minutes.

        - alert: ScskLaneStuck
          expr: max by (namespace, lane, instance) (max_over_time(scsk_lane_stuck[10m])) == 1
          labels:
            severity: critical
          annotations:
            summary: The {{ $labels.lane }} lane of {{ $labels.instance }} stopped in the last 10 minutes.

        - alert: ScskSlotsIdleWhileJobsWait
          expr: |
            max by (namespace) (scsk_backlog_jobs{lane="long"}) > sum by (namespace) (scsk_slots)
              and sum by (namespace) (max_over_time(scsk_slots_busy[2m])) < sum by (namespace) (scsk_slots)
          for: 10m
          labels:
            severity: warning
          annotations:
            summary: Long jobs have waited beside an idle slot for 10 minutes.

        - alert: ScskBacklogUnknown
          expr: absent(scsk_backlog_jobs >= 0)
          for: 5m
          labels:
            severity: critical
          annotations:
            summary: The API has reported no backlog for 5 minutes, so workers are not being scaled.
