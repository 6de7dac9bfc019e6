PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
SUDO := $(shell [ "$$(id -u)" = 0 ] || echo sudo)

.PHONY: demo test quick coverage lint prolog

demo: prolog $(VENV)/installed
	$(BIN)/supp parse examples/sample.txt

test: prolog $(VENV)/installed-dev
	$(BIN)/pytest --numprocesses auto

quick: prolog $(VENV)/installed-dev
	$(BIN)/pytest --numprocesses auto --quiet -m "not slow"

coverage: prolog $(VENV)/installed-dev
	$(BIN)/pytest --numprocesses auto --cov

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

prolog:
	@if command -v swipl >/dev/null; then :; \
	elif command -v apt-get >/dev/null; then \
		$(SUDO) apt-get update && $(SUDO) apt-get install -y swi-prolog-nox; \
	elif command -v dnf >/dev/null; then $(SUDO) dnf install -y /usr/bin/swipl; \
	elif command -v brew >/dev/null; then brew install swi-prolog; \
	else echo "Install SWI-Prolog 9 from https://www.swi-prolog.org/download/stable" >&2; exit 1; \
	fi

# Debian ships Python without the part of venv that installs pip.
$(BIN)/pip:
	@if ! $(PYTHON) -c 'import ensurepip' 2>/dev/null && command -v apt-get >/dev/null; then \
		$(SUDO) apt-get update && $(SUDO) apt-get install -y python3-venv; \
	fi
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $(VENV)/installed $@
