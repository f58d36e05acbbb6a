"""The result of `reduce`: a statement without its quantifiers."""

from __future__ import annotations

from ._result import Coordinate, Result, coordinate_of
from ._types import Boolean, Expression, Variable


class Reduction(Result):
    """Wherever no excluded polynomial is zero, `formula` holds exactly if the statement does."""

    @property
    def formula(self) -> Boolean:
        """A SymPy Boolean in the parameters."""
        return self._sympy.formula(self._document["formula"])

    @property
    def excluded(self) -> list[Expression]:
        """There are none without the option `generic`."""
        return [self._sympy.indexed(index) for index in self._document["excluded"]]

    @property
    def witness(self) -> dict[Variable, Coordinate] | None:
        """With no parameters, values that make a statement true which starts with `exists`."""
        return self._values("witness")

    @property
    def counterexample(self) -> dict[Variable, Coordinate] | None:
        """With no parameters, values that make a statement false which starts with `forall`."""
        return self._values("counterexample")

    def __bool__(self) -> bool:
        """Whether a statement with no parameters is true."""
        if self.parameters:
            raise TypeError("the truth of this statement depends on its parameters: use its `formula`")
        return bool(self._document["formula"])

    def _values(self, key: str) -> dict[Variable, Coordinate] | None:
        if key not in self._document:
            return None
        variable = self._call.source.variable
        return {variable(fields["variable"]): coordinate_of(fields) for fields in self._document[key]}
