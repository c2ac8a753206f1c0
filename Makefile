PYTHON ?= python3
BIN := .venv/bin
# Installing says nothing unless it fails.
INSTALL = @$(BIN)/pip install --editable $(1) >$@.log 2>&1 || { cat $@.log; exit 1; }; touch $@

.PHONY: demo test browser-test docs gallery notebooks benchmark

demo: .venv/with-core
	@$(BIN)/marriage-chains analyse examples/village.csv --year 2020 --elders 65 --out out/village
	@$(BIN)/marriage-chains figures --out out/figures

test: .venv/with-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/pytest --numprocesses auto

browser-test: .venv/with-browser
	command -v "$${CHROMIUM:-chromium}" || { apt-get update -qq && apt-get install -qq --yes chromium; }
	$(BIN)/pytest --override-ini addopts=-ra tests/browser

# Sources are copied as they lie, so that links hold both in the site and on a code host.
docs: .venv/with-docs
	rm -rf out/site-sources out/site
	mkdir -p out/site-sources
	cp -R README.md CITATION.cff docs examples docs/site/* out/site-sources
	PATH="$(CURDIR)/$(BIN):$$PATH" sphinx-build --quiet --fail-on-warning out/site-sources out/site

gallery: .venv/with-browser
	$(BIN)/python examples/gallery.py docs/gallery
	EDITOR_PICTURE=docs/gallery/editor.png TOUR_PICTURE=docs/gallery/tour.png \
		ATLAS_PICTURE=docs/gallery/atlas.png \
		$(BIN)/pytest --override-ini addopts= $(patsubst %,tests/browser/test_%.py,editor tour atlas)

notebooks: .venv/with-test
	PATH="$(CURDIR)/$(BIN):$$PATH" python examples/refresh.py

benchmark: .venv/with-benchmarks
	$(BIN)/python -m benchmarks
	$(BIN)/python -m benchmarks.sweep

$(BIN)/python:
	@$(PYTHON) -m venv .venv

.venv/with-core: pyproject.toml | $(BIN)/python
	$(call INSTALL,.)

.venv/with-%: pyproject.toml | $(BIN)/python
	$(call INSTALL,".[$*]")
