from datetime import datetime
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from clearing_portal.explanations import Line, Section, Table
from clearing_portal.figures import Figure, amount, shown
from collateral.concentration.models import ConcentrationCheck


def explain_check(check: ConcentrationCheck) -> list[Section]:
    over = [group for group in check.groups if Decimal(group["excess"])]
    return [_shares(check), *(_excess(check, group, n) for n, group in enumerate(over, start=1))]


def _shares(check: ConcentrationCheck) -> Section:
    working = _("Every account's holdings after haircuts, the exempt ones too")
    cap = f"{shown(Figure.SHARE, check.limit)} × {amount(check.total)}"
    lines = [
        Line("total", _("All collateral"), check.total, working),
        Line("cap", _("Most for one group"), check.limit * check.total, cap, check.article),
    ]
    group_column = ("group", _("Issuer or group"), Figure.TEXT)
    value_column = ("value", _("After haircuts"), Figure.LIRA)
    shares = Table(
        "shares",
        _("By issuer or capital group"),
        [
            group_column,
            value_column,
            ("share", _("Share"), Figure.SHARE),
            ("excess", _("Over the limit by"), Figure.LIRA),
        ],
        [
            (g["name"], Decimal(g["value"]), Decimal(g["share"]), Decimal(g["excess"]) or None)
            for g in check.groups
        ],
        _("Cash, gold, and the paper of the Treasury and of its banks have no limit."),
    )
    assets = Table(
        "assets",
        _("By asset"),
        [
            group_column,
            ("issuer", _("Issuer"), Figure.CODE),
            ("asset", _("Asset"), Figure.CODE),
            ("quantity", _("Quantity"), Figure.NUMBER),
            value_column,
        ],
        [
            (group["name"], issuer, asset, Decimal(quantity), Decimal(value))
            for group in check.groups
            for asset, issuer, quantity, value in group["assets"]
        ],
        folded=True,
    )
    warnings = []
    if check.unpriced:
        warnings.append(
            _("These have no price, and count nothing: %s.") % ", ".join(check.unpriced)
        )
    return Section("shares", _("The shares"), lines, [shares, assets], warnings)


def _excess(check: ConcentrationCheck, group: dict[str, Any], number: int) -> Section:
    value, left = Decimal(group["value"]), Decimal(group["excess"])
    working = f"{amount(value)} − {shown(Figure.SHARE, check.limit)} × {amount(check.total)}"
    line = Line("excess", _("To be replaced"), left, working, check.article, total=True)
    rows = []
    for at, member, asset, quantity, worth, to_replace in group["deposits"]:
        figures = Decimal(quantity), Decimal(worth), left, Decimal(to_replace)
        rows.append((datetime.fromisoformat(at), member, asset, *figures))
        left -= Decimal(worth)
    deposits = Table(
        "deposits",
        _("The latest deposits that are still held"),
        [
            ("at", _("Deposited"), Figure.MOMENT),
            ("member", _("Member"), Figure.CODE),
            ("asset", _("Asset"), Figure.CODE),
            ("quantity", _("Still held"), Figure.NUMBER),
            ("value", _("After haircuts"), Figure.LIRA),
            ("left", _("Excess left to explain"), Figure.LIRA),
            ("to_replace", _("Quantity to replace"), Figure.NUMBER),
        ],
        rows,
        _("These members are warned, once for each deposit."),
    )
    title = _("%(name)s is over the limit") % group
    return Section(f"excess-{number}", title, [line], [deposits])
