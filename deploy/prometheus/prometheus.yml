global:
  scrape_interval: 15s

rule_files: [alerts.yml]

# A service's name resolves to every one of its replicas.
scrape_configs:
  - job_name: loadbook-gateway
    dns_sd_configs:
      - { names: [gateway], type: A, port: 8000 }
  - job_name: loadbook-workers
    dns_sd_configs:
      - { names: [wind, snow, thermal, sheeting, reports], type: A, port: 9100 }
