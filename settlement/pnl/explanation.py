from datetime import date

from django.utils.translation import gettext as _

from clearing_portal.explanations import Line, Section, Table
from clearing_portal.figures import Figure, shown
from clearing_portal.money import ZERO
from settlement.pnl.models import ClosingPosition
from settlement.position_transfers.models import TransferLeg


def explain_pnl(day: date, account_id: int) -> Section:
    positions = list(
        ClosingPosition.objects.filter(date=day, account=account_id)
        .select_related("contract")
        .order_by("contract__code")
    )
    futures = sum((p.result for p in positions if not p.contract.is_option), ZERO)
    premiums = sum((p.result for p in positions if p.contract.is_option), ZERO)
    table = Table(
        "results",
        _("By contract"),
        [
            ("contract", _("Contract"), Figure.CODE),
            ("opening", _("Carried in"), Figure.COUNT),
            ("quantity", _("Carried out"), Figure.COUNT),
            ("price", _("Settlement price"), Figure.QUANTITY),
            ("closing_value", _("Closing value"), Figure.QUANTITY),
            ("opening_value", _("Opening value"), Figure.QUANTITY),
            ("traded_value", _("Traded value"), Figure.QUANTITY),
            ("multiplier", _("Multiplier"), Figure.NUMBER),
            ("result", _("Result"), Figure.LIRA),
        ],
        [
            (
                p.contract.code,
                p.opening,
                p.quantity,
                p.price,
                p.closing_value,
                p.opening_value,
                p.traded_value,
                p.contract.multiplier,
                p.result,
            )
            for p in positions
        ],
        _(
            "Result = (closing value − opening value − traded value) × multiplier. "
            "A value is contracts × price, with sales negative. An option has only a traded value."
        ),
    )
    stale = _("%(code)s had no price for the day, so that of %(date)s was used.")
    return Section(
        "pnl",
        _("The day's profit and loss"),
        [
            Line(
                "futures", _("Futures"), futures, _("Marked to the settlement price"), "VIOP 41(9)"
            ),
            Line(
                "premiums", _("Option premiums"), premiums, _("Received less paid"), "VIOP 41(12)"
            ),
            Line("pnl", _("Profit or loss"), futures + premiums, article="VIOP 42(1)", total=True),
        ],
        [table, *_transfers(day, account_id)],
        [
            stale % {"code": p.contract.code, "date": shown(Figure.DATE, p.price_date)}
            for p in positions
            if p.price_date and p.price_date < day
        ],
    )


def _transfers(day: date, account_id: int) -> list[Table]:
    legs = TransferLeg.objects.filter(business_date=day, account=account_id)
    rows = [
        (leg.booked_at, leg.get_kind_display(), leg.contract.code, leg.quantity, leg.value)
        for leg in legs.select_related("contract").order_by("pk")
    ]
    columns = [
        ("at", _("Booked"), Figure.MOMENT),
        ("kind", _("By"), Figure.TEXT),
        ("contract", _("Contract"), Figure.CODE),
        ("quantity", _("Contracts"), Figure.COUNT),
        ("value", _("Value"), Figure.QUANTITY),
    ]
    note = _("These values are part of the traded value above.")
    return [Table("transfers", _("Positions transferred"), columns, rows, note)] if rows else []
