from typing import Any, NamedTuple

from django import forms
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from clearing_portal.documents.operations import MOST_MEGABYTES, check_document
from clearing_portal.refusals import Refusal


class Paper(NamedTuple):
    name: str
    content: bytes


class DocumentField(forms.FileField):
    def __init__(self, **options: Any) -> None:
        kinds = _("A PDF, an image, a Word, Excel or text file, or a ZIP, of up to {} MB.")
        options.setdefault("help_text", format_lazy(kinds, MOST_MEGABYTES))
        super().__init__(max_length=255, **options)

    def clean(self, data: Any, initial: Any = None) -> Paper | None:
        # An address cannot stand in for a file, so `initial` is left out.
        if not (file := super().clean(data)):
            return None
        try:
            check_document(file.name, file.size)
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None
        return Paper(file.name, file.read())
