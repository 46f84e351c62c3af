"""Reads a SPAN 4.00 risk file into contracts, prices, parameters, arrays and spreads."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from clearing_portal.loading import cells
from clearing_portal.loading.documents import (
    Document,
    FileRefused,
    Problem,
    Report,
    Row,
    Sheet,
    XmlFormat,
)
from clearing_portal.loading.registry import FEEDS
from clearing_portal.marketdata.models import Contract
from clearing_portal.money import LIRA, plain
from collateral.parameters.models import RISK_FILE
from collateral.parameters.tables import LOSS_COLUMNS, ParametersWithoutSpreads

KINDS = ("contracts", "prices", "risk_parameters", "risk_arrays", "spreads")
TERMS = ("group", "kind", "expiry", "strike", "multiplier")
OPTION_KINDS = {"C": "call", "P": "put"}
SETTLEMENT = {"CASH": "cash", "DELIV": "physical"}


@dataclass(frozen=True)
class RiskDocument(Document):
    def resolved(self) -> Sequence[Sheet]:
        """A contract with the terms of one that is known already takes that one's code."""
        listed = self.sheets[0].rows
        own = {row["code"] for row in listed}
        stored = Contract.objects.filter(group__in={row["group"] for row in listed})
        known, by_terms = set(), {}
        for code, *terms in stored.order_by("-pk").values_list("code", *TERMS):
            known.add(code)
            if code not in own:
                by_terms[tuple(terms)] = code
        renamed = {
            row["code"]: match
            for row in listed
            if row["code"] not in known
            and (match := by_terms.pop(tuple(row[name] for name in TERMS), None))
        }
        sheets = [Sheet(self.sheets[0].feed, [r for r in listed if r["code"] not in renamed])]
        for sheet in self.sheets[1:]:
            rows = [
                Row(row.line, {**row, "code": renamed[row["code"]]})
                if row.get("code") in renamed
                else row
                for row in sheet.rows
            ]
            sheets.append(Sheet(sheet.feed, rows))
        return sheets


class RiskFile(XmlFormat):
    kind = RISK_FILE
    title = gettext_lazy("SPAN risk file (XML)")
    root = "spanFile"

    def read(self, root: Any, report: Report) -> Document:
        houses = root.findall("pointInTime/clearingOrg")
        if len(houses) != 1:
            cause = _("A risk file must have one pointInTime with one clearingOrg.")
            raise FileRefused.because(cause, root.sourceline)
        if not _text(root, "fileFormat").startswith("4."):
            raise FileRefused(
                [Problem(root.sourceline, "fileFormat", _("Only SPAN 4.00 is read."))]
            )
        day = _iso_date(_text(root, "pointInTime/date"))
        try:
            cells.day(day)
        except ValueError as error:
            raise FileRefused(
                [Problem(houses[0].getparent().sourceline, "date", str(error))]
            ) from None
        rows = _Reader(day, report).read(houses[0])
        feeds = (
            FEEDS if rows["spreads"] else FEEDS | {"risk_parameters": ParametersWithoutSpreads()}
        )
        sheets = [Sheet(feeds[k], list(feeds[k].distinct(rows[k], report))) for k in KINDS]
        return RiskDocument(self.kind, sheets)


def _text(element: Any, path: str) -> str:
    return str(element.findtext(path, "")).strip()


def _iso_date(text: str) -> str:
    return re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", text)


def _number(text: str) -> Decimal | None:
    return Decimal(text) if cells.NUMBER.fullmatch(text) else None


def _inherited(name: str, *elements: Any) -> str:
    """The innermost value that is set. Takasbank's files have 0 on the outer elements."""
    texts = (_text(element, name) for element in elements)
    return next((text for text in texts if text and _number(text) != 0), "")


