"""Stacked bars, drawn by components/bar_chart.html in plain HTML and CSS."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from clearing_portal.figures import Figure, shown


class Segment(NamedTuple):
    series: int  # from 1; the stylesheet has four
    width: str  # in percent of the longest bar, and never localised
    words: str


class Bar(NamedTuple):
    label: str
    segments: Sequence[Segment]
    note: str


class BarChart(NamedTuple):
    title: str
    series: Sequence[str]
    bars: Sequence[Bar]


def bar_chart(
    title: str,
    series: Sequence[str],
    rows: Iterable[tuple[str, Sequence[Decimal], str]],
    figure: Figure = Figure.LIRA,
) -> BarChart:
    """A row is a label, a value of zero or more for each series, and a note beside the bar."""
    rows = list(rows)
    longest = max((sum(values) for _label, values, _note in rows), default=0)
    bars = [
        Bar(
            label,
            [
                Segment(number, f"{100 * value / longest:.3f}", f"{name}: {shown(figure, value)}")
                for number, (name, value) in enumerate(zip(series, values, strict=True), start=1)
                if value
            ],
            note,
        )
        for label, values, note in rows
    ]
    return BarChart(title, series, bars)
