"""Roots, absolute values and angles in SymPy input keep SymPy's values."""

import pytest
import sympy
from sympy import Abs, Eq, Max, Min, Rational, Symbol, cos, real_root, sin, sqrt, tan

import rootscape

a, b, x = sympy.symbols("a b x")
t, p = Symbol("t", real=True), Symbol("p", positive=True)


@pytest.mark.parametrize(
    ("equation", "values"),
    [
        (Eq(sqrt(x + 2), x), [2]),
        (Eq(1 / sqrt(x), 2), [0.25]),
        (Eq(x ** Rational(3, 2), 8), [4]),
        (Eq(sqrt(2) * x, 2), [2**0.5]),
        (Eq(p ** Rational(2, 3), 4), [8]),
        (Eq(Abs(x) ** Rational(2, 3), 4), [-8, 8]),
        (Eq(real_root(x - 1, 3), -2), [-7]),
        (Eq(3 * real_root(1 - 8 * t, 3), -9), [3.5]),
        (Eq(Abs(x - 1), 2), [-1, 3]),
        (Eq(Max(x, -2 * x) + Min(x, 1), 3), [-3, 2]),
    ],
    ids=str,
)
def test_solutions(equation, values):
    found = [float(value) for solution in rootscape.solve(equation).solutions for value in solution.values()]
    assert sorted(found) == pytest.approx(values)


def test_angles_are_counted_in_the_users_own_unknown():
    result = rootscape.classify(a * sin(x) + cos(x) - b, x)
    assert result.unknowns == [x] and [region.count for region in result.regions] == [0, 2]
    assert result.regions[1].formula.subs({a: 1, b: 1}) is sympy.true
    solutions = rootscape.solve(tan(x) - 1).solutions
    assert [float(tan(float(solution[x]))) for solution in solutions] == pytest.approx([1, 1])


def test_pi_is_the_constant_in_an_angle_beside_a_symbol_of_that_name():
    named = Symbol("pi")
    [solution] = rootscape.solve(sin(x + sympy.pi / 3) - named, x, at={named: 1}).solutions
    assert float(solution[x]) == pytest.approx(float(sympy.pi / 6))
    assert rootscape.solve(sympy.sec(x) - 2).count == 2
