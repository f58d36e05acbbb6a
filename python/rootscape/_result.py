"""What every result has: its JSON document, the problem that it is about, and ways to show itself."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ._call import Call
from ._errors import LimitError, UnsupportedError
from ._notebook import DISPLAY_SECONDS, markdown
from ._numbers import read_rational
from ._types import Document, Point, Variable

if TYPE_CHECKING:
    from ._options import Format
    from ._to_sympy import Builder


@dataclass(frozen=True)
class Coordinate:
    """A real number: exact bounds, and a decimal between them."""

    lower: Fraction
    upper: Fraction
    decimal: str

    def __float__(self) -> float:
        return float((self.lower + self.upper) / 2)

    def __repr__(self) -> str:
        return f"<Coordinate {self.decimal}>"


def coordinate_of(fields: Document) -> Coordinate:
    return Coordinate(read_rational(fields["lower"]), read_rational(fields["upper"]), fields["decimal"])


class Understood:
    """A problem as it was understood."""

    def __init__(self, call: Call, output: str) -> None:
        self._call = call
        self._output = output

    def __reduce__(self) -> tuple[Any, ...]:
        # Everything else is derived from these two, and is built again on demand.
        return type(self), (self._call, self._output)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Understood):
            return NotImplemented
        return (self._output, self._call.source.symbols) == (other._output, other._call.source.symbols)

    def __hash__(self) -> int:
        return hash(self._output)

    def __repr__(self) -> str:
        return self.problem.rstrip()

    def to_json(self) -> str:
        """The document that the command prints with `--json`."""
        return self._output

    @property
    def problem(self) -> str:
        """The problem in the plain notation."""
        return str(self._document["problem"])

    @property
    def parameters(self) -> list[Variable]:
        return [self._call.source.variable(name) for name in self._document["parameters"]]

    @property
    def unknowns(self) -> list[Variable]:
        return [self._call.source.variable(name) for name in self._document.get("unknowns", [])]

    @property
    def warnings(self) -> list[str]:
        """Each guess that reading took."""
        return [warning["message"] for warning in self._document.get("warnings", [])]

    @property
    def constants(self) -> dict[str, Fraction]:
        """The values of a model that the option `vary` can free, or has freed. Only `parse` gives them."""
        return {own["name"]: read_rational(own["value"]) for own in self._document.get("constants", [])}

    @cached_property
    def _document(self) -> Document:
        document: Document = json.loads(self._output)
        return document

    @cached_property
    def _sympy(self) -> Builder:
        try:
            from ._to_sympy import Builder
        except ImportError as error:
            advice = "formulas and polynomials need SymPy: install it, or use `format` or `to_json`"
            raise ImportError(advice) from error
        return Builder(self._document, self._call.source)

    def _point(self, values: Iterable[str]) -> Point:
        return dict(zip(self.parameters, map(read_rational, values), strict=True))


class Result(Understood):
    """The answer of a command. It prints as the command's text, and a notebook shows it as mathematics."""

    def format(self, language: Format = "text") -> str:
        """The result in another language. Except for a classification, this computes it again."""
        return self._written(format=language)

    def _written(self, **flags: str) -> str:
        return self._call.again(**flags)

    def __str__(self) -> str:
        return self.format().rstrip()

    def _shown(self, language: str) -> str | None:
        """As `format`, but nothing if that is slow or impossible: a debugger may ask at any time."""
        try:
            return self._written(format=language, timeout=str(DISPLAY_SECONDS)).rstrip()
        except (LimitError, UnsupportedError):
            return None

    @cached_property
    def _typeset(self) -> str | None:
        return self._shown("latex")

    @cached_property
    def _text(self) -> str:
        return self._shown("text") or f"<{type(self).__name__} that takes long to write: print it to see it>"

    def __repr__(self) -> str:
        return self._text

    def _repr_latex_(self) -> str | None:
        return self._typeset

    def _repr_markdown_(self) -> str:
        return markdown(self._typeset, self._call.source) or f"```\n{self!r}\n```"
