"""What the frameworks cost with no work in them: `python -m benchmarks.floors echo PORT`, or `idle SERVICE`."""

import sys

from celery import Celery
from flask import Flask, jsonify, request
from redis import Redis

from loadbook_gateway.server import Server
from loadbook_runtime.queues import celery_app
from loadbook_runtime.settings import Settings, from_environment

DONE = "idle:done"


def echo(settings: Settings, port: int) -> None:
    app = Flask(__name__)
    app.add_url_rule("/v1/wind/walls", "echo", lambda: jsonify(request.get_json()), methods=["POST"])
    Server(app, settings, "127.0.0.1", port).run()


def idle_app(settings: Settings) -> Celery:
    app, redis = celery_app(settings, 5), Redis.from_url(settings.redis_url)

    @app.task(name="idle")
    def idle(is_last: bool) -> None:
        if is_last:
            redis.rpush(DONE, 1)

    return app


if __name__ == "__main__":
    if sys.argv[1] == "echo":
        echo(from_environment(), int(sys.argv[2]))
    else:
        worker_app = idle_app(from_environment())
        worker_app.set_default()
        quiet = dict.fromkeys(("without_gossip", "without_mingle", "without_heartbeat", "quiet"), True)
        worker_app.Worker(queues=[f"idle.{sys.argv[2]}"], concurrency=1, **quiet).start()
