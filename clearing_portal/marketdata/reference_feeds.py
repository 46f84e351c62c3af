"""Instruments and contracts."""

import re
from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from simple_history.utils import bulk_create_with_history

from clearing_portal.access.roles import RISK_DESK
from clearing_portal.loading import cells
from clearing_portal.loading.documents import Feed, Field, Report, Row
from clearing_portal.marketdata.classes import (
    DEBT_SECURITIES,
    TRACKERS,
    AssetClass,
    ContractKind,
    SettlementMethod,
)
from clearing_portal.marketdata.models import Asset, Contract

SHARES = {AssetClass.SHARE, AssetClass.SHARE_BIST30, AssetClass.SHARE_BIST100}
FOLLOWED = [name for name in AssetClass.values if name not in TRACKERS]


def currency(cell: str) -> str:
    if not re.fullmatch("[A-Za-z]{3}", cell):
        raise ValueError(_("A currency is three letters, such as USD."))
    return cell.upper()


def rating(cell: str) -> str:
    if not re.fullmatch("[A-Za-z0-9+-]{1,8}", cell):
        raise ValueError(_("Write a rating such as AA+."))
    return cell.upper()


def _details(row: Row, asset: Asset) -> dict[str, object]:
    """What may change: an index, an issuer, a rating. A column that is absent changes nothing."""
    details: dict[str, object] = {"asset_class": row["class"]}
    for name in ("capital_group", "issuer", "rating", "underlying"):
        details[name] = row.or_stored(name, getattr(asset, name)) or ""
    for name in ("treasury_owned", "stripped"):
        details[name] = row.or_stored(name, getattr(asset, name)) in ("yes", True)
    return details


class Instruments(Feed):
    kind = "instruments"
    title = gettext_lazy("Instruments")
    key = ("code",)
    rank = 30
    fields = (
        Field("code", cells.code),
        Field("class", cells.one_of(c for c in AssetClass.values if c != AssetClass.CURRENCY)),
        Field("currency", currency),
        Field("maturity", cells.day, optional=True),
        Field("capital_group", cells.text, optional=True),
        Field("issuer", cells.code, optional=True, extra=True),
        Field("rating", rating, optional=True, extra=True),
        Field("treasury_owned", cells.one_of(("yes", "no")), optional=True, extra=True),
        Field("stripped", cells.one_of(("yes", "no")), optional=True, extra=True),
        Field("underlying", cells.one_of(FOLLOWED), optional=True, extra=True),
    )

    def check(self, row: Row, report: Report) -> None:
        if row["class"] in DEBT_SECURITIES and not row["maturity"]:
            report.refuse(row, "maturity", _("A debt security needs a maturity."))
        if row["class"] not in DEBT_SECURITIES and row["maturity"]:
            report.refuse(row, "maturity", _("Only a debt security has a maturity."))
        if row["class"] not in DEBT_SECURITIES and row["stripped"] == "yes":
            report.refuse(row, "stripped", _("Only a debt security can be stripped."))
        if (row["class"] == AssetClass.ETF) != bool(row["underlying"]):
            cause = _("An exchange-traded fund, and nothing else, names the class that it follows.")
            report.refuse(row, "underlying", cause)

    def apply(self, rows: Sequence[Row], load_id: int, report: Report) -> None:
        codes = [row["code"] for row in rows]
        known = Asset.objects.in_bulk(codes)
        contracts = Contract.objects.in_bulk(codes, field_name="code")
        currencies = Asset.objects.filter(asset_class=AssetClass.CURRENCY).in_bulk()
        new = []
        for row in rows:
            if row["currency"] not in currencies:
                report.refuse(row, "currency", _("%(currency)s is not a known currency.") % row)
            elif row["code"] in contracts:
                report.refuse(row, "code", _("%(code)s is the code of a contract.") % row)
            elif row["code"] in known:
                self._update(known[row["code"]], row, report)
            else:
                terms = {name: row[name] for name in ("code", "currency", "maturity")}
                new.append(Asset(**terms, **_details(row, Asset())))
        report.stored += len(bulk_create_with_history(new, Asset, batch_size=2000))

    def _update(self, asset: Asset, row: Row, report: Report) -> None:
        fixed: dict[str, object] = {"currency": asset.currency, "maturity": asset.maturity}
        if not {asset.asset_class, row["class"]} <= SHARES:
            fixed["class"] = asset.asset_class
        if not report.agrees(row, fixed, asset.code):
            return
        wanted = _details(row, asset)
        if all(getattr(asset, name) == value for name, value in wanted.items()):
            report.known += 1
        else:
            vars(asset).update(wanted)
            asset.save()
            report.stored += 1


class Contracts(Feed):
    kind = "contracts"
    loaders = RISK_DESK
    title = gettext_lazy("Contracts")
    key = ("code",)
    rank = 30
    fields = (
        Field("code", cells.code),
        Field("group", cells.code),
        Field("kind", cells.one_of(ContractKind.values)),
        Field("expiry", cells.day),
        Field("strike", cells.number(places=8, above=0), optional=True),
        Field("multiplier", cells.number(places=8, digits=8, above=0)),
        Field("settlement", cells.one_of(SettlementMethod.values)),
    )

    def check(self, row: Row, report: Report) -> None:
        if row["kind"] == ContractKind.FUTURE and row["strike"]:
            report.refuse(row, "strike", _("A future has no strike."))
        if row["kind"] != ContractKind.FUTURE and not row["strike"]:
            report.refuse(row, "strike", _("An option needs a strike."))

    def apply(self, rows: Sequence[Row], load_id: int, report: Report) -> None:
        codes = [row["code"] for row in rows]
        stored = Contract.objects.filter(code__in=codes).values(*(f.name for f in self.fields))
        known = {terms["code"]: terms for terms in stored}
        instruments = Asset.objects.in_bulk(codes)
        new = []
        for row in rows:
            if row["code"] in instruments:
                report.refuse(row, "code", _("%(code)s is the code of an instrument.") % row)
            elif row["code"] in known:
                report.known += report.agrees(row, known[row["code"]], row["code"])
            else:
                new.append(Contract(**row))
        report.stored += len(bulk_create_with_history(new, Contract, batch_size=2000))
