PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed
INSTALLED_FOR_TESTS := .venv/installed-for-tests
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: demo serve test lint bench docs pictures constraints

demo: $(INSTALLED)  ## Design the examples through the real service, and save their files under out/
	$(BIN)/python -m earthwall_cli.demo examples/*.json --out out

serve: $(INSTALLED)  ## Run the service on http://127.0.0.1:8000
	$(BIN)/earthwall serve

test: $(INSTALLED_FOR_TESTS)  ## Run all tests
	$(BIN)/python -m pytest

lint: $(INSTALLED_FOR_TESTS)  ## Check the style, the types and the direction of imports
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(INSTALLED_FOR_TESTS)  ## Measure earthwall beside its open peers, which go in a throw-away environment
	$(BIN)/python -m tests.benchmarks

docs: $(INSTALLED_FOR_TESTS)  ## Write the pages that are generated from the schema and the test cases
	$(BIN)/python -m docs.generate

pictures: $(INSTALLED_FOR_TESTS)  ## Draw the README's pictures
	$(BIN)/python docs/pictures.py

constraints: $(INSTALLED_FOR_TESTS)  ## Pin the newest version of every dependency
	$(INSTALL) uv
	$(BIN)/uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 --no-header --no-annotate \
		--upgrade --quiet --output-file constraints.txt

$(BIN)/python:
	$(PYTHON) -m venv .venv

$(INSTALLED): pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable .
	@touch $@

$(INSTALLED_FOR_TESTS): pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable '.[dev]'
	@touch $@ $(INSTALLED)
