from datetime import datetime

from django import forms
from django.utils.translation import gettext_lazy as _

from clearing_portal.calendar.business_days import ISTANBUL, YEARS
from clearing_portal.clock import queries as clock


class MomentForm(forms.Form):
    at = forms.DateTimeField(
        label=_("Moment, Istanbul time"),
        required=False,
        input_formats=["%Y-%m-%d %H:%M:%S"],
        widget=forms.DateTimeInput({"type": "datetime-local", "step": "1"}),
        error_messages={"invalid": _("Write a moment such as 2026-09-28T15:00:00.")},
    )

    def clean_at(self) -> datetime:
        """Pages show whole seconds, so a whole second counts to its end."""
        now = clock.now()
        at: datetime = self.cleaned_data["at"] or now
        if at.year < YEARS[0]:
            raise forms.ValidationError(_("That is before the calendar begins."))
        if at > now:
            raise forms.ValidationError(_("That moment has not come yet."))
        return min(now, at.replace(microsecond=at.microsecond or 999_999)).astimezone(ISTANBUL)
