PYTHON ?= python3
BIN := .venv/bin
RUNTIME := .venv/.runtime
DEV := .venv/.dev

.PHONY: install demo serve test test-services test-faults test-lowest test-image lint docs bench clean

install: $(RUNTIME)

$(RUNTIME): pyproject.toml constraints.txt
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable .
	touch $@

$(DEV): $(RUNTIME)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable '.[dev]'
	touch $@

demo: $(RUNTIME)
	$(BIN)/loadbook demo

serve: $(RUNTIME)
	$(BIN)/loadbook serve

test: $(DEV)
	$(BIN)/pytest --numprocesses 2 --dist loadgroup --ignore tests/services --ignore tests/commands --ignore tests/faults

test-services: $(DEV)
	$(BIN)/pytest --numprocesses 2 --dist loadgroup tests/services tests/commands

test-faults: $(DEV)
	$(BIN)/pytest tests/faults

test-lowest:
	.ci/lowest

test-image: $(DEV)
	$(BIN)/pytest tests/image/check_image.py

lint: $(DEV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(DEV)
	$(BIN)/python -m tests.support.pages

.venv-peers/.ready: benchmarks/peers.txt
	$(PYTHON) -m venv .venv-peers
	.venv-peers/bin/python -m pip install --quiet --disable-pip-version-check --requirement benchmarks/peers.txt
	touch $@

bench: $(DEV) .venv-peers/.ready
	$(BIN)/python -m benchmarks $(ONLY)

clean:
	rm -rf .venv .venv-peers out build dist
