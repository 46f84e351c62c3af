"""Turkish identity numbers (11 digits) and tax numbers (10), with their check digits."""

import re

from django.utils.translation import gettext as _

IDENTITY_DIGITS, TAX_DIGITS = 11, 10


def identity_check_digits(first_nine: str) -> str:
    digits = [int(digit) for digit in first_nine]
    tenth = (7 * sum(digits[::2]) - sum(digits[1::2])) % 10
    return f"{tenth}{(sum(digits) + tenth) % 10}"


def tax_check_digit(first_nine: str) -> str:
    total = 0
    for place, digit in enumerate(reversed(first_nine), start=1):
        if shifted := (int(digit) + place) % 10:
            total += shifted * 2**place % 9 or 9
    return str(-total % 10)


def read_tax_number(text: str) -> str:
    number = text.replace(" ", "")
    if not re.fullmatch("[0-9]{10}", number):
        raise ValueError(_("A tax number has 10 digits."))
    if number[9:] != tax_check_digit(number[:9]):
        raise ValueError(_("The tax number's check digit is wrong."))
    return number


def read_investor_number(text: str) -> str:
    number = text.replace(" ", "")
    if len(number) == TAX_DIGITS:
        return read_tax_number(number)
    if not re.fullmatch("[1-9][0-9]{10}", number):
        raise ValueError(_("Give an identity number of 11 digits or a tax number of 10."))
    if number[9:] != identity_check_digits(number[:9]):
        raise ValueError(_("The identity number's check digits are wrong."))
    return number
