"""Constraints for which SymPy has no class."""

from dataclasses import dataclass

from ._types import Boolean, Expression, Variables


@dataclass(frozen=True)
class PositiveSemidefinite:
    """The constraint that a symmetric SymPy matrix is positive semidefinite."""

    matrix: Expression


def exists(variables: Variables, formula: Boolean) -> Boolean:
    """The statement that some real values of these symbols, within their assumptions, satisfy the formula."""
    from ._quantifiers import Exists

    return Exists.of(variables, formula)


def forall(variables: Variables, formula: Boolean) -> Boolean:
    """The statement that all real values of these symbols, within their assumptions, satisfy the formula."""
    from ._quantifiers import ForAll

    return ForAll.of(variables, formula)
