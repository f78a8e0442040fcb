"""Prometheus metrics. Every label comes from a fixed set."""

import os
from collections.abc import Iterable, Iterator

from prometheus_client import REGISTRY, CollectorRegistry, Counter, Histogram, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.multiprocess import MultiProcessCollector
from prometheus_client.registry import Collector
from redis import RedisError

from loadbook.catalogue.entries import CATALOGUE, SERVICES
from loadbook_runtime.jobs import ENDED, KINDS, OPEN
from loadbook_runtime.metrics_folder import VARIABLE
from loadbook_runtime.queues import queue_length
from loadbook_runtime.store import Store

SECONDS = (0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 30, 120)

REQUESTS = Counter("loadbook_http_requests", "HTTP requests", ("route", "method", "status"))
LATENCY = Histogram("loadbook_http_request_seconds", "Time to answer a request", ("route",), buckets=SECONDS)
CALCULATIONS = Counter("loadbook_calculations", "Calculations and reports worked out", ("calculation", "outcome"))
STAGE_TIME = Histogram("loadbook_stage_seconds", "Time that a service spends on a chunk", ("service",), buckets=SECONDS)
QUEUE_WAIT = Histogram(
    "loadbook_queue_wait_seconds", "Time that a chunk waits for a service", ("service",), buckets=SECONDS
)
RETRIES = Counter("loadbook_retries", "Stages that were started again", ("service",))
WEBHOOKS = Counter("loadbook_webhooks", "Attempts to deliver a webhook", ("outcome",))


def start_errors_at_zero(*others: str) -> None:
    """A series that first appears at 1 shows no increase, so an alert would miss the first error."""
    for calculation in (*CATALOGUE, *others):
        CALCULATIONS.labels(calculation, "error")


class StoreCollector(Collector):
    """What all services share, read from Redis at each scrape. Every gateway reports the same values."""

    def __init__(self, store: Store) -> None:
        self.store = store

    def collect(self) -> Iterator[Metric]:
        try:
            families = list(self._read())
        except RedisError:
            families = []
        yield GaugeMetricFamily("loadbook_redis_up", "Whether Redis answers", value=bool(families))
        yield from families

    def _read(self) -> Iterator[Metric]:
        counts, oldest = self.store.statistics()
        jobs = GaugeMetricFamily("loadbook_jobs", "Jobs that have not ended", labels=("kind", "status"))
        ended = CounterMetricFamily("loadbook_jobs_ended", "Jobs that have ended", labels=("kind", "status"))
        for kind in KINDS:
            for status in (*OPEN, *ENDED):
                (jobs if status in OPEN else ended).add_metric((kind, status), counts.get(f"{kind}:{status}", 0))
        depth = GaugeMetricFamily("loadbook_queue_depth", "Messages that wait in a queue", labels=("service",))
        up = GaugeMetricFamily("loadbook_service_up", "Whether a worker of the service is ready", labels=("service",))
        for service, alive in self.store.services_alive(SERVICES).items():
            depth.add_metric((service,), queue_length(self.store.redis, service))
            up.add_metric((service,), alive)
        yield from (jobs, ended, depth, up)
        yield GaugeMetricFamily("loadbook_oldest_job_seconds", "Age of the oldest job that has not ended", value=oldest)


def exposition(extra: Iterable[Collector] = ()) -> bytes:
    registry = CollectorRegistry()
    if os.environ.get(VARIABLE):
        MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    else:
        registry.register(REGISTRY)
    for collector in extra:
        registry.register(collector)
    return generate_latest(registry)
