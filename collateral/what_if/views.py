from collections.abc import Mapping
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from rest_framework.request import Request
from rest_framework.response import Response

from clearing_portal.access.models import PortalUser
from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.api import errors
from clearing_portal.api.endpoints import Endpoint, misfits
from clearing_portal.letters.effects import FORECASTS
from clearing_portal.refusals import Refusal
from clearing_portal.snapshots import one_snapshot
from clearing_portal.web import questions
from clearing_portal.web.listings import Menu
from clearing_portal.web.pages import Page, user_of
from collateral.valuation.regimes import regime_of
from collateral.what_if import explanation
from collateral.what_if.forms import KINDS, MOST_LINES, AccountForm, LineForm, scenario_of
from collateral.what_if.letter_effect import effects_on_the_book
from collateral.what_if.queries import Scenario, what_if
from collateral.what_if.suggestions import suggestions

Rows = dict[str, list[dict[str, str]]]


class WhatIfPage(Page):
    """The server adds and removes lines, so the page needs no script."""

    def get(self, request: HttpRequest) -> HttpResponse:
        return self._blank(request.GET, _rows(request.GET))

    def post(self, request: HttpRequest) -> HttpResponse:
        user, sent = user_of(request), request.POST
        rows = _rows(sent, without=sent.get("remove", ""))
        if "add" in sent or "remove" in sent:
            if (kind := sent.get("add", "")) in KINDS and len(rows[kind]) < MOST_LINES:
                rows[kind].append({})
            return self._blank(sent, rows)
        head = AccountForm(sent, user=user)
        lines = {
            kind: [
                _bound(kind, number, row, user)
                for number, row in enumerate(row for row in rows[kind] if _is_filled(kind, row))
            ]
            for kind in KINDS
        }
        if (scenario := scenario_of(head, lines)) is None:
            return self._show(head, lines, status=400)
        try:
            return self._show(head, lines, **_answer(scenario))
        except Refusal as refusal:
            return self._show(head, lines, status=422, refusal=refusal)

    def _blank(self, sent: QueryDict, rows: Rows) -> HttpResponse:
        user = user_of(self.request)
        lines = {
            kind: [
                form(user=user, prefix=f"{kind}-{number}", initial=row)
                for number, row in enumerate(rows[kind])
            ]
            for kind, form in KINDS.items()
        }
        if added := lines.get(sent.get("add", "")):
            next(iter(added[-1].fields.values())).widget.attrs["autofocus"] = True
        return self._show(AccountForm(user=user, initial=sent.dict()), lines)

    def _show(
        self, head: AccountForm, lines: dict[str, list[LineForm]], status: int = 200, **more: Any
    ) -> HttpResponse:
        user = user_of(self.request)
        context = {
            "head": head,
            "kinds": {
                kind: lines[kind] or [form(user=user, prefix=f"{kind}-0")]
                for kind, form in KINDS.items()
            },
            "most_lines": MOST_LINES,
            "suggestions": suggestions(user),
        }
        return render(self.request, "collateral/what_if.html", context | more, status=status)


def _rows(sent: QueryDict, without: str = "") -> Rows:
    rows: Rows = {kind: [] for kind in KINDS}
    for kind, form in KINDS.items():
        for prefix in (f"{kind}-{number}" for number in range(MOST_LINES)):
            names = [name for name in form.base_fields if f"{prefix}-{name}" in sent]
            if names and prefix != without:
                rows[kind].append({name: sent.get(f"{prefix}-{name}", "") for name in names})
    return rows


def _is_filled(kind: str, row: Mapping[str, str]) -> bool:
    """A choice always has a value, so it does not count."""
    fields = KINDS[kind].base_fields
    return any(v.strip() for k, v in row.items() if not isinstance(fields[k], forms.ChoiceField))


def _bound(kind: str, number: int, row: Mapping[str, str], user: PortalUser) -> LineForm:
    prefix = f"{kind}-{number}"
    return KINDS[kind]({f"{prefix}-{k}": v for k, v in row.items()}, user=user, prefix=prefix)


def _answer(scenario: Scenario) -> dict[str, Any]:
    with one_snapshot():
        answer = what_if(scenario)
        supposed = explanation.explain_suppositions(answer)
        return {
            "answer": answer,
            "groups": explanation.side_by_side(answer),
            "supposed": [supposed] if answer.trades or answer.prices else [],
            "before": explanation.keyed("before", explanation.explain_outlook(answer.before)),
            "after": explanation.keyed("after", explanation.explain_outlook(answer.after)),
        }


class WhatIfEndpoint(Endpoint):
    def post(self, request: Request) -> Response:
        user, sent = user_of(request), request.data
        if not isinstance(sent, Mapping):
            return errors.invalid({"": [_("Send a JSON object.")]})
        rest = {name: value for name, value in sent.items() if name not in KINDS}
        head = AccountForm(rest, user=user, typed=False)
        problems = misfits(head, rest)
        named: dict[str, forms.Form] = {"": head}
        lines: dict[str, list[LineForm]] = {kind: [] for kind in KINDS}
        for kind, form_class in KINDS.items():
            rows = sent.get(kind, [])
            if not _is_list_of_lines(rows):
                problems[kind] = [_("Send a list of at most %s objects.") % MOST_LINES]
                continue
            for number, row in enumerate(rows):
                place, form = f"{kind}[{number}].", form_class(row, user=user, typed=False)
                problems |= {place + name: why for name, why in misfits(form, row).items()}
                named[place] = form
                lines[kind].append(form)
        if problems:
            return errors.invalid(problems)
        if (scenario := scenario_of(head, lines)) is None:
            return errors.invalid(
                {
                    place + name: [str(error) for error in found]
                    for place, each in named.items()
                    for name, found in each.errors.items()
                }
            )
        with one_snapshot():
            return Response(explanation.as_data(what_if(scenario)))


def _is_list_of_lines(rows: object) -> bool:
    if not isinstance(rows, list) or len(rows) > MOST_LINES:
        return False
    return all(isinstance(row, dict) for row in rows)


questions.register(
    questions.Question(
        name="what-if",
        path="what-if/",
        title=gettext_lazy("What if"),
        roles=BOOK_READERS,
        menu=(Menu.RISK, 80),
        offered=lambda account: regime_of(account) is not None and not account.closed_at,
    ),
    WhatIfPage,
    WhatIfEndpoint,
)
FORECASTS.append(effects_on_the_book)
