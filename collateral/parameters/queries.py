from collections.abc import Collection
from datetime import date

from django.db.models import Q

from clearing_portal.loading.dated import latest
from clearing_portal.marketdata.quotes import Quote
from collateral.parameters.models import RISK_FILE, GroupParameters, InterGroupSpread, RiskArray


def arrays(contract_ids: Collection[int], day: date, version: int | None) -> dict[int, RiskArray]:
    rows = latest(RiskArray.objects.filter(contract__in=contract_ids), "contract_id", day, version)
    return {row.contract_id: row for row in rows}


def group_values(
    name: str, groups: Collection[str], day: date, version: int | None
) -> dict[str, Quote]:
    given = GroupParameters.objects.filter(group__in=groups).exclude(**{name: None})
    rows = latest(given, "group", day, version)
    return {row.group: Quote(getattr(row, name), row.date) for row in rows}


def spreads(day: date, version: int | None = None) -> list[InterGroupSpread]:
    """The list in force, in priority order. A day's risk file with no spreads ends the list."""
    known = Q(date__lte=day) & (Q() if version is None else Q(load__lte=version))
    sources = (
        InterGroupSpread.objects.filter(known),
        GroupParameters.objects.filter(known, load__kind=RISK_FILE),
    )
    newest = [
        rows.order_by("-date", "-load").values_list("date", "load").first() for rows in sources
    ]
    if not any(newest):
        return []
    on, load = max(filter(None, newest))
    return list(InterGroupSpread.objects.filter(date=on, load=load).order_by("priority"))
