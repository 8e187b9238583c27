# Every target sets up .venv first if it needs to.
ifeq ($(OS),Windows_NT)
PYTHON ?= py -3
BIN := .venv/Scripts
else
PYTHON ?= python3
BIN := .venv/bin
endif

PROJECT ?= silo
PROJECTS := $(patsubst projects/%/project.yaml,%,$(wildcard projects/*/project.yaml))
PY := "$(BIN)/python"
INSTALL := $(PY) -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

# Two installs into one .venv must not run at once, so under -j only one of the two is asked for.
RUNTIME := $(if $(filter test lint bench generate reference hooks,$(MAKECMDGOALS)),.venv/development,.venv/runtime)

.PHONY: report reports $(PROJECTS:%=report-%) verification test lint bench generate reference hooks clean

report: $(RUNTIME)
	$(PY) -m ptreport build "projects/$(PROJECT)" $(if $(SINCE),--since "$(SINCE)")

reports: $(PROJECTS:%=report-%)

$(PROJECTS:%=report-%): report-%: $(RUNTIME)
	$(PY) -m ptreport build projects/$*

verification: $(RUNTIME)
	$(PY) -m ptreport.verification

test: .venv/development
	$(PY) -m pytest -n auto -q

lint: .venv/development
	$(PY) -m ruff check .
	$(PY) -m ruff format --check .
	$(PY) -m mypy

bench: .venv/development
	$(PY) -m tests.bench

generate: .venv/development
	$(PY) -m ptreport.generate

reference: .venv/development
	$(PY) -m tests.reference.renew

hooks: .venv/development
	$(PY) -m pre_commit install

clean:
	$(PYTHON) -c "import shutil; shutil.rmtree('build', ignore_errors=True)"

.venv/pyvenv.cfg:
	$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'ptreport needs Python 3.11 or later; name one with PYTHON=')"
	$(PYTHON) -m venv .venv

.venv/runtime: pyproject.toml constraints.txt | .venv/pyvenv.cfg
	$(INSTALL) --editable .
	$(PY) -m compileall -q ptreport
	@echo installed > $@

.venv/development: pyproject.toml constraints.txt | .venv/pyvenv.cfg
	$(INSTALL) --editable ".[dev]"
	$(PY) -m compileall -q ptreport
	@echo installed > $@
	@echo installed > .venv/runtime
