from datetime import date

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils.translation import gettext_lazy as _
from rest_framework.request import Request
from rest_framework.response import Response

from clearing_portal.access.roles import EVERYONE
from clearing_portal.api import errors
from clearing_portal.api.endpoints import Endpoint
from clearing_portal.calendar.queries import current_calendar
from clearing_portal.clock import queries as clock
from clearing_portal.letters.queries import issued_numbers
from clearing_portal.rulebook.fields import DayField
from clearing_portal.rulebook.standing import standing_on
from clearing_portal.rulebook.titles import RuleMarket
from clearing_portal.web import routes
from clearing_portal.web.listings import LISTINGS
from clearing_portal.web.pages import Page


class DateForm(forms.Form):
    date = DayField(label=_("Date"), required=False)
    market = forms.ChoiceField(
        label=_("Market"), required=False, choices=[("", _("Any")), *RuleMarket.choices]
    )


def _kind_of(day: date) -> dict[str, bool]:
    calendar = current_calendar()
    return {"business_day": calendar.is_business_day(day), "half_day": calendar.is_half_day(day)}


class RulebookPage(Page):
    roles = EVERYONE

    def get(self, request: HttpRequest) -> HttpResponse:
        form = DateForm(request.GET.dict() | {"date": request.GET.get("date") or clock.today()})
        if not form.is_valid():
            return render(request, "clearing_portal/rulebook.html", {"form": form}, status=400)
        day = form.cleaned_data["date"]
        letters = issued_numbers()
        rules = [
            {"standing": each, "rule": each.rule, "letter": letters.get(each.rule.letter)}
            for each in standing_on(day, form.cleaned_data["market"])
        ]
        context = {"form": form, "day": day, "rules": rules, **_kind_of(day)}
        return render(request, "clearing_portal/rulebook.html", context)


class RulebookEndpoint(Endpoint):
    roles = EVERYONE

    def get(self, request: Request) -> Response:
        form = DateForm(request.query_params)
        if unknown := set(request.query_params) - set(form.fields):
            return errors.invalid({name: [str(_("There is no such filter."))] for name in unknown})
        if not form.is_valid():
            return errors.invalid_form(form)
        day = form.cleaned_data["date"] or clock.today()
        rules = [
            LISTINGS["rules"].as_data(each.rule)
            | {
                "value": each.rule.value,
                "until": each.until,
                "before_its_date": each.before_its_date,
                "extended_to": each.extended_to and f"{each.extended_to:%H:%M}",
            }
            for each in standing_on(day, form.cleaned_data["market"])
        ]
        return Response({"date": day, **_kind_of(day), "rules": rules})


routes.pages.append(path("rulebook/", RulebookPage.as_view(), name="rulebook"))
routes.api.append(path("rulebook/", RulebookEndpoint.as_view(), name="api-rulebook"))
