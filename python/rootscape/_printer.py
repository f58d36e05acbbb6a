"""Writes SymPy objects in the plain notation. Whatever is not listed here is refused, never approximated."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from numbers import Rational

import sympy

from ._assumptions import sign_constraints
from ._errors import InputError, UnsupportedError
from ._numbers import write_rational
from ._quantifiers import Quantified
from ._types import Boolean, Expression, Symbol
from ._wrappers import PositiveSemidefinite

RELATIONS = {sympy.Eq: "=", sympy.Ne: "!=", sympy.Gt: ">", sympy.Ge: ">=", sympy.Lt: "<", sympy.Le: "<="}
CONNECTIVES = {sympy.And: " and ", sympy.Or: " or ", sympy.Implies: " implies "}
TRIGONOMETRIC = (sympy.sin, sympy.cos, sympy.tan, sympy.cot, sympy.sec, sympy.csc)
FUNCTIONS = (sympy.Abs, sympy.Min, sympy.Max, *TRIGONOMETRIC)
# The exact value of a float far beyond this size would take minutes to build, only to be refused.
LARGEST_LOGARITHM = 5_000


def atoms_of(item: object, kind: type) -> set[Expression]:
    if isinstance(item, PositiveSemidefinite):
        return atoms_of(item.matrix, kind)
    if isinstance(item, sympy.Poly):
        return atoms_of(item.as_expr(), kind)
    return set(item.atoms(kind)) if isinstance(item, sympy.Basic | sympy.MatrixBase) else set()


class Printer:
    def __init__(self, names: Mapping[Symbol, str]) -> None:
        self.names = names
        self.bound: list[Symbol] = []
        # The symbols that have been met outside every quantifier that binds them.
        self.free: set[Symbol] = set()

    def constraint(self, item: object) -> str:
        """One line, for one item of the user's list. A bare expression is an equation."""
        if isinstance(item, bool):
            raise InputError(f"found {item}, since == and != compare at once: write sympy.Eq or sympy.Ne")
        if isinstance(item, PositiveSemidefinite):
            return f"{self.matrix(item.matrix)} >= 0"
        if isinstance(item, sympy.MatrixBase):
            if 1 not in item.shape:
                raise InputError("write sympy.Eq(A, B) or rootscape.PositiveSemidefinite(A) for a matrix")
            return " and ".join(f"{self.expression(entry)} = 0" for entry in item.flat())
        if isinstance(item, sympy.Expr | sympy.Poly | Rational):
            return f"{self.expression(item)} = 0"
        if isinstance(item, sympy.And):
            return " and ".join(map(self.operand, item.args))
        if isinstance(item, sympy.Basic):
            return self.formula(item)
        raise InputError(f"expected a SymPy relation or expression like the others, but found {item!r}")

    def formula(self, formula: Boolean) -> str:
        kind = type(formula)
        if formula is sympy.true or formula is sympy.false:
            return "0 = 0" if formula else "1 = 0"
        if kind in CONNECTIVES:
            return CONNECTIVES[kind].join(map(self.operand, formula.args))
        if isinstance(formula, Quantified):
            return self.quantified(formula)
        if kind is sympy.Not:
            return f"not ({self.formula(formula.args[0])})"
        if kind in (sympy.Xor, sympy.Equivalent, sympy.ITE):
            return self.formula(formula.to_nnf(simplify=False))
        if kind not in RELATIONS:
            raise UnsupportedError(f"`{formula}` is not an equation or an inequality")
        left, right = formula.args
        if kind is sympy.Eq and all(isinstance(side, sympy.MatrixBase) for side in formula.args):
            if left.shape != right.shape:
                raise InputError("the two sides are matrices of different shapes")
            pairs = zip(left.flat(), right.flat(), strict=True)
            return " and ".join(f"{self.expression(u)} = {self.expression(v)}" for u, v in pairs)
        return f"{self.expression(left)} {RELATIONS[kind]} {self.expression(right)}"

    def quantified(self, formula: Quantified) -> str:
        symbols, outer = list(formula.args[0]), self.bound
        self.bound = outer + symbols
        body = self.operand(formula.args[1])
        self.bound = outer
        if signs := [line for symbol in symbols for line in sign_constraints(symbol, self.names[symbol])]:
            body = f"({' and '.join(signs)}) {'and' if formula.word == 'exists' else 'implies'} {body}"
        return f"({formula.word} {', '.join(self.names[symbol] for symbol in symbols)}: {body})"

    def operand(self, formula: Boolean) -> str:
        text = self.formula(formula)
        return text if type(formula) in RELATIONS and " and " not in text else f"({text})"

    def matrix(self, matrix: Expression) -> str:
        if not isinstance(matrix, sympy.MatrixBase):
            raise InputError(f"expected a sympy.Matrix, but found {matrix!r}")
        rows = (", ".join(map(self.expression, row)) for row in matrix.tolist())
        return f"[[{'], ['.join(rows)}]]"

    def expression(self, value: Expression) -> str:
        kind = type(value)
        if isinstance(value, sympy.Symbol):
            if value not in self.names:
                raise InputError(f"the problem has no symbol `{value}` with the same assumptions")
            if value not in self.bound:
                self.free.add(value)
            return self.names[value]
        if isinstance(value, Rational):
            return write_rational(value)
        if kind is sympy.Float:
            return write_rational(exact_float(value))
        if kind is sympy.Add:
            terms = [
                self.expression(t) if t.is_Mul or t.is_Pow or t.is_Number else self.factor(t)
                for t in value.args
            ]
            return terms[0] + "".join(f" - {t[1:]}" if t[0] == "-" else f" + {t}" for t in terms[1:])
        if kind is sympy.Mul:
            return self.product(list(value.args))
        if kind is sympy.Pow:
            return self.power(*value.args)
        if kind in TRIGONOMETRIC:
            return f"{kind.__name__}({self.angle(value.args[0])})"
        if kind in FUNCTIONS:
            return f"{kind.__name__.lower()}({', '.join(map(self.expression, value.args))})"
        if isinstance(value, sympy.Poly) and not value.domain.characteristic():
            return self.expression(value.as_expr())
        if kind is sympy.Piecewise and is_real_case(value.args[0].cond):
            return self.expression(value.args[0].expr)
        if isinstance(value, sympy.NumberSymbol):
            raise UnsupportedError(
                f"`{value}` is not rational: use a symbol or a sympy.Rational in its place"
            )
        raise UnsupportedError(
            f"`{value}` cannot be read: expressions are built from symbols and rational numbers by "
            f"arithmetic, roots, {', '.join(function.__name__ for function in FUNCTIONS)}"
        )

    def angle(self, value: Expression) -> str:
        """Only here may π occur, as a rational multiple that is added."""
        half_turns = value.coeff(sympy.pi)
        if not half_turns.is_Rational or half_turns == 0:
            return self.expression(value)
        return f"{self.factor(value - half_turns * sympy.pi)} + {self.factor(half_turns)}*pi"

    def factor(self, value: Expression) -> str:
        text = self.expression(value)
        is_whole = isinstance(value, sympy.Symbol) or text.isdigit() or type(value) in FUNCTIONS
        return text if is_whole else f"({text})"

    def product(self, factors: list[Expression]) -> str:
        written = []
        # `sympy.real_root(u, 3)` is `sign(u)*Abs(u)**(1/3)`, which is the library's `u^(1/3)`.
        for sign in [factor for factor in factors if type(factor) is sympy.sign]:
            if (root := next((f for f in factors if is_odd_root_of_size(f, sign.args[0])), None)) is not None:
                factors.remove(sign)
                factors.remove(root)
                written.append(f"{self.factor(sign.args[0])}^({root.exp})")
        bare = [self.expression(f) if type(f) is sympy.Pow else self.factor(f) for f in factors]
        if factors and factors[0].is_Integer:
            bare[0] = self.expression(factors[0])
        text = "*".join(bare + written)
        return f"-{text.removeprefix('-1*')}" if text.startswith("-1*") else text

    def power(self, base: Expression, exponent: Expression) -> str:
        exponent = exact_float(exponent) if exponent.is_Float else exponent
        if not exponent.is_Rational:
            raise UnsupportedError(f"the exponent `{exponent}` must be a rational number")
        if exponent.q > 1 and exponent.q % 2 == 1 and not is_never_negative(base):
            raise UnsupportedError(
                f"SymPy's `({base})**({exponent})` is not real where `{base}` is negative: write "
                f"sympy.real_root({base}, {exponent.q}) for the real root, or make the base nonnegative"
            )
        written = write_rational(exponent)
        return f"{self.factor(base)}^{written if written.isdigit() else f'({written})'}"


