"""The results of `signs` and `hermite`, which are the building blocks of a classification."""

from __future__ import annotations

from dataclasses import dataclass

from ._result import Result
from ._types import Document, Expression, Point


@dataclass(frozen=True)
class Realization:
    """One sign for each polynomial, and a point at which `count` solutions take them."""

    signs: tuple[int, ...]
    count: int
    witness: Point


class SignConditions(Result):
    """The sign conditions that are realised at one point, or else over open sets of the domain."""

    @property
    def polynomials(self) -> list[Expression]:
        """Those of the inequalities that have an unknown, in order."""
        return [self._sympy.polynomial(text) for text in self._document["polynomials"]]

    @property
    def at(self) -> Point | None:
        return self._point(self._document["at"]) if "at" in self._document else None

    @property
    def in_domain(self) -> bool | None:
        return self._document.get("inDomain")

    @property
    def finite(self) -> bool:
        """Whether the equations have finitely many complex solutions. If not, nothing is listed."""
        return bool(self._document["finite"])

    @property
    def real(self) -> list[Realization]:
        return [self._realization(fields) for fields in self._document["real"]]

    @property
    def nonreal(self) -> list[Realization]:
        """On these solutions, the sign 1 means nonzero."""
        return [self._realization(fields) for fields in self._document["nonreal"]]

    @property
    def excluded(self) -> list[Expression]:
        """The polynomials on whose zeros further conditions may be realised."""
        return [self._sympy.polynomial(text) for text in self._document["excluded"]]

    @property
    def minors(self) -> list[Expression] | None:
        """With the option `minors`: polynomials whose signs fix the conditions and their counts."""
        minors = self._document.get("minors")
        return None if minors is None else [self._sympy.polynomial(text) for text in minors]

    def _realization(self, fields: Document) -> Realization:
        return Realization(tuple(fields["signs"]), fields["count"], self._point(fields["witness"]))


@dataclass(frozen=True)
class HermiteMatrix:
    """The signature of `entries` is the number of real solutions where `polynomial` is positive, less the
    number where it is negative. `rank` is the generic one, and `minors` are the leading principal ones."""

    polynomial: Expression
    rank: int
    entries: Expression
    minors: list[Expression]


class Hermite(Result):
    """The Hermite matrices of a problem, in SymPy."""

    @property
    def basis(self) -> list[Expression]:
        """The monomials under the staircase, in increasing order."""
        return [self._sympy.polynomial(text) for text in self._document["basis"]]

    @property
    def excluded(self) -> list[Expression]:
        """The irreducible polynomials on whose zeros the matrices may fail to specialise."""
        return [self._sympy.polynomial(text) for text in self._document["excluded"]]

    @property
    def matrices(self) -> list[HermiteMatrix]:
        quotient = self._sympy.quotient
        return [
            HermiteMatrix(
                quotient(matrix["polynomial"]),
                matrix["rank"],
                self._sympy.quotients(matrix["entries"]),
                [quotient(minor) for minor in matrix["minors"]],
            )
            for matrix in self._document["matrices"]
        ]
