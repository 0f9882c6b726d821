global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: scsk
    metrics_path: /q/metrics
    # Docker's DNS answers a service's name with the address of each of its replicas.
    dns_sd_configs:
      - names: [api, worker]
        type: A
        port: 8080
        refresh_interval: 10s
    relabel_configs:
      # Kubernetes sets this label, and the alerts and the dashboard tell fleets apart by it.
      - target_label: namespace
        replacement: scsk
