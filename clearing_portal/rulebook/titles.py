"""What each market, each rule, and each column of a rule's table, is called on a page."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class RuleMarket(models.TextChoices):
    """The markets that have rules. Only those of `markets.Market` are cleared here."""

    VIOP = "viop", _("VIOP")
    DEBT = "debt", _("Debt Securities")
    EQUITY = "equity", _("Equity")
    OTC = "otc", _("OTC derivatives")
    SWAP = "swap", _("Swap")
    LENDING = "lending", _("Securities lending")


RULES = {
    "hours.collateral_opens": _("Deposits and withdrawals open"),
    "hours.profit_distribution": _("Profits held back by negative cash start to be paid"),
    "hours.negative_cash_due": _("Deadline for negative cash"),
    "hours.margin_due": _("Deadline for margin calls"),
    "hours.try_withdrawals_close": _("Withdrawals of TRY close"),
    "hours.other_withdrawals_close": _("Withdrawals of other assets close"),
    "hours.deposits_close": _("Deposits close"),
    "hours.settlement_prices": _("Settlement prices are announced"),
    "hours.session_closes": _("An account opened from now on trades on the next business day"),
    "hours.registry_closes": _("The central registry's last accounts of the day"),
    "hours.accounts_close": _("Opening and linking of accounts close"),
    "institutions.take_over_notice_days": _("Business days to report a take-over of clients"),
    "hours.day_end": _("Day end"),
    "scan.extreme_move": _("Price move of the extreme scenarios, in scan ranges"),
    "scan.extreme_cover": _("Share of an extreme scenario's loss that counts"),
    "margin.try_share": _("Least share of the requirement to be held in TRY"),
    "collateral.gold_lot": _("Gold moves in multiples of this many grams"),
    "margin.limits": _("Composition limits for margin collateral"),
    "margin.haircuts": _("Haircuts for margin collateral"),
    "fund.limits": _("Composition limits for fund contributions"),
    "fund.haircuts": _("Haircuts for fund contributions"),
    "fund.try_share": _("Least share of the fund contribution to be held in TRY"),
    "additional.limits": _("Composition limits for additional margin"),
    "additional.try_share": _("Least share of additional margin to be held in TRY"),
    "collateral.abs_issuers": _("Issuers whose asset-backed paper is accepted"),
    "collateral.abs_ratings": _("Ratings with which asset-backed paper is accepted"),
    "collateral.tracked_classes": _("Classes that an accepted fund or certificate may follow"),
    "hours.fund_due": _("Deadline for fund calls"),
    "hours.additional_due": _("Deadline for additional margin calls"),
    "hours.first_risk_run": _("First intraday risk run"),
    "hours.last_risk_run": _("Last intraday risk run"),
    "intraday.run_minutes": _("Minutes between intraday risk runs"),
    "intraday.maintenance_ratio": _("Share by which intraday risk may exceed the collateral"),
    "intraday.call_minutes": _("Minutes to meet an intraday call"),
    "intraday.automatic_call_ratio": _("Risk over collateral above which a call issues itself"),
    "intraday.automatic_call_amount": _("Deficit above which an intraday call issues itself"),
    "calls.reminder_minutes": _("Minutes before a deadline within which members are reminded"),
    "risk_limit.grace_business_days": _("Business days to close an overrun of the risk limit"),
    "risk_limit.most_surcharge": _("Most by which additional margin can then be raised"),
    "hours.interest_distribution": _("Interest on cash is credited"),
    "hours.interest_snapshot": _("Cash balances are taken for interest"),
    "hours.interest_opt_out": _("Deadline to decline the day's interest"),
    "interest.least_balance": _("Least balance that earns interest, outside the fund"),
    "interest.standing_rate": _("Yearly interest on cash, for a day with no rate of its own"),
    "interest.year_days": _("Days in a year, for interest on cash"),
    "interest.reserve": _("Share of cash that is kept as compulsory reserve"),
    "interest.tax": _("Tax and legal charges, as a share of gross interest"),
    "interest.commission": _("Commission, as a share of gross interest"),
    "margin.issuer_limit": _("Most of the market's margin collateral from one issuer or group"),
    "fund.issuer_limit": _("Most of the fund from one issuer or group"),
    "replacement.business_days": _("Business days to replace an asset after a notice"),
    "hours.eft_closes": _("The lira payment system (EFT) closes"),
    "hours.membership_review": _("Membership periods and conditions are reviewed"),
    "membership.conditions": _("Least equity, rating and licence of a member"),
    "membership.findings": _("Further conditions of membership"),
    "membership.rating_scale": _("Internal rating scale, the best first"),
    "membership.documents": _("Documents of an application"),
    "membership.decision_months": _("Months to decide on an application"),
    "membership.assessment_days": _("Days to assess a complete application"),
    "membership.activation_months": _("Months for an admitted institution to become active"),
    "membership.admission_fee": _("Admission fee"),
    "membership.collateral": _("Membership collateral"),
    "membership.restoration_business_days": _("Business days to restore membership collateral"),
    "membership.type_notice_days": _("Days to report a change of membership type"),
    "membership.remedy_months": _("Most months for a restricted member to put things right"),
    "membership.leaving_days": _("Days for a leaving member to close its obligations"),
    "membership.control_notice_days": _("Days for a member to report a transfer of control"),
    "membership.change_notice_business_days": _("Business days to report a new address or board"),
    "fund.fixed_contribution": _("Fixed guarantee fund contribution"),
    "risk_limit.coefficients": _("Coefficients for margin above the risk limit"),
    "risk_limit.block_above": _("Share of the risk limit above which orders are blocked"),
}

COLUMNS = {
    "above": _("Above this share of the limit"),
    "class": _("Class"),
    "coefficient": _("Coefficient"),
    "counts": _("Share that counts"),
    "currency": _("Currency"),
    "custody": _("Least custody licence"),
    "equity": _("Least equity"),
    "exchange": _("Exchange member"),
    "finding": _("Condition"),
    "issuer": _("Issuer"),
    "kind": _("Kind"),
    "membership": _("Membership"),
    "paper": _("Document"),
    "rank": _("Rank"),
    "rating": _("Rating"),
    "group": _("Group"),
    "limit": _("Group limit"),
    "sub_limit": _("Sub-group limit"),
    "years": _("From years to maturity"),
}


def of_market(market: str) -> str:
    return str(dict(RuleMarket.choices).get(market, market))


def in_market(market: str, key: str) -> str:
    return f"{of_market(market)}: {RULES.get(key, key)}"
