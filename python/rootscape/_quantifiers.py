"""Quantifiers as SymPy Booleans, so that they combine with `&`, `|` and `~`."""

from __future__ import annotations

from typing import Any

import sympy
from sympy.logic.boolalg import Boolean as SymPyBoolean

from ._errors import InputError
from ._source import listed
from ._types import Boolean, Expression, Symbol, Variables


class Quantified(SymPyBoolean):  # type: ignore[misc]
    """Its arguments are a tuple of symbols, and the formula in which they are bound."""

    word: str

    @classmethod
    def of(cls, variables: Variables, formula: Boolean) -> Boolean:
        symbols = listed(variables)
        if not symbols or not all(isinstance(symbol, sympy.Symbol) for symbol in symbols):
            raise InputError(f"`{cls.word}` binds SymPy symbols, but was given {variables!r}")
        if not isinstance(formula, SymPyBoolean):
            advice = "write sympy.Eq or sympy.Ne for == and !=, and join relations with & and |"
            raise InputError(f"`{cls.word}` needs a SymPy formula, but was given {formula!r}: {advice}")
        return cls(sympy.Tuple(*symbols), formula)

    @property
    def free_symbols(self) -> set[Symbol]:
        return set(self.args[1].free_symbols) - set(self.args[0])

    def _eval_subs(self, old: Expression, new: Expression) -> Boolean | None:
        """Leaves the bound symbols alone, and keeps them from capturing those of `new`."""
        bound = set(self.args[0])
        if bound & old.free_symbols:
            return self
        renamed = {s: sympy.Dummy(s.name, **s.assumptions0) for s in bound & new.free_symbols}
        return self.xreplace(renamed)._subs(old, new) if renamed else None

    def _sympystr(self, printer: Any) -> str:
        return f"{self.word}({printer._print(list(self.args[0]))}, {printer._print(self.args[1])})"

    def _latex(self, printer: Any) -> str:
        names = ", ".join(map(printer._print, self.args[0]))
        return rf"\left(\{self.word} {names} : {printer._print(self.args[1])}\right)"


class Exists(Quantified):
    word = "exists"


class ForAll(Quantified):
    word = "forall"
