"""A run's inputs. The run itself and every later explanation read them the same way."""

from collections.abc import Collection
from datetime import date

from django.db.models import Max, QuerySet

from clearing_portal.ledger import queries as ledger
from clearing_portal.ledger.models import LedgerAccount
from clearing_portal.money import LIRA
from clearing_portal.rulebook.queries import rules_on
from clearing_portal.rulebook.rules import Rules
from collateral.margin.models import MarginRun
from collateral.valuation.calculation import Terms
from collateral.valuation.queries import valuation_terms


def rules_of(run: MarginRun) -> Rules:
    return rules_on(run.market, run.date, run.rules_version)


def holdings_in(run: MarginRun, accounts: QuerySet[LedgerAccount]) -> dict[int, ledger.Holdings]:
    return ledger.holdings(accounts, at=run.at, last_entry_id=run.last_entry_id)


def terms_in(run: MarginRun, rules: Rules, assets: Collection[str]) -> dict[str, Terms]:
    classes = {asset: run.asset_classes[asset] for asset in {*assets, LIRA}}
    return valuation_terms(classes, rules, day_end=True, version=run.data_version)


def latest_run_date() -> date | None:
    latest: date | None = MarginRun.objects.aggregate(last=Max("date"))["last"]
    return latest
