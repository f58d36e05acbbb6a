"""The result of `solve`: the exact answer at one point."""

from __future__ import annotations

from ._result import Coordinate, Result, coordinate_of
from ._types import Document, Point, Variable


class Solutions(Result):
    """For a matrix inequality, `feasible` and `witness` replace `finite`, `count` and `solutions`."""

    @property
    def at(self) -> Point:
        return self._point(self._document["at"])

    @property
    def in_domain(self) -> bool:
        """Whether the point satisfies the inequalities on the parameters. If not, nothing is a solution."""
        return bool(self._document["inDomain"])

    @property
    def finite(self) -> bool | None:
        """Whether there are finitely many complex solutions."""
        return self._document.get("finite")

    @property
    def finite_real(self) -> bool | None:
        """If not: whether finitely many are real, or `None` if that looked costly. If so, they are listed."""
        return self._document.get("finiteReal")

    @property
    def count(self) -> int | None:
        return self._document.get("count")

    @property
    def stable(self) -> int | None:
        """For a model, how many of the equilibria are stable."""
        return self._document.get("stable")

    @property
    def is_stable(self) -> list[bool | None] | None:
        """For each of `solutions`, whether it is a stable equilibrium, or `None` if it has no such mark."""
        solutions = self._document.get("solutions")
        return None if solutions is None else [solution.get("stable") for solution in solutions]

    @property
    def solutions(self) -> list[dict[Variable, Coordinate]] | None:
        solutions = self._document.get("solutions")
        return None if solutions is None else [self._solution(solution) for solution in solutions]

    @property
    def feasible(self) -> bool | None:
        return self._document.get("feasible")

    @property
    def witness(self) -> dict[Variable, Coordinate] | None:
        """A point at which the matrix inequality holds."""
        witness = self._document.get("witness")
        return None if witness is None else self._solution(witness)

    @property
    def presolve(self) -> list[str] | None:
        """With the option `explain`: what presolve did."""
        return self._document.get("presolve")

    def _solution(self, solution: Document) -> dict[Variable, Coordinate]:
        return dict(zip(self.unknowns, map(coordinate_of, solution["coordinates"]), strict=True))
