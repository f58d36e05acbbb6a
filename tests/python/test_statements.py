"""`reduce`, on text and on SymPy formulas with quantifiers."""

import pickle

import pytest
import sympy
from sympy import Eq, Rational, Symbol, sqrt

import rootscape
from rootscape import exists, forall

a, b, c, x, y = sympy.symbols("a b c x y")


def test_text_and_sympy_give_formulas_that_hold_on_the_border_too():
    for statement in ("parameters: a, b\nforall x: x^2 + a*x + b >= 0", forall(x, x**2 + a * x + b >= 0)):
        result = pickle.loads(pickle.dumps(rootscape.reduce(statement)))
        assert result.excluded == [] and "$" in result._repr_markdown_()
        for u in (-2, 0, 1, sqrt(2)):
            for v in (0, Rational(1, 2), 1):
                assert result.formula.subs({a: u, b: v}) is sympy.sympify(bool(u * u <= 4 * v))
        with pytest.raises(TypeError, match="depends on its parameters"):
            bool(result)


def test_formulas_agree_with_sympys_roots_for_quartics():
    polynomial = x**4 + a * x**2 + b * x + c
    formula = rootscape.reduce([Eq(polynomial, 0), x > 1], unknowns=x).formula
    for values in [
        (-2, 0, 1),
        (-8, 0, 16),
        (0, 0, 0),
        (-5, 0, 4),
        (1, -3, 1),
        (0, -4, 3),
        (-6, 1, 7),
        (-6, 1, 9),
    ]:
        point = dict(zip((a, b, c), values, strict=True))
        expected = any(root > 1 for root in sympy.real_roots(polynomial.subs(point)))
        assert formula.subs(point) is sympy.sympify(expected)


def test_assumptions_stay_with_their_quantifier():
    t = Symbol("t", positive=True)
    assert rootscape.reduce(forall(t, t**3 - t**2 + t > 0)) and not rootscape.reduce(
        exists(t, Eq(t**3 - t**2 + t, 0, evaluate=False))
    )
    formula = rootscape.reduce(forall(t, t > a)).formula
    assert [formula.subs(a, value) for value in (-1, 0, 1)] == [True, True, False]
    formula = rootscape.reduce(exists(x, x**2 + t < 2)).formula
    assert [formula.subs(t, value) for value in (-1, 1, 3)] == [False, True, False]
    with pytest.raises(rootscape.InputError, match="`t`"):
        rootscape.reduce((t < 2) & exists(t, t < a))
    with pytest.raises(rootscape.UnsupportedError, match="integer"):
        rootscape.reduce(exists(n := Symbol("n", integer=True), n**2 > a))


def test_connectives_and_nested_quantifiers_keep_their_scope():
    assert rootscape.reduce(forall(x, exists(y, y > x))) and not rootscape.reduce(exists(y, forall(x, y > x)))
    assert rootscape.reduce(forall(x, sympy.Implies(sympy.Implies(x > 0, x > 1), (x <= 0) | (x > 1))))
    assert rootscape.reduce(forall(x, sympy.Equivalent(x**2 > 1, sympy.Xor(x > 1, x < -1))))
    formula = rootscape.reduce(~exists(x, x**2 < a) | (a > 5)).formula
    assert [formula.subs(a, value) for value in (0, 1, 6)] == [True, False, True]


def test_a_false_statement_has_a_counterexample():
    result = rootscape.reduce(forall(x, x**2 > x))
    assert not result and result.witness is None and 0 <= float(result.counterexample[x]) <= 1


def test_substitution_respects_bound_symbols():
    statement = exists(x, x**2 < a)
    assert statement.free_symbols == {a} and statement.subs(x, 1) == statement
    assert statement.subs(a, x).free_symbols == {x} and not rootscape.reduce(statement.subs(a, 0))
    with pytest.raises(rootscape.InputError, match=r"sympy\.Eq"):
        exists(x, x**2 == a)
