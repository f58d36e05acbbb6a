"""Exact numbers to and from text.

Digits go through `Decimal`, because `int` and `str` refuse numbers of more than 4,300 digits.
"""

from decimal import Decimal
from fractions import Fraction
from numbers import Rational


def read_rational(text: str) -> Fraction:
    """Reads a number as results spell it, such as `-3/4`."""
    numerator, _, denominator = text.partition("/")
    return Fraction(int(Decimal(numerator)), int(Decimal(denominator or 1)))


def write_rational(number: Rational) -> str:
    numerator, denominator = Decimal(int(number.numerator)), Decimal(int(number.denominator))
    return str(numerator) if denominator == 1 else f"{numerator}/{denominator}"
