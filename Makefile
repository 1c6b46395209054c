PYTHON ?= python3
HOST ?= 127.0.0.1
PORT ?= 8000
BIN := .venv/bin
# How many processes run the tests: auto is one for each core, and 0 runs them in pytest's own, as --pdb needs.
JOBS ?= auto

.PHONY: run test test-deep bench lint format lock

run: .venv/installed
	scripts/install-cad
	$(BIN)/python manage.py serve --host $(HOST) --port $(PORT)

test: .venv/installed-dev
	scripts/install-cad --libraries
	scripts/install-chromium
	$(BIN)/pytest -n $(JOBS) --dist worksteal -m "not deep" $(ARGS)

# Each file stays in one process, so that its servers are started once.
test-deep: .venv/installed-dev
	scripts/install-cad --libraries
	scripts/install-chromium
	$(BIN)/pytest -n $(JOBS) --dist loadfile -m deep $(ARGS)

bench: .venv/installed
	scripts/install-cad --libraries
	$(BIN)/python -m benchmarks $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/djlint templates --lint --extend-exclude public
	$(BIN)/djlint templates/public --lint --profile jinja
	$(BIN)/mypy
	$(BIN)/lint-imports
	DJANGO_SETTINGS_MODULE=tests.settings $(BIN)/python manage.py makemigrations --check --dry-run

format: .venv/installed-dev
	$(BIN)/ruff check --fix .
	$(BIN)/ruff format .

# Needs uv. Run it after changing the dependencies in pyproject.toml.
LOCK := uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-header --no-annotate
lock:
	$(LOCK) -o requirements.txt
	$(LOCK) --extra cad -c requirements.txt -o requirements-cad.txt
	$(LOCK) --extra dev -c requirements.txt -o requirements-dev.txt

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@

.venv/installed-dev: requirements-dev.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet -r requirements-dev.txt
	touch $@ .venv/installed
