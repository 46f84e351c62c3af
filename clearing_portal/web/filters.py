"""A listing's filters and order, read from the address. Pages, exports and the API share them."""

import functools
from collections.abc import Mapping
from typing import Any

import django_filters
from django import forms
from django.db.models import CharField, Func, Q, QuerySet, Value
from django.db.models.functions import Lower
from django.db.models.lookups import Contains
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from clearing_portal.access.models import PortalUser
from clearing_portal.figures import Figure
from clearing_portal.web.columns import Column
from clearing_portal.web.listings import Listing

# Django's icontains confuses İ, I, i and ı, so both sides are folded first.
TURKISH, FOLDED = "İIıŞşĞğÜüÖöÇç", "iiissgguuoocc"


def folded(expression: Any) -> Lower:
    letters = Value(TURKISH), Value(FOLDED)
    return Lower(Func(expression, *letters, function="translate", output_field=CharField()))


def _filters_for(column: Column) -> dict[str, django_filters.Filter]:
    lookup, title = column.lookup, column.title
    if choices := column.choices.choices if column.choices else column.options:
        return {
            column.key: django_filters.ChoiceFilter(
                lookup, label=title, choices=choices, empty_label=_("Any")
            )
        }
    if column.figure is Figure.FLAG:
        return {column.key: django_filters.BooleanFilter(lookup, label=title, widget=_yes_or_no())}
    if column.figure not in (Figure.DATE, Figure.MOMENT):
        return {column.key: django_filters.CharFilter(lookup, label=title)}
    day = f"{lookup}__date" if column.figure is Figure.MOMENT else lookup
    return {
        f"{column.key}_{end}": django_filters.DateFilter(
            day,
            comparison,
            label=format_lazy(label, title),
            input_formats=["%Y-%m-%d"],
            widget=forms.DateInput({"type": "date"}),
        )
        for end, comparison, label in (("from", "gte", _("{}, from")), ("to", "lte", _("{}, to")))
    }


def _yes_or_no() -> forms.NullBooleanSelect:
    widget = forms.NullBooleanSelect()
    widget.choices = [("", _("Any")), ("true", _("Yes")), ("false", _("No"))]
    return widget


@functools.cache
def _filter_set(listing: Listing) -> type[django_filters.FilterSet]:
    def search(rows: QuerySet[Any], name: str, words: str) -> QuerySet[Any]:
        for word in words.split():
            matches = (Contains(folded(path), folded(Value(word))) for path in listing.search)
            rows = rows.filter(Q(*matches, _connector=Q.OR) | listing.also_matching(word))
        return rows

    def sort(rows: QuerySet[Any], name: str, key: str) -> QuerySet[Any]:
        sign = "-" if key.startswith("-") else ""
        return rows.order_by(sign + listing.sortable[key.removeprefix("-")], "-pk")

    declared: dict[str, django_filters.Filter] = {}
    if listing.search:
        declared["q"] = django_filters.CharFilter(label=_("Search"), method=search, max_length=200)
    for column in listing.columns:
        if column.filter:
            declared |= _filters_for(column)
    orders = [(sign + key, key) for key in listing.sortable for sign in ("", "-")]
    declared["sort"] = django_filters.ChoiceFilter(
        choices=orders, method=sort, widget=forms.HiddenInput
    )
    return type("Filters", (django_filters.FilterSet,), declared)


def filtered(
    listing: Listing, user: PortalUser | None, parameters: Mapping[str, Any]
) -> tuple[QuerySet[Any], forms.Form]:
    """The rows that the user may see and asked for. A filter that is not valid matches nothing."""
    filters = _filter_set(listing)(dict(parameters.items()), listing.rows(user))
    return (filters.qs if filters.is_valid() else filters.qs.none()), filters.form
