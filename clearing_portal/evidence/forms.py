from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from clearing_portal.calendar.business_days import YEARS
from clearing_portal.clock import queries as clock


def _day(label: StrOrPromise) -> forms.DateField:
    widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")
    return forms.DateField(label=label, required=False, input_formats=["%Y-%m-%d"], widget=widget)


class PeriodForm(forms.Form):
    """Both days count. The period ends today, and starts with its last month, unless told."""

    first = _day(_("First day"))
    last = _day(_("Last day"))

    def clean(self) -> dict[str, Any]:
        if self.errors:
            return self.cleaned_data
        last = self.cleaned_data["last"] or clock.today()
        first = self.cleaned_data["first"] or last.replace(day=1)
        if last > clock.today():
            self.add_error("last", _("That day has not come yet."))
        elif first > last:
            self.add_error("first", _("The first day is after the last."))
        elif first.year < YEARS[0]:
            self.add_error("first", _("That is before the calendar begins."))
        return {"first": first, "last": last}
