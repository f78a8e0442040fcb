"""The deployment files, checked without a Docker engine."""

import json
import re
import shutil
import subprocess

import kubernetes_validate
import pytest
import yaml

from loadbook.catalogue.entries import SERVICES
from loadbook.version import VERSION
from loadbook_runtime.settings import SettingsError, from_environment
from tests.support.inputs import hall
from tests.support.stack import KEY, LOADBOOK, ROOT, Api, Stack, eventually, free_port, needs

DEPLOY = ROOT / "deploy"
COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
MANIFESTS = [one for path in sorted(DEPLOY.glob("kubernetes/*.yaml")) for one in yaml.safe_load_all(path.read_text())]
ALERTS = {
    rule["alert"]: rule for rule in yaml.safe_load((DEPLOY / "prometheus/alerts.yml").read_text())["groups"][0]["rules"]
}


def composed(folder):
    """The services as docker-compose reads them, which it does before every command, `down` too."""
    shutil.copy(ROOT / "docker-compose.yml", folder)
    done = subprocess.run([needs("docker-compose"), "config"], cwd=folder, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return yaml.safe_load(done.stdout)["services"]


def test_compose_needs_no_variable_and_builds_the_image_once(tmp_path):
    services = composed(tmp_path)
    assert set(services) == {"redis", "gateway", "prometheus", *SERVICES}
    assert [name for name, service in services.items() if "build" in service] == ["gateway"]
    assert all("gateway" in services[name]["depends_on"] for name in SERVICES)
    with pytest.raises(SettingsError, match="LOADBOOK_API_KEYS"):
        from_environment(services["gateway"]["environment"]).check_exposure(services["gateway"]["command"][3])


def test_the_command_in_compose_s_header_shows_the_key_that_the_gateway_gets(tmp_path):
    needs("openssl")
    (command,) = re.findall(r"^#   (echo .+)$", (ROOT / "docker-compose.yml").read_text(), re.MULTILINE)
    shown = subprocess.run(["sh", "-ec", command], cwd=tmp_path, capture_output=True, text=True).stdout
    environment = composed(tmp_path)["gateway"]["environment"]
    assert shown == f"LOADBOOK_API_KEYS={environment['LOADBOOK_API_KEYS']}\n"
    assert set(from_environment(environment).owners.values()) == {"name-firm"}
    assert command in (ROOT / "docs/operations.md").read_text()


def test_promtool_accepts_the_configuration_and_the_rules():
    done = subprocess.run(
        [needs("promtool"), "check", "config", DEPLOY / "prometheus/prometheus.yml"], capture_output=True, text=True
    )
    assert (done.returncode, "7 rules found" in done.stdout) == (0, True), done.stderr


def test_every_alert_has_cases_in_which_it_fires_and_is_silent_and_they_pass():
    path = DEPLOY / "prometheus/alerts.test.yml"
    done = subprocess.run([needs("promtool"), "test", "rules", path], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    cases = [case for test in yaml.safe_load(path.read_text())["tests"] for case in test["alert_rule_test"]]
    covered = {(case["alertname"], "exp_alerts" in case) for case in cases}
    assert covered == {(name, fires) for name in ALERTS for fires in (True, False)}


def test_workers_can_be_scaled_and_run_this_version_without_root():
    assert not [name for name in SERVICES if {"ports", "container_name"} & set(COMPOSE[name])]
    assert {COMPOSE[name]["image"] for name in (*SERVICES, "gateway")} == {f"loadbook:{VERSION}"}
    assert re.search(r"^USER [1-9]", (DEPLOY / "Dockerfile").read_text(), re.MULTILINE)


def test_kubernetes_manifests():
    for manifest in MANIFESTS:
        if manifest["kind"] != "ScaledObject":
            kubernetes_validate.validate(manifest, kubernetes_validate.utils.latest_version(), strict=True)
    named = {(manifest["kind"], manifest["metadata"]["name"]): manifest for manifest in MANIFESTS}
    assert from_environment(named["ConfigMap", "loadbook"]["data"]).worker_address.endswith(":9100")
    for name in SERVICES:
        scaled = named["ScaledObject", f"loadbook-{name}"]["spec"]
        assert f'loadbook_queue_depth{{service="{name}"}}' in scaled["triggers"][0]["metadata"]["query"]
        (container,) = named["Deployment", scaled["scaleTargetRef"]["name"]]["spec"]["template"]["spec"]["containers"]
        assert (container["args"], container["image"]) == (COMPOSE[name]["command"], COMPOSE[name]["image"])


def start_as_composed(own, name):
    """The file's own command and environment. Only the addresses change, since all share one machine here."""
    service, port = COMPOSE[name.partition("-")[0]], own.ports.setdefault(name, free_port())

    def here(text):
        text = re.sub(r"\$\{(\w+):[-?][^}]*}", lambda found: KEY if found[1] == "LOADBOOK_API_KEYS" else "", text)
        text = re.sub(r"\b(8000|9100)\b", str(port), text.replace("0.0.0.0", "127.0.0.1"))
        return text.replace("redis:6379", f"127.0.0.1:{own.redis_port}")

    assert service["command"][0] == "loadbook"
    own.spawn(
        name,
        [LOADBOOK, *map(here, service["command"][1:])],
        {key: here(value) for key, value in service["environment"].items()},
    )
    return here(service["healthcheck"]["test"][-1])


def test_the_composed_services_run_a_report_through_two_gateways_and_have_every_named_metric():
    with Stack() as own:
        own.start_redis(*COMPOSE["redis"]["command"][1:])
        checks = [start_as_composed(own, name) for name in ("gateway", "gateway-2", *SERVICES)]
        first, second = own.client(), own.client("gateway-2")
        eventually(lambda: first.get("/readyz").ok and second.get("/readyz").ok)
        for check in checks:
            exec(check, {})
        job = second.ended(first.submit("/v1/reports", hall()))
        assert second.get(job["links"]["result"]).json()["project"] == hall()["project"]
        exposed = {sample.name for name in own.ports for sample in own.client(name).samples()}
        assert not [line for name in SERVICES for line in own.log(name) if "may lose" in line["message"]]
    files = [
        DEPLOY / "prometheus/alerts.yml",
        DEPLOY / "grafana/dashboard.json",
        DEPLOY / "kubernetes/autoscaling.yaml",
    ]
    named = {metric for path in files for metric in re.findall(r"loadbook_\w+", path.read_text())}
    assert len(named) > 10
    assert named <= exposed
    assert all(panel["targets"] for panel in json.loads(files[1].read_text())["panels"])


def test_keda_and_the_alerts_find_their_series_in_a_prometheus_that_copies_pod_labels():
    pods = [one["spec"]["template"]["metadata"]["labels"] for one in MANIFESTS if one["kind"] == "Deployment"]
    (labels,) = [pod for pod in pods if "gateway" in pod.values()]
    queries = [one["spec"]["triggers"][0]["metadata"]["query"] for one in MANIFESTS if one["kind"] == "ScaledObject"]
    with Stack() as own:
        own.start_redis()
        own.start("gateway")
        target = {"targets": [f"127.0.0.1:{own.ports['gateway']}"], "labels": labels}
        scrapes = [{"job_name": "pods", "scrape_interval": "1s", "static_configs": [target]}]
        (own.folder / "prometheus.yml").write_text(yaml.safe_dump({"scrape_configs": scrapes}))
        address = f"127.0.0.1:{free_port()}"
        files = ("--config.file=prometheus.yml", "--storage.tsdb.path=samples")
        own.spawn("prometheus", [needs("prometheus"), *files, f"--web.listen-address={address}"])

        def found(query):
            response = Api(f"http://{address}").get("/api/v1/query", params={"query": query})
            return response.ok and response.json()["data"]["result"]

        eventually(lambda: found("loadbook_redis_up == 1"))
        assert [len(found(query)) for query in queries] == [1] * len(SERVICES)
        assert {one["metric"]["service"] for one in found(ALERTS["LoadbookServiceDown"]["expr"])} == set(SERVICES)
    assert all(pod.keys() == labels.keys() for pod in pods)