class _Reader:
    def __init__(self, day: str, report: Report) -> None:
        self.day = day
        self.report = report
        self.rows: dict[str, list[Row]] = {kind: [] for kind in KINDS}
        self.links: dict[tuple[str, str], tuple[str, Any]] = {}  # from a product to its group

    def read(self, house: Any) -> dict[str, list[Row]]:
        for group in house.iterfind("ccDef"):
            self._group(group)
        for exchange in house.iterfind("exchange"):
            for product in exchange:
                if str(product.tag).endswith("Pf"):
                    self._product(_text(exchange, "exch"), product)
        for spread in house.iterfind("interSpreads/dSpread"):
            self._spread(spread)
        return self.rows

    def _add(self, feed: str, element: Any, /, **texts: str) -> bool:
        row = FEEDS[feed].read_row(element.sourceline, {"date": self.day, **texts}, self.report)
        if row:
            self.rows[feed].append(row)
        return row is not None

    def _refuse(self, element: Any, cause: str) -> None:
        self.report.problems.append(Problem(element.sourceline, element.tag, cause))

    def _group(self, group: Any) -> None:
        code = _text(group, "cc")
        for link in group.iterfind("pfLink"):
            self.links[_text(link, "exch"), _text(link, "pfId")] = code, link
        tiers = (group.findall(path) for path in ("dSpread", "intraTiers/tier", "somTiers/tier"))
        ratios = {_number(_text(leg, "i")) for leg in group.iterfind("dSpread/tLeg")}
        if any(len(found) > 1 for found in tiers) or ratios - {1} or group.findall("dSpread/pLeg"):
            cause = _("%(group)s has tiers or uneven legs. Only one even tier is supported.")
            self._refuse(group, cause % {"group": code})
        elif _number(_text(group, "riskExponent")):
            self._refuse(group, _("A riskExponent other than 0 is not supported."))
        else:
            self._add(
                "risk_parameters",
                group,
                group=code,
                calendar_charge=_text(group, "dSpread/rate/val") or "0",
                short_option_minimum=_text(group, "somTiers/tier/rate/val") or "0",
            )

    def _product(self, exchange: str, product: Any) -> None:
        code = _text(product, "pfCode")
        group, link = self.links.get((exchange, _text(product, "pfId")), ("", None))
        if product.tag == "phyPf":
            if group and _number(price := _text(product, "phy/p")):
                self._add("prices", product, code=group, price=price)
        elif product.tag not in ("futPf", "oopPf", "oofPf") or _text(product, "currency") != LIRA:
            cause = _("%(code)s is left out: only futures and options in TRY are cleared.")
            self.report.warnings.append(
                Problem(product.sourceline, product.tag, cause % {"code": code})
            )
        elif not group:
            self._refuse(product, _("No ccDef has a pfLink to %(code)s.") % {"code": code})
        else:
            for future in product.iterfind("fut"):
                self._contract(future, future, product, group, link)
            for series in product.iterfind("series"):
                for option in series.iterfind("opt"):
                    self._contract(option, series, product, group, link)

    def _contract(self, element: Any, series: Any, product: Any, group: str, link: Any) -> None:
        period, strike, kind = _text(series, "pe"), "", "future"
        code = f"{_text(product, 'pfCode')}:{period}"
        if element.tag == "opt":
            letter, strike = _text(element, "o"), _text(element, "k")
            kind = OPTION_KINDS.get(letter, letter)
            code += f":{letter}:{plain(_number(strike) or Decimal(0))}"
        method = _text(product, "setlMeth")
        if not self._add(
            "contracts",
            element,
            code=code,
            group=group,
            kind=kind,
            expiry=_iso_date(_text(series, "setlDate") or period),
            strike=strike,
            multiplier=_inherited("cvf", element, series, product),
            settlement=SETTLEMENT.get(method, method),
        ):
            return
        self._add("prices", element, code=code, price=_text(element, "p"))
        array = element.find("ra")
        losses = [] if array is None else [value.text or "" for value in array.iterfind("a")]
        if len(losses) != len(LOSS_COLUMNS):
            cause = _("%(code)s needs a risk array of 16 values, and has %(count)s.")
            self._refuse(element, cause % {"code": code, "count": len(losses)})
            return
        scales = (_text(holder, "sc") for holder in (link, element, series))
        self._add(
            "risk_arrays",
            array,
            code=code,
            delta=_text(array, "d"),  # the contract's own `d` is 0 on options
            delta_scale=next((s for s in scales if s and _number(s) != 1), "1"),
            **dict(zip(LOSS_COLUMNS, losses, strict=True)),
        )

    def _spread(self, spread: Any) -> None:
        legs = spread.findall("tLeg")
        if (
            sorted(_text(leg, "rs") for leg in legs) != ["A", "B"]
            or _text(spread, "chargeMeth") != "W"
        ):
            self._refuse(spread, _("An inter-group spread needs method W and two opposite tLegs."))
            return
        self._add(
            "spreads",
            spread,
            priority=_text(spread, "spread"),
            first_group=_text(legs[0], "cc"),
            first_ratio=_text(legs[0], "i"),
            second_group=_text(legs[1], "cc"),
            second_ratio=_text(legs[1], "i"),
            credit_rate=_text(spread, "rate/val"),
        )
