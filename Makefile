PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test gallery benchmark

demo: .venv/with-core
	$(BIN)/marriage-chains analyse examples/village.csv --year 2020 --out out/village
	$(BIN)/marriage-chains figures --out out/figures

test: .venv/with-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/pytest --numprocesses auto

gallery: .venv/with-core
	$(BIN)/python examples/gallery.py docs/gallery

benchmark: .venv/with-benchmarks
	$(BIN)/python -m benchmarks

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/with-core: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/with-%: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable ".[$*]"
	touch $@
