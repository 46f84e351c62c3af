"""Risk parameters, risk arrays and spreads as CSV layouts."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from clearing_portal import bulk
from clearing_portal.access.roles import RISK_DESK
from clearing_portal.loading import cells
from clearing_portal.loading.dated import DatedFeed
from clearing_portal.loading.documents import Feed, Field, Report, Row
from clearing_portal.marketdata.models import Contract
from collateral.parameters.models import GroupParameters, InterGroupSpread, RiskArray
from collateral.portfolio.calculation import SCENARIOS

LOSS_COLUMNS = [f"loss_{scenario}" for scenario in range(1, SCENARIOS + 1)]
read_charge = cells.number(places=8, digits=9, least=0)
read_ratio = cells.number(places=8, digits=9, above=0)


class RiskParameters(DatedFeed):
    kind = "risk_parameters"
    title = gettext_lazy("Risk parameters")
    model = GroupParameters
    key = ("date", "group")
    identity = ("group",)
    fields = (
        Field("date", cells.day),
        Field("group", cells.code),
        Field("price_scan", cells.number(places=8, digits=4, above=0), blank=True),
        Field("calendar_charge", read_charge),
        Field("short_option_minimum", read_charge, optional=True),
    )

    def check(self, row: Row, report: Report) -> None:
        if row["price_scan"] and row["price_scan"] > 1:
            report.refuse(row, "price_scan", _("Give a fraction of the price: 0.10 for a tenth."))

    def apply(self, rows: Sequence[Row], load_id: int, report: Report) -> None:
        groups = set(Contract.objects.values_list("group", flat=True).distinct())
        for row in rows:
            if row["price_scan"] and row["group"] not in groups:
                report.warn(row, "group", _("No contract is in the group %(group)s yet.") % row)
        super().apply(rows, load_id, report)


class ParametersWithoutSpreads(RiskParameters):
    """From a risk file with no spreads. These rows end the list in force, so all are stored."""

    stores_repeats = True


class RiskArrays(DatedFeed):
    kind = "risk_arrays"
    title = gettext_lazy("Risk arrays")
    model = RiskArray
    key = ("date", "code")
    identity = ("contract_id",)
    fields = (
        Field("date", cells.day),
        Field("code", cells.code),
        Field("delta", cells.number(places=12, digits=3)),
        Field("delta_scale", read_ratio, optional=True),
        *(Field(name, cells.number(places=12, digits=9)) for name in LOSS_COLUMNS),
    )

    def apply(self, rows: Sequence[Row], load_id: int, report: Report) -> None:
        named = Contract.objects.filter(code__in={row["code"] for row in rows})
        contracts = dict(named.values_list("code", "pk"))
        records: list[Mapping[str, Any]] = []
        for row in rows:
            if row["code"] not in contracts:
                report.refuse(row, "code", _("There is no contract %(code)s.") % row)
                continue
            records.append(
                {
                    "date": row["date"],
                    "contract_id": contracts[row["code"]],
                    "losses": [float(row[name]) for name in LOSS_COLUMNS],
                    "delta": float(row["delta"]),
                    "delta_scale": float(row["delta_scale"] or 1),
                }
            )
        self.store(records, load_id, report)


class Spreads(Feed):
    kind = "spreads"
    loaders = RISK_DESK
    title = gettext_lazy("Inter-group spreads")
    key = ("date", "priority")
    fields = (
        Field("date", cells.day),
        Field("priority", cells.number(places=0, digits=6, above=0)),
        Field("first_group", cells.code),
        Field("first_ratio", read_ratio),
        Field("second_group", cells.code),
        Field("second_ratio", read_ratio),
        Field("credit_rate", cells.number(places=8, digits=3, least=0)),
    )

    def check(self, row: Row, report: Report) -> None:
        row["priority"] = int(row["priority"])
        if row["credit_rate"] > 1:
            report.refuse(row, "credit_rate", _("Give a fraction: 0.60 for three fifths."))
        if row["first_group"] == row["second_group"]:
            report.refuse(row, "second_group", _("The two legs must be different groups."))

    def apply(self, rows: Sequence[Row], load_id: int, report: Report) -> None:
        """A date's list is stored whole, as it replaces the one before."""
        columns = [field.name for field in self.fields]
        values = ([load_id, *(row[column] for column in columns)] for row in rows)
        bulk.copy_into(InterGroupSpread, ["load_id", *columns], values)
        report.stored += len(rows)
