PYTHON := scripts/python

.PHONY: demo test lint zip docs translations benchmarks setup

demo: setup
	$(PYTHON) scripts/demo.py

test: lint
	$(PYTHON) scripts/package.py --bandit --out build/scanned
	$(PYTHON) -m pytest -q tests

lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	cd build/plugins && ../../$(PYTHON) -m mypy --config-file ../../pyproject.toml --cache-dir ../mypy -p rockscreen

zip: setup
	$(PYTHON) scripts/package.py

docs: setup
	$(PYTHON) scripts/reference.py

translations: setup
	$(PYTHON) scripts/translate.py

benchmarks: setup
	$(PYTHON) benchmarks/regional.py

setup:
	@scripts/setup
