from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from clearing_portal.explanations import Line, Section
from clearing_portal.figures import Figure, amount, number, shown
from collateral.interest.calculation import invested
from collateral.interest.models import Accrual, Outcome
from members.accounts.models import AccountType
from members.institutions.queries import cite


def explain_accrual(accrual: Accrual) -> list[Section]:
    run, account = accrual.run, accrual.account

    def article(paragraph: int, debt: int = 0) -> str:
        viop = 58 if account.type == AccountType.FUND else 51
        return cite(run.market, f"57({debt or paragraph})", f"{viop}({paragraph})")

    working = _("Booked before %(moment)s") % {"moment": shown(Figure.MOMENT, run.snapshot_at)}
    lines = [Line("balance", _("TRY at the snapshot"), accrual.balance, working, article(2))]
    title, net = _("The interest"), _("Net interest")
    if accrual.outcome != Outcome.CREDITED:
        if accrual.outcome == Outcome.OPTED_OUT:
            why, ground = _("The member declined interest"), cite(run.market, "57(4)", "22")
        else:
            least = {"least": amount(run.least_balance)}
            why, ground = _("A balance under %(least)s earns nothing") % least, article(2)
        lines.append(Line("net", net, accrual.net, why, ground, total=True))
        return [Section("interest", title, lines)]

    base = invested(accrual.balance, run.terms)
    earning = ngettext(
        "%(base)s × %(rate)s × %(days)s day ÷ %(year)s",
        "%(base)s × %(rate)s × %(days)s days ÷ %(year)s",
        run.days,
    ) % {
        "base": amount(base),
        "rate": shown(Figure.SHARE, run.rate / 100),
        "days": number(run.days),
        "year": number(run.year_days),
    }
    source = _("at the standing rate") if run.is_standing_rate else _("at the rate earned that day")
    commission, ground = _part(run.commission_share, accrual.gross), article(3)
    if account.member.is_central_bank:
        commission, ground = _("The central bank pays none"), "Debt 99(7)"
    credited = _("Credited to %(account)s on %(moment)s") % {
        "account": accrual.credited_to,
        "moment": shown(Figure.MOMENT, run.credited_at),
    }
    reserve = _part(run.reserve_share, accrual.balance)
    lines += [
        Line("reserve", _("Compulsory reserve"), base - accrual.balance, reserve, article(1)),
        Line("gross", _("Gross interest"), accrual.gross, f"{earning}, {source}", article(1)),
        Line("tax", _("Tax"), -accrual.tax, _part(run.tax_share, accrual.gross), article(3)),
        Line("commission", _("Commission"), -accrual.commission, commission, ground),
        Line("net", net, accrual.net, credited if accrual.net else "", article(2, 3), total=True),
    ]
    warnings = []
    if accrual.credited_to_id not in (None, accrual.account_id):
        note = _("%(account)s had closed, so its interest went to the member's free account.")
        warnings.append(note % {"account": account})
    return [Section("interest", title, lines, warnings=warnings)]


def _part(share: Decimal, whole: Decimal) -> str:
    return f"{shown(Figure.SHARE, share)} × {amount(whole)}" if share else _("None applies")
