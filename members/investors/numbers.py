"""Turkish identity numbers (11 digits) and tax numbers (10)."""

import re

from django.utils.translation import gettext as _
from stdnum.tr import tckimlik, vkn

IDENTITY_DIGITS, TAX_DIGITS = 11, 10


def read_tax_number(text: str) -> str:
    number = text.replace(" ", "")
    if not re.fullmatch("[0-9]{10}", number):
        raise ValueError(_("A tax number has 10 digits."))
    if not vkn.is_valid(number):
        raise ValueError(_("The tax number's check digit is wrong."))
    return number


def read_investor_number(text: str) -> str:
    number = text.replace(" ", "")
    if len(number) == TAX_DIGITS:
        return read_tax_number(number)
    if not re.fullmatch("[1-9][0-9]{10}", number):
        raise ValueError(_("Give an identity number of 11 digits or a tax number of 10."))
    if not tckimlik.is_valid(number):
        raise ValueError(_("The identity number's check digits are wrong."))
    return number
