# `make demo` and `make test` need only Python 3.11 or later. They use uv if it is there, else pip.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
UV := $(shell command -v uv)
CREATE := $(if $(UV),uv venv --quiet --python '>=3.11',$(PYTHON) -m venv)
INSTALL := $(if $(UV),uv pip install --quiet --python $(VENV),$(BIN)/python -m pip install --quiet --disable-pip-version-check)

# The demo has a graph and a registry of its own, whatever the environment says.
DEMO := NEO4J_URI= AFFILGRAPH_HOME=.demo AFFILGRAPH_ROR=examples/registry.json $(BIN)/affilgraph

.PHONY: demo explore browse stop check test lint format chromium check-install check-upgrade clean

demo: $(VENV)/installed
	@$(DEMO) ingest examples/publications.jsonl examples/savedrecs.txt
	@echo
	@$(DEMO) tree "Aldermoor University"
	@echo
	@echo "The publications are invented. Neo4j is still running. To go on:"
	@echo "  make explore    the explorer and the API"
	@echo "  make browse     Neo4j Browser, with a guide"
	@echo "  make stop       stop Neo4j"

explore: $(VENV)/installed
	$(DEMO) serve

browse: $(VENV)/installed
	$(DEMO) browse

stop: $(VENV)/installed
	$(DEMO) db stop

check: lint
	$(BIN)/python -m pytest --numprocesses 2 --dist loadfile -m "not (neo4j or browser or slow)"

test: lint chromium
	$(BIN)/python -m pytest --numprocesses 2 --dist loadfile

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

format: $(VENV)/installed-dev
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

chromium:
	@sh tools/ensure_chromium.sh

check-install:
	$(PYTHON) tools/check_install.py

check-upgrade: $(VENV)/installed-dev
	$(BIN)/python -m tools.check_upgrade 9ef9d2c
	$(BIN)/python -m tools.check_upgrade a8921b6

clean:
	-test ! -d .demo || $(DEMO) db stop
	rm -rf .demo $(VENV) dist

$(VENV)/pyvenv.cfg:
	$(CREATE) $(VENV)

$(VENV)/installed: pyproject.toml | $(VENV)/pyvenv.cfg
	@echo "Installing affilgraph into $(VENV)"
	@$(INSTALL) --editable .
	@touch $@

$(VENV)/installed-dev: pyproject.toml | $(VENV)/pyvenv.cfg
	@echo "Installing affilgraph and its development tools into $(VENV)"
	@$(INSTALL) --editable '.[dev]'
	@touch $@ $(VENV)/installed
