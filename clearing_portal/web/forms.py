import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from django import forms
from django.utils import formats
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from clearing_portal.access.models import PortalUser
from clearing_portal.loading import cells


class AmountField(forms.CharField):
    """An amount as the user's language writes it. Where it could be read two ways, it asks."""

    widget = forms.TextInput({"inputmode": "decimal", "autocomplete": "off"})
    typed = True  # the API sends plain numbers instead
    read = staticmethod(cells.number(places=6, digits=15, above=0))

    def clean(self, value: Any) -> Decimal | None:
        text = super().clean(value)
        try:
            return self.read(self._plain(text) if self.typed else text) if text else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None

    def _plain(self, text: str) -> str:
        point = formats.get_format("DECIMAL_SEPARATOR")
        comma = "," if point == "." else "."
        if re.fullmatch(rf"[1-9]\d{{0,2}}\{point}\d{{3}}", text):
            # A Turkish reader takes 1.500 for fifteen hundred, and an English one for 1½.
            advice = _("%(text)s can be read two ways. Write %(whole)s or %(fraction)s.")
            readings = {"whole": text.replace(point, ""), "fraction": f"{text}0"}
            raise ValueError(advice % {"text": text, **readings})
        if not re.fullmatch(rf"-?(\d+|[1-9]\d{{0,2}}(\{comma}\d{{3}})+)(\{point}\d+)?", text):
            raise ValueError(
                _("Write an amount such as %(sample)s.") % {"sample": f"1500{point}25"}
            )
        return text.replace(comma, "").replace(point, ".")


class LiraField(AmountField):
    read = staticmethod(cells.number(places=2, digits=15, above=0))


class CellField(forms.CharField):
    """Text under the same rules as its column in a file."""

    def __init__(self, read: Callable[[str], str], **options: Any) -> None:
        super().__init__(**options)
        self.read = read

    def clean(self, value: Any) -> str:
        text = super().clean(value)
        try:
            return self.read(text) if text else ""
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None


def _whole_characters(text: str) -> None:
    if re.search("[\ud800-\udfff]", text):
        raise forms.ValidationError(_("The text has half a character, as when an emoji is cut."))


class PortalForm(forms.Form):
    """The input of one operation, from a page or from the API."""

    def __init__(
        self, *args: Any, user: PortalUser, subject: Any = None, typed: bool = True, **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        self.user, self.record = user, subject
        for field in self.fields.values():
            if isinstance(field, forms.CharField):
                field.validators.append(_whole_characters)
            if isinstance(field, AmountField):
                field.typed = typed


class NoteForm(PortalForm):
    note = forms.CharField(label=gettext_lazy("Note"), required=False, max_length=500)