def exact_float(number: sympy.Float) -> sympy.Rational:
    """A float such as 0.25 is the decimal that it prints as. One such as 0.1 has two readings."""
    is_moderate = not number or abs(sympy.log(abs(number))) < LARGEST_LOGARITHM
    if is_moderate and (exact := sympy.Rational(number)) == Fraction(str(number)):
        return exact
    raise InputError(
        f"the float {number} has been rounded: write a sympy.Rational, or convert the whole expression "
        "with sympy.nsimplify(expression, rational=True)"
    )


def is_real_case(condition: Boolean) -> bool:
    """Whether it is `Eq(im(u), 0)` for a real `u`, with which `sympy.real_root` guards its value."""
    return type(condition) is sympy.Eq and as_real(condition.lhs - condition.rhs) == 0


def is_odd_root_of_size(power: Expression, base: Expression) -> bool:
    if type(power) is not sympy.Pow or not power.exp.is_Rational or power.base != sympy.Abs(base):
        return False
    return bool(power.exp.p % 2 == 1 and power.exp.q % 2 == 1)


def is_never_negative(value: Expression) -> bool:
    return bool(as_real(value).is_nonnegative)


def as_real(value: Expression) -> Expression:
    """With real symbols in place of those that have no assumptions."""
    plain = [symbol for symbol in value.atoms(sympy.Symbol) if not symbol.is_real]
    return value.xreplace({symbol: sympy.Dummy(real=True) for symbol in plain})
