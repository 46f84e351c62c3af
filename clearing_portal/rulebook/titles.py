"""What each rule, and each column of a rule's table, is called on a page."""

from django.utils.translation import gettext_lazy as _

RULES = {
    "hours.collateral_opens": _("Deposits and withdrawals open"),
    "hours.profit_distribution": _("Profits held back by negative cash start to be paid"),
    "hours.negative_cash_due": _("Deadline for negative cash"),
    "hours.margin_due": _("Deadline for margin calls"),
    "hours.try_withdrawals_close": _("Withdrawals of TRY close"),
    "hours.other_withdrawals_close": _("Withdrawals of other assets close"),
    "hours.deposits_close": _("Deposits close"),
    "hours.settlement_prices": _("Settlement prices are announced"),
    "hours.day_end": _("Day end"),
    "scan.extreme_move": _("Price move of the extreme scenarios, in scan ranges"),
    "scan.extreme_cover": _("Share of an extreme scenario's loss that counts"),
    "margin.try_share": _("Least share of the requirement to be held in TRY"),
    "collateral.gold_lot": _("Gold moves in multiples of this many grams"),
    "margin.limits": _("Composition limits for margin collateral"),
    "margin.haircuts": _("Haircuts for margin collateral"),
}

COLUMNS = {
    "class": _("Class"),
    "counts": _("Share that counts"),
    "currency": _("Currency"),
    "group": _("Group"),
    "limit": _("Group limit"),
    "sub_limit": _("Sub-group limit"),
    "years": _("From years to maturity"),
}
