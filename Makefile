# `make run` opens the editor on the bundled sample; `make test` runs the tests.
# Both do their own set-up. VENV and PYTHON choose the environment and its interpreter.
# scripts/tasks.py does the work, and needs no make.
VENV ?= .venv
PYTHON ?= python3
export VENV

.PHONY: run test lint docs screenshots install

run lint docs screenshots install:
	@$(PYTHON) scripts/tasks.py $@

test:
	@$(PYTHON) scripts/tasks.py test $(PYTEST_ARGS)
