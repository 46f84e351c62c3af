PYTHON ?= $(shell command -v python3.11 || command -v python3)
BIN := .venv/bin
INSTALLED := .venv/.installed

.PHONY: demo serve install test lint bench

demo: $(INSTALLED)  ## A fictional market, on a clock that an operator can move
	@exec $(BIN)/python manage.py demo

serve: $(INSTALLED)  ## An empty system, on the real clock
	@exec $(BIN)/python manage.py serve

install: $(INSTALLED)  ## Build .venv, and nothing else

test: $(INSTALLED)
	$(BIN)/pytest --numprocesses 2

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run

bench: $(INSTALLED)  ## Time what the docs give a figure for
	$(BIN)/python -m simulator.bench

$(INSTALLED): requirements.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 is needed.")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --disable-pip-version-check --requirement requirements.txt
	@touch $@
