# `make run` opens the editor on the bundled sample; `make test` runs the tests.
# Both do their own set-up. VENV and PYTHON choose the environment and its interpreter.
VENV ?= .venv
PYTHON ?= python3
BIN := $(VENV)/bin
SAMPLE := resources/ccgforge_resources/sample
# An environment that was installed from another checkout is installed again.
INSTALLED := $(VENV)/.installed-$(firstword $(shell pwd | cksum))

.PHONY: run test lint docs screenshots install

run: $(INSTALLED)
	@if [ -n "$$DISPLAY$$WAYLAND_DISPLAY" ] || [ "$$(uname)" != Linux ]; then \
		sh scripts/qt-libraries.sh window && $(BIN)/ccgforge-editor --sample; \
	else \
		$(BIN)/ccgforge convert $(SAMPLE) -o out && \
		printf '%s\n' "" "There is no display, so the sample was converted into out/." \
			"To open it in the editor, run this on a desktop: make run"; \
	fi

test: $(INSTALLED)
	@sh scripts/qt-libraries.sh offscreen
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 $(PYTEST_ARGS)

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

docs: $(INSTALLED)
	$(BIN)/mkdocs build --strict

screenshots: $(INSTALLED)
	@sh scripts/qt-libraries.sh offscreen
	$(BIN)/python scripts/screenshots.py

install: $(INSTALLED)

$(INSTALLED): pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || { \
		echo "ccgforge needs Python 3.11 or later. Name one: make PYTHON=python3.11" >&2; exit 1; }
	@[ -x $(BIN)/pip ] || $(PYTHON) -m venv $(VENV) || { \
		echo "Python's venv module is missing. On Debian: sudo apt-get install python3-venv" >&2; \
		exit 1; }
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@rm -f $(VENV)/.installed-*
	@touch $@
