PYTHON := scripts/python

.PHONY: setup lint test

setup:
	@scripts/setup

lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	cd build/plugins && ../../$(PYTHON) -m mypy --config-file ../../pyproject.toml --cache-dir ../mypy -p rockscreen

test: lint
	$(PYTHON) -m pytest -q tests
