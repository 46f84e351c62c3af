from collections.abc import Callable
from typing import Any

from django import forms


class ReadField(forms.CharField):
    """Text that one of the feeds' cell readers checks, so that a page and a file agree."""

    def __init__(self, read: Callable[[str], str], **options: Any) -> None:
        super().__init__(**options)
        self.read = read

    def clean(self, value: Any) -> str:
        text = super().clean(value)
        try:
            return self.read(text) if text else ""
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None
