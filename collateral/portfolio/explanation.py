"""The steps of one account's requirement, read from the very arrays that gave the figure."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal

from django.utils.translation import gettext as _

from clearing_portal.explanations import Line, Section, Table
from clearing_portal.figures import Figure, shown
from clearing_portal.money import from_model
from collateral.portfolio.calculation import SCENARIOS, THIRDS, Margins
from collateral.portfolio.model import Gap, RiskModel


def describe_gaps(gaps: Iterable[Gap]) -> str:
    sentences = {
        "price": _("%(code)s has no price."),
        "array": _("%(code)s has no risk array, and none can be made from a price scan."),
    }
    return " ".join(sentences[gap.lacks] % {"code": gap.code} for gap in sorted(gaps))


def explain_requirement(
    model: RiskModel,
    positions: Sequence[tuple[int, int, int]],
    day: date,
    premiums: Mapping[int, Decimal] | None = None,
) -> Section:
    title = _("The requirement")
    requirements = model.margin(positions, premiums)
    if requirements.gaps:
        return Section(
            "requirement", title, [], [], [*map(describe_gaps, requirements.gaps.values())]
        )
    margins = requirements.margins

    def line(key: str, label: str, working: str, article: str, total: bool = False) -> Line:
        return Line(key, label, from_model(getattr(margins, key).sum()), working, article, total)

    lines = [
        line("scan", _("Scan risk"), _("Each group's worst loss in 16 scenarios"), "VIOP 34(4)"),
        line(
            "calendar",
            _("Calendar spreads"),
            _("Opposite deltas in different expiries × the charge"),
            "VIOP 34(5)",
        ),
        line("credit", _("Inter-group credit"), _("Opposite deltas in related groups"), "VIOP 35"),
        line(
            "short_minimum",
            _("Short option minimum"),
            _("Short options × their minimum charge"),
            "VIOP 36(2)",
        ),
        line(
            "risk",
            _("Risk"),
            _("Scan + calendar − credit, or the minimum if that is larger"),
            "VIOP 36",
        ),
        line(
            "option_value",
            _("Net option value"),
            _("Long options less short ones, at their prices"),
            "VIOP 37(2)",
        ),
        *(
            Line(
                "premium",
                _("Premium not yet booked"),
                amount,
                _("Received less paid"),
                "VIOP 37(4)",
            )
            for amount in (premiums or {}).values()
        ),
        line(
            "required",
            _("Required"),
            _("Risk − net option value − premium not yet booked, and not below zero"),
            "VIOP 37(4)",
            total=True,
        ),
    ]
    stale = _("The risk array of %(code)s is that of %(date)s.")
    return Section(
        "requirement",
        title,
        lines,
        [
            _positions(model, positions),
            _groups(model, margins),
            _spreads(model, margins),
            _scenarios(model, margins),
        ],
        [
            stale % {"code": source.code, "date": shown(Figure.DATE, source.array_date)}
            for source in model.stale_arrays(day)
        ],
    )


def _positions(model: RiskModel, positions: Sequence[tuple[int, int, int]]) -> Table:
    rows = []
    for _account, contract_id, quantity in positions:
        place = model.index[contract_id]
        source, data = model.sources[place], model.data
        origin = _("Loaded array") if source.price_scan is None else _("Price scan of %(share)s")
        rows.append(
            (
                source.code,
                model.groups[data.group[place]],
                quantity,
                source.price,
                origin % {"share": shown(Figure.SHARE, source.price_scan)},
                from_model(data.delta[place] * quantity),
                from_model(data.option_value[place] * quantity),
                from_model(data.short_minimum[place] * max(-quantity, 0)),
            )
        )
    columns = [
        ("contract", _("Contract"), Figure.CODE),
        ("group", _("Group"), Figure.CODE),
        ("quantity", _("Contracts"), Figure.COUNT),
        ("price", _("Price"), Figure.QUANTITY),
        ("array", _("Risk array"), Figure.TEXT),
        ("delta", _("Delta"), Figure.NUMBER),
        ("option_value", _("Option value"), Figure.LIRA),
        ("short_minimum", _("Short minimum"), Figure.LIRA),
    ]
    return Table("positions", _("Positions"), columns, sorted(rows))


def _groups(model: RiskModel, margins: Margins) -> Table:
    risks = margins.groups
    columns = [
        ("group", _("Group"), Figure.CODE),
        ("worst", _("Worst scenario"), Figure.COUNT),
        ("scan", _("Scan risk"), Figure.LIRA),
        ("long_delta", _("Long expiries' delta"), Figure.NUMBER),
        ("short_delta", _("Short expiries' delta"), Figure.NUMBER),
        ("charge", _("Charge a spread"), Figure.LIRA),
        ("calendar", _("Calendar spreads"), Figure.LIRA),
    ]
    rows = [
        (
            model.groups[group],
            int(risks.worst[row]) + 1,
            from_model(risks.scan[row]),
            from_model(risks.long_delta[row]),
            from_model(risks.short_delta[row]),
            from_model(model.data.calendar_charge[group]),
            from_model(risks.calendar[row]),
        )
        for row, group in enumerate(risks.group)
    ]
    note = _("The number of calendar spreads is the smaller of the two deltas.")
    return Table("groups", _("Product groups"), columns, rows, note)


def _spreads(model: RiskModel, margins: Margins) -> Table:
    risks = margins.groups
    columns = [
        ("priority", _("Priority"), Figure.COUNT),
        ("group", _("Leg"), Figure.CODE),
        ("spreads", _("Spreads"), Figure.NUMBER),
        ("ratio", _("Ratio"), Figure.NUMBER),
        ("price_risk", _("Price risk"), Figure.LIRA),
        ("net_delta", _("Net delta"), Figure.NUMBER),
        ("rate", _("Rate"), Figure.SHARE),
        ("credit", _("Credit"), Figure.LIRA),
    ]
    rows = [
        (
            formed.spread.priority,
            model.groups[formed.spread.groups[leg]],
            from_model(formed.number[0]),
            from_model(formed.spread.ratios[leg]),
            from_model(risks.price_risk[formed.rows[leg][0]]),
            from_model(risks.net_delta[formed.rows[leg][0]]),
            from_model(formed.spread.rate),
            from_model(formed.credits[leg][0]),
        )
        for formed in margins.spreads
        for leg in (0, 1)
    ]
    note = _(
        "Credit = rate × spreads × ratio × price risk ÷ the size of the net delta. Price risk is "
        "the mean loss of the worst scenario and its pair, less that of scenarios 1 and 2."
    )
    return Table("spreads", _("Inter-group spreads"), columns, rows, note)


def _scenarios(model: RiskModel, margins: Margins) -> Table:
    risks = margins.groups
    names = [model.groups[group] for group in risks.group]
    columns = [
        ("scenario", _("Scenario"), Figure.COUNT),
        ("price_move", _("Price, in scan ranges"), Figure.TEXT),
        ("volatility_move", _("Volatility"), Figure.TEXT),
        *((name, name, Figure.LIRA) for name in names),
    ]
    moves = [
        (
            f"{third:+d}/3".replace("-", "−") if third else _("Unchanged"),
            _("Down") if n % 2 else _("Up"),
        )
        for n, third in enumerate(THIRDS)
    ] + [(_("Extreme rise"), _("Unchanged")), (_("Extreme fall"), _("Unchanged"))]
    losses: list[list[Decimal]] = [[*map(from_model, risks.losses[:, n])] for n in range(SCENARIOS)]
    rows = [(n + 1, *moves[n], *losses[n]) for n in range(SCENARIOS)] if names else []
    note = _("A loss is positive and a gain is negative.")
    return Table("scenarios", _("Loss in each scenario"), columns, rows, note, folded=True)
