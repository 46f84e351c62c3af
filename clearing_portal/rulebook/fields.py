"""Form fields for days, hours and the choice of a rule."""

from collections.abc import Collection
from functools import partial
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from clearing_portal.calendar.business_days import PUBLISHED
from clearing_portal.refusals import Refusal
from clearing_portal.rulebook import titles
from clearing_portal.rulebook.models import RuleValue


class DayField(forms.DateField):
    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")
    input_formats = ["%Y-%m-%d"]

    def validate(self, value: Any) -> None:
        super().validate(value)
        try:
            if value:
                PUBLISHED.is_business_day(value)
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None


class HourField(forms.TimeField):
    # Text, as a browser's own time control may ask for a.m. and p.m.
    widget = forms.TimeInput({"placeholder": "15:00", "autocomplete": "off"}, "%H:%M")
    input_formats = ["%H:%M"]


class RuleField(forms.ChoiceField):
    """A market's rule, written as market:key."""

    def __init__(self, *, keys: Collection[str], **options: Any) -> None:
        super().__init__(choices=partial(_choices, keys), **options)

    def clean(self, value: Any) -> tuple[str, str]:
        market, _colon, key = super().clean(value).partition(":")
        return market, key


def _choices(keys: Collection[str]) -> list[tuple[str, str]]:
    known = set(RuleValue.objects.values_list("market", "key"))
    return [("", _("Choose one"))] + [
        (f"{market}:{key}", titles.in_market(market, key))
        for market in titles.RuleMarket.values
        for key in keys
        if (market, key) in known
    ]
