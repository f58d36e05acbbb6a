"""Options, spelled as the command line has them. The library declares them, and reads and checks the text."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from decimal import Decimal
from numbers import Rational, Real
from typing import Any

from . import _native
from ._errors import InputError
from ._numbers import write_rational
from ._source import Source, is_sympy, listed
from ._types import Document

TABLES = json.loads(_native.describe())
COMMANDS: dict[str, Document] = {command["name"]: command for command in TABLES["commands"]}


def flags_of(command: str) -> dict[str, Document]:
    """The options of a command's function, by their names in Python. A result has a method for `format`."""
    flags = [flag for flag in COMMANDS[command]["flags"] + TABLES["controls"] if not flag["terminalOnly"]]
    return {flag["name"].replace("-", "_"): flag for flag in flags if flag["name"] != "format"}


def spell_flags(command: str, options: Mapping[str, object], source: Source) -> list[tuple[str, str]]:
    flags = flags_of(command)
    spelled = []
    for name, value in options.items():
        if name not in flags:
            raise InputError(f"`{command}` has no option `{name}`; it has {', '.join(flags)} and progress")
        if value is not None:
            try:
                spelled += [(name, text) for text in spell(flags[name]["kind"], value, source)]
            except InputError as error:
                raise InputError(f"in `{name}`: {error.message}") from None
    return spelled


def spell(kind: str, value: Any, source: Source) -> list[str]:
    """One text for each time that the flag is given."""
    if kind == "names":
        return [",".join(map(source.name, listed(value)))]
    if kind == "text":
        return [source.name(value)]
    if kind == "polynomial":
        is_list = isinstance(value, Iterable) and not isinstance(value, str)
        return [spell_expression(item, source) for item in (value if is_list else [value])]
    if isinstance(value, str):
        return [value]
    if kind in ("point", "ranges"):
        if not isinstance(value, Mapping):
            raise InputError(f"expected a dictionary with parameters as its keys, but found {value!r}")
        write = spell_number if kind == "point" else lambda ends: spell_pair(ends, "..")
        return [",".join(f"{source.name(key)}={write(part)}" for key, part in value.items())]
    if kind == "size":
        return [spell_pair(value, "x")]
    if kind == "seconds" and isinstance(value, Rational) and not isinstance(value, bool):
        return [str(float(value))]
    return [str(value).lower() if kind == "switch" else str(value)]


def spell_pair(pair: Any, separator: str) -> str:
    if isinstance(pair, str | set) or not isinstance(pair, Iterable) or len(ends := list(pair)) != 2:
        raise InputError(f"expected a pair of numbers, but found {pair!r}")
    return separator.join(map(spell_number, ends))


def spell_number(value: object) -> str:
    """A Python or NumPy float is the decimal that it prints as, so 0.1 is 1/10."""
    if isinstance(value, Rational) and not isinstance(value, bool):
        return write_rational(value)
    if is_sympy(value):
        return spell_expression(value, Source(""))
    if isinstance(value, Real | Decimal | str) and not isinstance(value, bool):
        return str(value)
    raise InputError(f"expected a rational number, but found {value!r}")


def spell_expression(value: Any, source: Source) -> str:
    if not is_sympy(value):
        return spell_number(value)
    from ._printer import Printer

    return Printer({symbol: source.name(symbol) for symbol in value.free_symbols}).expression(value)
