"""Template tags and filters, available in every template."""

from datetime import datetime
from decimal import Decimal
from typing import Any

from django import forms, template
from django.conf import settings
from django.utils.translation import gettext as _

from clearing_portal import figures
from clearing_portal.access.roles import OPERATORS
from clearing_portal.calendar.queries import current_calendar
from clearing_portal.clock import queries as clock
from clearing_portal.figures import Figure
from clearing_portal.timetable import queries as timetable
from clearing_portal.web.listings import LISTINGS, Menu
from clearing_portal.web.questions import QUESTIONS

register = template.Library()


@register.filter
def lira(value: Decimal | None) -> str:
    return figures.shown(Figure.LIRA, value)


@register.filter
def figure(value: Any, kind: str) -> str:
    return figures.shown(Figure(kind), value)


@register.filter
def time_left(deadline: datetime, now: datetime) -> str:
    if deadline <= now:
        return _("overdue")
    hours, minutes = divmod(int((deadline - now).total_seconds()) // 60, 60)
    if hours >= 48:
        return _("in %(days)s days") % {"days": hours // 24}
    if hours:
        return _("in %(hours)s h %(minutes)s min") % {"hours": hours, "minutes": minutes}
    return _("in %(minutes)s min") % {"minutes": minutes} if minutes else _("within a minute")


@register.filter
def control(field: forms.BoundField, size: str = "") -> str:
    """Draw a field's widget with the stylesheet's classes."""
    widget = field.field.widget
    base = "form-select" if isinstance(widget, forms.Select) else "form-control"
    if isinstance(widget, forms.CheckboxInput | forms.RadioSelect):
        base = "form-check-input"
    if isinstance(widget, forms.CheckboxSelectMultiple):
        base = "choices"
    classes = [base, f"{base}-{size}" if size else "", "is-invalid" if field.errors else ""]
    return field.as_widget(attrs={"class": " ".join(filter(None, classes))})


@register.inclusion_tag("components/menu.html", takes_context=True)
def menu(context: template.Context) -> dict[str, Any]:
    user, path = context["user"], context["request"].path
    pages: dict[str, Any] = {**LISTINGS, **QUESTIONS}
    entries = sorted(
        (listing.menu, name)
        for name, listing in pages.items()
        if listing.menu and user.has_role(listing.roles)
    )
    groups = {
        group.label: [
            (pages[name], path.startswith(pages[name].url()))
            for (place, _rank), name in entries
            if place == group
        ]
        for group in Menu
    }
    return {"groups": groups, "user": user, "path": path}


@register.inclusion_tag("components/clock.html", takes_context=True)
def business_clock(context: template.Context) -> dict[str, Any]:
    now, calendar = clock.now(), current_calendar()
    return {
        "now": now,
        "closed": not calendar.is_business_day(now.date()),
        "half_day": calendar.is_half_day(now.date()),
        "next_step": timetable.next_cut_off(now),
        "demo": settings.DEMO,
        "may_advance": settings.DEMO and context["user"].has_role(OPERATORS),
        "csrf_token": context.get("csrf_token"),
    }
