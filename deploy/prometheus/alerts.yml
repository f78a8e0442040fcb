# Every gateway reports the same values for what lives in Redis, so those are read with max, not sum.
groups:
  - name: loadbook
    rules:
      - alert: LoadbookGatewayDown
        expr: absent(loadbook_redis_up)
        for: 2m
        labels: { severity: page }
        annotations: { summary: No gateway answers. }
      - alert: LoadbookRedisDown
        expr: min(loadbook_redis_up) == 0
        for: 1m
        labels: { severity: page }
        annotations: { summary: A gateway cannot reach Redis and refuses jobs. }
      - alert: LoadbookServiceDown
        expr: max by (service) (loadbook_service_up) == 0
        for: 2m
        labels: { severity: page }
        annotations:
          summary: "No {{ $labels.service }} worker can take work, so jobs wait. It is dead, or Redis is full."
      - alert: LoadbookJobIsOld
        expr: max(loadbook_oldest_job_seconds) > 1800
        for: 5m
        labels: { severity: ticket }
        annotations: { summary: A job has been open for over half an hour. }
      - alert: LoadbookQueueIsLong
        expr: max by (service) (loadbook_queue_depth) > 200
        for: 10m
        labels: { severity: ticket }
        annotations: { summary: "The {{ $labels.service }} queue needs more workers." }
      - alert: LoadbookStagesAreRetried
        expr: sum by (service) (increase(loadbook_retries_total[15m])) > 5
        labels: { severity: ticket }
        annotations: { summary: "{{ $labels.service }} workers keep dying in the middle of work." }
      - alert: LoadbookInternalErrors
        # The counters start at zero. The last two terms catch an error that came before the first scrape.
        expr: >
          sum(increase(loadbook_http_requests_total{status="500"}[15m])) > 0
          or sum(increase(loadbook_calculations_total{outcome="error"}[15m])) > 0
          or sum(loadbook_http_requests_total{status="500"}
            unless last_over_time(loadbook_http_requests_total{status="500"}[1d] offset 15m)) > 0
          or sum(loadbook_calculations_total{outcome="error"}
            unless last_over_time(loadbook_calculations_total{outcome="error"}[1d] offset 15m)) > 0
        labels: { severity: ticket }
        annotations: { summary: A request or an item met an internal error. }
