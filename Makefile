PYTHON ?= python3
SEED ?= 1
BIN := .venv/bin
READY := .venv/.ready

.PHONY: site test quick mutants benchmark

site: $(READY)
	sh tools/system-packages.sh site
	-$(BIN)/satpodium fetch
	$(BIN)/satpodium build

test: $(READY)
	sh tools/system-packages.sh test
	$(BIN)/satpodium fetch
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/pytest --numprocesses auto --dist worksteal

quick: $(READY)
	$(BIN)/pytest --numprocesses auto -m "not slow"

mutants: $(READY)
	$(BIN)/python tools/mutants.py --seed $(SEED)

benchmark: $(READY)
	sh tools/system-packages.sh site
	$(BIN)/python -m benchmarks.speed --large

$(READY): pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' \
		|| { echo "satpodium needs Python 3.11 or later. Name one like this: make PYTHON=python3.13"; exit 1; }
	$(PYTHON) -m venv .venv || { sh tools/system-packages.sh venv && $(PYTHON) -m venv --clear .venv; }
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@
