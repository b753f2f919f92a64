PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check --quiet
BUILD := $(abspath build)/$(notdir $(VENV))
INSTALL := $(PIP) install --no-build-isolation --no-deps --force-reinstall
SOURCES := pyproject.toml meson.build meson.options \
	$(shell find fortran python golden_outputs/printed -name __pycache__ -prune -o -print)
DEV := $(VENV)-dev
QUICK := tests/test_recorded_calls.py tests/exhibits tests/released tests/test_status.py \
	$(addprefix tests/,stems letters reexpression boxes condensed line smooth coded polish rootogram)
# The tests of memory fork the process that runs them, so they get a fresh one.
ALL_TESTS := sh -c 'python -m pytest tests/process && python -m pytest -n auto --ignore tests/process'

export PATH := $(BIN):$(PATH)

.PHONY: demo install dev quick test test-r test-checked test-baseline test-oldest test-aarch64 \
	test-windows test-flang lint generated docs fuzz bench bench-growth wheel sdist clean

demo: install
	@$(BIN)/edapac exhibit 1-10

install: $(VENV)/.installed

# An editable install, in an environment of its own. Importing edapac rebuilds what has changed.
dev: $(DEV)/.editable
	@echo "Ready. To work in it: . $(DEV)/bin/activate"

quick: $(DEV)/.editable
	$(DEV)/bin/python -m pytest -q -n auto $(QUICK)

test: install $(VENV)/.test
	$(ALL_TESTS)

test-r: install $(VENV)/.test
	@scripts/require Rscript r-base-core
	$(BIN)/python -m pytest -n auto -m r

test-baseline: install $(VENV)/.test
	EDAPAC_BASELINE=1 $(ALL_TESTS)

# The oldest NumPy and SciPy allowed go to a folder of their own, which PYTHONPATH puts first.
test-oldest: install $(VENV)/.test
	$(PIP) install --upgrade --no-deps --target $(BUILD)/oldest --group oldest
	PYTHONPATH=$(BUILD)/oldest $(ALL_TESTS)

test-aarch64 test-windows test-flang: test-%: install $(VENV)/.test
	scripts/platforms/$* $(BUILD)/$*

# The checked build goes to a folder of its own, which PYTHONPATH puts first.
$(BUILD)/checked-site/.installed: $(VENV)/.build $(SOURCES)
	rm -rf $(@D)
	$(INSTALL) --target $(@D) -Cbuild-dir=$(BUILD)/checked \
		-Csetup-args=-Dchecks=true -Csetup-args=-Davx2=false .
	@touch $@

test-checked: $(BUILD)/checked-site/.installed install $(VENV)/.test
	PYTHONPATH=$(<D) $(ALL_TESTS)

fuzz: $(BUILD)/checked-site/.installed $(VENV)/.test
	PYTHONPATH=$(<D) $(BIN)/python tests/fuzz/campaign.py --calls 1000000

lint: $(VENV)/.lint $(VENV)/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/python scripts/write_stubs.py --check
	$(BIN)/python scripts/write_error_codes.py --check
	$(BIN)/mypy
	PYTHONPATH=python $(BIN)/lint-imports --no-logo
	$(BIN)/fortitude check
	$(BIN)/python scripts/check_allocations.py $(BUILD)/release

# The extensions' type stubs, and the manual's list of error codes.
generated: install $(VENV)/.lint
	$(BIN)/python scripts/write_stubs.py
	$(BIN)/python scripts/write_error_codes.py

docs: $(VENV)/.docs $(VENV)/.test
	$(BIN)/sphinx-build --quiet --fail-on-warning --fresh-env docs build/manual
	@echo "The manual is in build/manual/index.html"

bench: install $(VENV)/.test $(VENV)/.bench
	@scripts/require - r-base-core r-bioc-preprocesscore
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/run.py

bench-growth: install $(VENV)/.test
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/run.py --growth
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/threads.py

# auditwheel copies the Fortran run-time library into the wheel.
wheel: $(VENV)/.package
	@scripts/require gfortran gfortran
	rm -rf $(BUILD)/wheel
	$(PIP) wheel --no-build-isolation --no-deps -Cbuild-dir=$(BUILD)/release -w $(BUILD)/wheel .
	$(BIN)/auditwheel repair --wheel-dir $(BUILD)/wheel/repaired $(BUILD)/wheel/*.whl
	$(BIN)/python scripts/check_wheel.py $(BUILD)/wheel/repaired/*.whl
	mkdir -p dist
	cp $(BUILD)/wheel/repaired/*.whl dist/

sdist: $(VENV)/.package
	$(BIN)/python -m build --sdist --no-isolation

clean:
	rm -rf build dist $(VENV) $(DEV)

$(VENV)/.installed: $(VENV)/.build $(SOURCES)
	@scripts/require gfortran gfortran
	@echo "Building edapac ..."
	@$(INSTALL) -Cbuild-dir=$(BUILD)/release .
	@touch $@

$(VENV)/.build: pyproject.toml
	@scripts/setup "$(PYTHON)" "$(VENV)"
	@$(PIP) install --group build
	@touch $@

$(VENV)/.test: $(VENV)/.installed
	@$(PIP) install "edapac[test]"
	@touch $@

$(VENV)/.bench $(VENV)/.docs $(VENV)/.lint $(VENV)/.package: $(VENV)/.%: $(VENV)/.build
	@$(PIP) install --group $*
	@touch $@

$(DEV)/.editable: pyproject.toml
	@scripts/setup "$(PYTHON)" "$(DEV)"
	@$(DEV)/bin/python -m pip install --quiet --group build --group lint
	@PATH="$(abspath $(DEV))/bin:$$PATH" $(DEV)/bin/python -m pip install --quiet \
		--no-build-isolation -Cbuild-dir=$(BUILD)/editable -Csetup-args=-Davx2=false \
		--editable ".[test]"
	@touch $@
