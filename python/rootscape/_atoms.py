"""The parts of formulas for which SymPy has no class. Each evaluates exactly once it holds only numbers."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

import sympy
from sympy.logic.boolalg import BooleanFunction
from sympy.polys.matrices import DomainMatrix

from ._types import Boolean, Expression, Symbol

# The signs of a difference for which each relation holds.
SIGNS = {"=": (0,), "!=": (-1, 1), ">": (1,), ">=": (0, 1), "<": (-1,), "<=": (-1, 0)}


def exact_numbers(values: list[Expression]) -> tuple[Any, list[Any]] | None:
    """A field with an exact test for zero, and the values in it, if all are real algebraic numbers."""
    values = [sympy.Rational(value) if value.is_Float else value for value in values]
    if any(value.free_symbols or not value.is_real for value in values):
        return None
    field, numbers = sympy.construct_domain(values, field=True, extension=True)
    return (field, numbers) if field.is_QQ or field.is_AlgebraicField else None


def sign_in(field: Any, number: Any) -> int:
    if not number:
        return 0
    # A number that is not zero shows its sign at some precision, and `strict` makes sure that it is reached.
    value = field.to_sympy(number)
    return 1 if (value if value.is_Rational else value.evalf(2, maxn=10**6, strict=True)) > 0 else -1


def variations(signs: list[int]) -> int:
    return sum(u != v for u, v in pairwise(sign for sign in signs if sign))


class signature(sympy.Function):  # type: ignore[misc]
    """The number of positive eigenvalues less the number of negative ones, of a tuple of symmetric rows."""

    is_commutative = is_integer = True

    @classmethod
    def eval(cls, rows: Expression) -> Expression | None:
        if (exact := exact_numbers([entry for row in rows for entry in row])) is None:
            return None
        field, entries = exact
        matrix = DomainMatrix.from_list_flat(entries, (len(rows), len(rows)), field)
        signs = [sign_in(field, coefficient) for coefficient in matrix.charpoly()]
        # Every eigenvalue is real, so Descartes' rule of signs is exact.
        return sympy.Integer(variations(signs) - variations([s * (-1) ** i for i, s in enumerate(signs)]))

    def _latex(self, printer: Any) -> str:
        return rf"\operatorname{{sig}}{printer._print(sympy.Matrix(self.args[0]))}"


class RootComparison(BooleanFunction):  # type: ignore[misc]
    """Compares a value with a polynomial's distinct real root of some number, counted from 1 on the left.

    The arguments are the value, the signs that value - root may have, the coefficients from the leading one,
    and the number. It is false if there is no such root, or if the polynomial is zero.
    """

    @classmethod
    def of(cls, parameter: Symbol, relation: str, polynomial: Expression, number: int) -> Boolean:
        coefficients = sympy.Poly(polynomial, parameter).all_coeffs()
        return cls(parameter, sympy.Tuple(*SIGNS[relation]), sympy.Tuple(*coefficients), number)

    @classmethod
    def eval(cls, value: Expression, signs: Any, coefficients: Any, number: Any) -> Boolean | None:
        if (exact := exact_numbers([value, *coefficients])) is None:
            return None
        field, (point, *numbers) = exact
        ring, variable = sympy.ring("t", field)
        polynomial = ring.from_list(numbers)
        if polynomial.degree() < 1:
            return sympy.false
        # Sturm's theorem counts the distinct roots in a half-open interval (u, v].
        chain = polynomial.sturm()
        at_right = [sign_in(field, member.LC) for member in chain]
        at_left = [sign * (-1) ** member.degree() for sign, member in zip(at_right, chain, strict=True)]
        at_point = [sign_in(field, member.evaluate(variable, point)) for member in chain]
        if variations(at_left) - variations(at_right) < number:
            return sympy.false
        passed = variations(at_left) - variations(at_point)
        sign = -1 if passed < number else 0 if passed == number and at_point[0] == 0 else 1
        return sympy.true if sign in signs else sympy.false

    def _relation(self) -> str:
        return next(relation for relation, signs in SIGNS.items() if signs == tuple(self.args[1]))

    def _polynomial(self) -> Expression:
        return sympy.Poly(list(self.args[2]), sympy.Dummy("z")).as_expr()

    def _sympystr(self, printer: Any) -> str:
        value, polynomial = printer._print(self.args[0]), printer._print(self._polynomial())
        return f"({value} {self._relation()} root({polynomial}, {self.args[3]}))"

    def _latex(self, printer: Any) -> str:
        relation = {"!=": r"\neq", ">=": r"\geq", "<=": r"\leq"}.get(self._relation(), self._relation())
        value, polynomial = printer._print(self.args[0]), printer._print(self._polynomial())
        return rf"{value} {relation} \operatorname{{root}}_{{{self.args[3]}}}\left({polynomial}\right)"
