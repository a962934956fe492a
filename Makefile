PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet -c constraints.txt

.PHONY: run test lint catalogues benchmark test-tools

run: .venv/.runtime
	$(BIN)/msvrp $(ARGS)

test: test-tools
	$(BIN)/pytest $(ARGS)

lint: .venv/.development
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo

catalogues: .venv/.runtime
	$(BIN)/python -m msvrp.language.upkeep

benchmark: .venv/.development
	$(BIN)/python -m benchmarks $(ARGS)

.venv/.runtime: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(PIP) -e .
	touch $@

.venv/.development: .venv/.runtime
	$(PIP) -e ".[dev,benchmark]"
	touch $@

# Where a tool cannot be had, its tests are skipped; in CI they fail.
# The OSRM wheel is tagged for Python 3.12, but its programs stand alone.
test-tools: .venv/.development
	-test -d .tools/osrm || $(PIP) --python-version 3.12 --only-binary :all: --no-deps --target .tools osrm-bindings
	-command -v chromium || command -v chromium-browser || $(BIN)/playwright install chromium
