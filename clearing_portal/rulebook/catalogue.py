"""The shape of each rule. A rule that is not here cannot be amended in the portal."""

from clearing_portal.figures import Figure
from clearing_portal.rulebook import titles
from clearing_portal.rulebook.shapes import Hours, Number, Shape, Table

SHARE = Number(Figure.SHARE, 0, 1)
RATIO = Number(Figure.SHARE, 1, 100)
AMOUNT = Number(Figure.LIRA, 0, 10**12, places=2)

SHAPES: dict[str, Shape] = {
    **{key: Hours() for key in titles.RULES if key.startswith("hours.")},
    "institutions.take_over_notice_days": Number(Figure.COUNT, 0, 30, places=0),
    "scan.extreme_move": Number(Figure.NUMBER, 1, 10),
    "scan.extreme_cover": SHARE,
    "fund.fixed_contribution": AMOUNT,
    "risk_limit.coefficients": Table(
        {"above": RATIO, "coefficient": Number(Figure.NUMBER, 0, 100)}, identity=["above"]
    ),
    "risk_limit.block_above": RATIO,
    "risk_limit.grace_business_days": Number(Figure.COUNT, 0, 30, places=0),
    "risk_limit.most_surcharge": Number(Figure.SHARE, 0, 9),
    "intraday.maintenance_ratio": SHARE,
    "intraday.run_minutes": Number(Figure.COUNT, 10, 480, places=0),
    "intraday.call_minutes": Number(Figure.COUNT, 30, 480, places=0),
    "intraday.automatic_call_ratio": RATIO,
    "intraday.automatic_call_amount": AMOUNT,
    "calls.reminder_minutes": Number(Figure.COUNT, 10, 480, places=0),
}

# A change to one of these concerns only the members that owe something.
PAYMENT_DEADLINES = (
    "hours.negative_cash_due",
    "hours.margin_due",
    "hours.fund_due",
    "hours.additional_due",
)
EXTENDABLE = (
    *PAYMENT_DEADLINES,
    "hours.try_withdrawals_close",
    "hours.other_withdrawals_close",
    "hours.deposits_close",
    "hours.interest_snapshot",
    "hours.interest_opt_out",
    "hours.accounts_close",
    "hours.settlement_prices",
    "hours.day_end",
)

# A day can still be closed after these have passed.
HOUSEKEEPING = ("hours.membership_review", "hours.interest_distribution")
