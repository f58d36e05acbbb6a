"""Constraints for which SymPy has no class."""

from dataclasses import dataclass

from ._types import Expression


@dataclass(frozen=True)
class PositiveSemidefinite:
    """The constraint that a symmetric SymPy matrix is positive semidefinite."""

    matrix: Expression
