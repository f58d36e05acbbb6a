"""A problem as the text that the library reads, and the way back from its names to the user's variables."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from . import _native
from ._errors import InputError, RootscapeError, error_of
from ._types import Symbol, Variable, Variables


@dataclass(frozen=True)
class Source:
    text: str
    # For a problem in SymPy: the symbol that each name stands for.
    symbols: Mapping[str, Symbol] = field(default_factory=dict)
    # For a problem given as a list: the index of the item that each of the first lines came from.
    items: tuple[int, ...] = ()

    def variable(self, name: str) -> Variable:
        return self.symbols.get(name, name)

    def name(self, variable: Variable) -> str:
        """The name in the text of a symbol, or of what the user calls it."""
        if not self.symbols:
            return str(getattr(variable, "name", variable))
        symbol = find_symbol(variable, self.symbols.values())
        for name, known in self.symbols.items():
            if known == symbol:
                return name
        raise InputError(f"the problem has no symbol `{variable}` with the same assumptions")

    def placed(self, error: RootscapeError) -> RootscapeError:
        """Adds what is needed to show the error's place."""
        if error.range is not None:
            error.text = self.text
            if error.range.start.line <= len(self.items):
                error.constraint = self.items[error.range.start.line - 1]
        return error


def is_sympy(value: object) -> bool:
    """It does not import SymPy: if nobody else has, no object is SymPy's."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic | sympy.MatrixBase)


def find_symbol(variable: Variable, symbols: Iterable[Symbol]) -> Symbol:
    """A symbol as it is, or the one among `symbols` that has this name."""
    if not isinstance(variable, str):
        return variable
    found = [symbol for symbol in symbols if symbol.name == variable]
    if len(found) != 1:
        raise InputError(f"the problem has {len(found) or 'no'} symbols called `{variable}`")
    return found[0]


def listed(variables: Variables) -> list[Variable]:
    """One variable, names with commas between them, or a collection. A set is put in a fixed order."""
    if isinstance(variables, str):
        return variables.replace(",", " ").split()
    if isinstance(variables, set | frozenset):
        return sorted(variables, key=str)
    return list(variables) if isinstance(variables, Iterable) or hasattr(variables, "shape") else [variables]


def read_text(problem: str | bytes | os.PathLike[str]) -> str:
    if isinstance(problem, str):
        return problem
    if isinstance(problem, os.PathLike):
        with open(problem, "rb") as file:
            # One byte too many is enough for the library to refuse the file, which may be endless.
            problem = file.read(_native.MAX_INPUT_BYTES + 1)
    try:
        return _native.decode(problem)
    except _native.Failure as failure:
        raise error_of(failure) from None
