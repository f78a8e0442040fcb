# promtool test rules deploy/prometheus/alerts.test.yml
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: the last gateway goes
    interval: 1m
    input_series:
      - { series: 'loadbook_redis_up{instance="a"}', values: 1 1 stale }
      - { series: 'loadbook_redis_up{instance="b"}', values: 1x5 stale }
    alert_rule_test:
      - { alertname: LoadbookGatewayDown, eval_time: 7m }
      - alertname: LoadbookGatewayDown
        eval_time: 8m
        exp_alerts:
          - { exp_labels: { severity: page }, exp_annotations: { summary: No gateway answers. } }

  - name: one gateway of two loses Redis
    interval: 1m
    input_series:
      - { series: 'loadbook_redis_up{instance="a"}', values: 1x5 }
      - { series: 'loadbook_redis_up{instance="b"}', values: 1 1 0x3 }
    alert_rule_test:
      - { alertname: LoadbookRedisDown, eval_time: 2m }
      - alertname: LoadbookRedisDown
        eval_time: 3m
        exp_alerts:
          - exp_labels: { severity: page }
            exp_annotations: { summary: A gateway cannot reach Redis and refuses jobs. }

  - name: one service dies, and another only restarts
    interval: 1m
    input_series:
      - { series: 'loadbook_service_up{component="gateway", instance="a", service="snow"}', values: 1 0x5 }
      - { series: 'loadbook_service_up{component="gateway", instance="b", service="snow"}', values: 1 0x5 }
      - { series: 'loadbook_service_up{component="gateway", instance="a", service="wind"}', values: 1 0 1 0 1 1 }
    alert_rule_test:
      - { alertname: LoadbookServiceDown, eval_time: 2m }
      - alertname: LoadbookServiceDown
        eval_time: 3m
        exp_alerts:
          - exp_labels: { severity: page, service: snow }
            exp_annotations: { summary: "No snow worker can take work, so jobs wait. It is dead, or Redis is full." }

  - name: a job grows old
    interval: 1m
    input_series:
      - { series: 'loadbook_oldest_job_seconds{instance="a"}', values: 0+60x40 }
      - { series: 'loadbook_oldest_job_seconds{instance="b"}', values: 0+60x40 }
    alert_rule_test:
      - { alertname: LoadbookJobIsOld, eval_time: 35m }
      - alertname: LoadbookJobIsOld
        eval_time: 36m
        exp_alerts:
          - exp_labels: { severity: ticket }
            exp_annotations: { summary: A job has been open for over half an hour. }

  - name: one queue is long, and two gateways report a shorter one
    interval: 1m
    input_series:
      - { series: 'loadbook_queue_depth{instance="a", service="wind"}', values: 201x10 }
      - { series: 'loadbook_queue_depth{instance="a", service="snow"}', values: 150x10 }
      - { series: 'loadbook_queue_depth{instance="b", service="snow"}', values: 150x10 }
    alert_rule_test:
      - { alertname: LoadbookQueueIsLong, eval_time: 9m }
      - alertname: LoadbookQueueIsLong
        eval_time: 10m
        exp_alerts:
          - exp_labels: { severity: ticket, service: wind }
            exp_annotations: { summary: The wind queue needs more workers. }

  - name: retries add up over a service's workers
    interval: 1m
    input_series:
      - { series: 'loadbook_retries_total{instance="a", service="wind"}', values: 0x15 3x5 }
      - { series: 'loadbook_retries_total{instance="b", service="wind"}', values: 0x17 3x3 }
      - { series: 'loadbook_retries_total{instance="c", service="snow"}', values: 0x15 2x5 }
    alert_rule_test:
      - { alertname: LoadbookStagesAreRetried, eval_time: 17m }
      - alertname: LoadbookStagesAreRetried
        eval_time: 18m
        exp_alerts:
          - exp_labels: { severity: ticket, service: wind }
            exp_annotations: { summary: wind workers keep dying in the middle of work. }

  - name: the first request that fails, beside refusals
    interval: 1m
    input_series:
      - { series: 'loadbook_http_requests_total{route="/v1/reports", status="500"}', values: 0x19 1x20 }
      - { series: 'loadbook_http_requests_total{route="/v1/reports", status="422"}', values: 0+1x40 }
    alert_rule_test: &error-at-20m
      - { alertname: LoadbookInternalErrors, eval_time: 19m }
      - alertname: LoadbookInternalErrors
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: ticket }
            exp_annotations: { summary: A request or an item met an internal error. }
      - { alertname: LoadbookInternalErrors, eval_time: 36m }

  - name: the first item that fails
    interval: 1m
    input_series:
      - { series: 'loadbook_calculations_total{calculation="report", outcome="error"}', values: 0x19 1x20 }
    alert_rule_test: *error-at-20m

  - name: a request that fails before its gateway is first scraped
    interval: 1m
    input_series:
      - { series: 'loadbook_http_requests_total{route="/v1/reports", status="500"}', values: _x20 1x20 }
    alert_rule_test: *error-at-20m

  - name: an item that fails before its worker is first scraped
    interval: 1m
    input_series:
      - { series: 'loadbook_calculations_total{calculation="report", outcome="error"}', values: _x20 1x20 }
    alert_rule_test: *error-at-20m

  - name: an old error is not new after a gap in the scrapes
    interval: 1m
    input_series:
      - { series: 'loadbook_http_requests_total{route="/v1/reports", status="500"}', values: 1x19 _x30 1x10 }
    alert_rule_test:
      - { alertname: LoadbookInternalErrors, eval_time: 55m }
