import csv
import io
from typing import Any

from django import forms
from django.core.validators import RegexValidator
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from clearing_portal.calendar.business_days import DAY
from clearing_portal.clock import queries as clock
from clearing_portal.figures import Figure
from clearing_portal.letters.models import Amendment
from clearing_portal.rulebook import titles
from clearing_portal.rulebook.catalogue import SHAPES
from clearing_portal.rulebook.fields import DayField, HourField, RuleField
from clearing_portal.rulebook.models import Basis, RuleValue
from clearing_portal.rulebook.queries import values_of
from clearing_portal.rulebook.rules import in_force
from clearing_portal.rulebook.shapes import MOST_ROWS, Hours, Number, Shape, Table, Word
from clearing_portal.web.forms import AmountField, PortalForm

SPARE_ROWS = 3
ONE_LINE = RegexValidator(r"[\r\n]", _("Write one line."), inverse_match=True)


class LetterForm(PortalForm):
    number = forms.RegexField(
        r"^\w[\w./-]*\Z",
        label=_("Number"),
        max_length=32,
        strip=True,
        error_messages={"invalid": _("Use letters, digits and . / -")},
    )
    subject = forms.CharField(label=_("Subject"), max_length=200, validators=[ONE_LINE])
    text = forms.CharField(
        label=_("Text"),
        required=False,
        max_length=10_000,
        widget=forms.Textarea({"rows": 5}),
        help_text=_("Members get it, with the changes, once the letter is approved."),
    )


class SubmitForm(PortalForm):
    reason = forms.CharField(label=_("Note for the approver"), required=False, max_length=500)


class RemovalForm(PortalForm):
    change = forms.IntegerField(widget=forms.HiddenInput, min_value=1)


class ChoiceOfRule(forms.Form):
    rule = RuleField(label=_("Rule to change"), keys=SHAPES)


class AmendmentForm(PortalForm):
    """The fields for the value follow the rule's shape. The API sends a table as CSV."""

    rule = RuleField(label=_("Rule to change"), keys=SHAPES, widget=forms.HiddenInput)
    change = forms.IntegerField(widget=forms.HiddenInput, required=False, min_value=1)
    effective_from = DayField(label=_("In effect from"), help_text=_("Tomorrow at the earliest."))
    article = forms.CharField(label=_("Article"), required=False, max_length=64)
    basis = forms.ChoiceField(
        label=_("Basis"),
        required=False,
        choices=[(basis.value, basis.label) for basis in (Basis.TEXT, Basis.ASSUMED)],
    )

    def __init__(self, *args: Any, typed: bool = True, **kwargs: Any) -> None:
        super().__init__(*args, typed=typed, **kwargs)
        asked = self.data if self.is_bound else self.initial
        rule = str(asked.get("rule", ""))
        market, _colon, key = rule.partition(":")
        choice: Any = self.fields["rule"]
        self.shape: Shape | None = SHAPES[key] if rule and choice.valid_value(rule) else None
        self.grid: list[dict[str, str]] = []
        self.start: RuleValue | None = None
        if self.shape is None:
            return
        self.start = start = self._starting_point(market, key)
        self.initial["article"] = start.article
        if isinstance(self.shape, Hours):
            for name, label in (("full_day", _("Full day")), ("half_day", _("Half day"))):
                self.fields[name] = HourField(label=label, initial=(start.value or {}).get(name))
        elif isinstance(self.shape, Number):
            self.fields["value"] = _number_field(self.shape, start.value, typed)
        elif typed:
            self._add_grid(self.shape, start.value or [])
        else:
            self.fields["value"] = forms.CharField(max_length=50_000)

    def _starting_point(self, market: str, key: str) -> RuleValue:
        """The change that is being edited, the step that this one follows, or tomorrow's value."""
        wanted = str(self.initial.get("change") or self.initial.get("after") or "")
        drafts = Amendment.objects.filter(market=market, key=key)
        if wanted.isdecimal() and (amendment := drafts.filter(pk=wanted[:18]).first()):
            self.initial["basis"] = amendment.basis
            if self.initial.get("change"):
                self.initial["effective_from"] = amendment.effective_from
            return amendment.as_rule()
        return in_force(values_of(market), clock.today() + DAY)[key]

    def _add_grid(self, table: Table, rows: list[dict[str, Any]]) -> None:
        first = next(iter(table.columns))
        sent = [n for n in range(1, MOST_ROWS + SPARE_ROWS + 1) if f"{first}_{n}" in self.data]
        for number in range(1, max(sent, default=len(rows) + SPARE_ROWS) + 1):
            row = rows[number - 1] if number <= len(rows) else {}
            names = {column: f"{column}_{number}" for column in [*table.columns, "remove"]}
            for column, name in names.items():
                title = titles.COLUMNS.get(column, _("Remove"))
                label = gettext("%(column)s, row %(row)s") % {"column": title, "row": number}
                self.fields[name] = field = _cell_field(table.columns.get(column), row.get(column))
                field.widget.attrs["aria-label"] = label
            self.grid.append(names)

    def plain_fields(self) -> list[forms.BoundField]:
        in_grid = {name for row in self.grid for name in row.values()}
        return [field for field in self.visible_fields() if field.name not in in_grid]

    def grid_headings(self) -> list[Any]:
        return [titles.COLUMNS.get(column, _("Remove")) for column in self.grid[0]]

    def grid_rows(self) -> list[list[forms.BoundField]]:
        return [[self[name] for name in row.values()] for row in self.grid]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.shape and not self.errors:
            try:
                data["value"] = self.shape.read(self._raw_value(data))
            except (ValueError, csv.Error) as error:
                self.add_error("value" if "value" in self.fields else None, str(error))
        return data

    def _raw_value(self, data: dict[str, Any]) -> Any:
        if isinstance(self.shape, Hours):
            return {name: f"{data[name]:%H:%M}" for name in ("full_day", "half_day")}
        if isinstance(self.shape, Number):
            return data["value"]
        if not self.grid:
            return list(csv.DictReader(io.StringIO(data["value"]), restkey="…"))
        return [
            {}
            if data[row["remove"]]
            else {column: data[name] for column, name in row.items() if column != "remove"}
            for row in self.grid
        ]


def _number_field(shape: Number, initial: Any, typed: bool) -> forms.Field:
    options: dict[str, Any] = {"label": _("New value"), "initial": initial, "max_length": 32}
    if shape.figure in (Figure.LIRA, Figure.COUNT):
        amount = AmountField(help_text="TRY" if shape.figure is Figure.LIRA else "", **options)
        amount.typed = typed
        return amount
    hint = _("As a fraction: 0.5 is 50%.") if shape.figure is Figure.SHARE else ""
    return forms.CharField(help_text=hint, **options)


def _cell_field(shape: Number | Word | None, initial: Any) -> forms.Field:
    if shape is None:
        return forms.BooleanField(required=False)
    if isinstance(shape, Word) and shape.choices:
        choices = [(choice, choice) for choice in ("", *shape.choices)]
        return forms.ChoiceField(required=False, initial=initial, choices=choices)
    return forms.CharField(required=False, initial=initial, max_length=32)
