from django.utils.translation import gettext as _

from clearing_portal.explanations import Line, Section, Table
from clearing_portal.figures import Figure
from clearing_portal.obligations.models import ObligationKind
from collateral.calls.models import Call
from collateral.margin.explanation import explain_result


def explain_call(call: Call) -> list[Section]:
    obligation, result = call.obligation, call.result
    article = "VIOP 50(4), (5)"
    label = _("Deficit at day end") if result.run.is_day_end else _("Deficit when called")
    if not call.takes_lira_only:
        ground = Line("deficit", label, result.deficit, _("Worked out below"))
        how = _(
            "Deposits. Prices and a lower requirement count once they meet the whole call, "
            "or at the deadline"
        )
        article = "Debt 48(5), 49(4)"
    elif obligation.kind != ObligationKind.NEGATIVE_CASH:
        source = "VIOP 50(1)" if result.run.is_day_end else "VIOP 40(1)"
        ground = Line("deficit", label, result.deficit, _("Worked out below"), source)
        how = _("Only TRY deposits and trades that lower the requirement count")
    else:
        working = _("Part of the margin call, due earlier. One deposit counts towards both")
        ground = Line(
            "negative_cash", _("Negative cash at day end"), -result.cash, working, "VIOP 22"
        )
        how = _("TRY that has come into the account")
    lines = [ground]
    if call.already_called:
        lines += [
            Line(
                "already_called",
                _("Unpaid on earlier calls"),
                -call.already_called,
                _("Still owed, and not called twice"),
            ),
            Line("amount", _("Called"), obligation.amount),
        ]
    lines += [
        Line("paid", _("Met so far"), -obligation.paid, how, article),
        Line("outstanding", _("Still owed"), obligation.outstanding, total=True),
    ]
    payments = Table(
        "payments",
        _("What has counted"),
        [
            ("at", _("Booked"), Figure.MOMENT),
            ("means", _("By"), Figure.TEXT),
            ("on_time", _("On time"), Figure.FLAG),
            ("amount", _("Amount"), Figure.LIRA),
        ],
        [
            (payment.at, str(payment), payment.at < obligation.due_at, payment.amount)
            for payment in obligation.payments.order_by("at", "pk")
        ],
    )
    return [Section("call", _("The call"), lines, [payments]), *explain_result(result)]
