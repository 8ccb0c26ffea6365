PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable

.PHONY: demo test lint clean

demo: $(VENV)/demo.installed
	$(BIN)/termhouse demo $(DEMO_OPTIONS)

test: $(VENV)/test.installed
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile $(PYTEST_OPTIONS)

lint: $(VENV)/test.installed $(VENV)/lint.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
# mypy and import-linter cannot see through an editable install, so they check a regular one.
	rm -rf build
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps --target build/typed .
	cd build/typed && $(abspath $(BIN))/mypy --config-file ../../pyproject.toml --cache-dir ../../.mypy_cache -p termhouse
	cd build/typed && $(abspath $(BIN))/lint-imports --config ../../pyproject.toml --no-cache
# sqlfluff only warns when it skips a template that it cannot trace, so a warning fails too.
	$(BIN)/sqlfluff lint --processes 0 --disable-progress-bar sql >build/sqlfluff.log || { cat build/sqlfluff.log; exit 1; }
	! grep WARNING build/sqlfluff.log
# Nor does it measure the lines inside a macro.
	! grep -nE '.{121}' sql/macros/*.sql

clean:
	rm -rf $(VENV) build termhouse-demo

$(VENV)/%.installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) ".[$*]"
	touch $@

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Termhouse needs Python 3.11 or later: set PYTHON=python3.11.")'
	$(PYTHON) -m venv $(VENV)
