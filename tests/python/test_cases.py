"""Cases, closed forms and stability, as the package gives them."""

import sympy
from sympy import Eq, Rational, sqrt

import rootscape

a, b, c, x, y = sympy.symbols("a b c x y")
BRUSSELATOR = "parameters: a, b\nx' = a - (b + 1)*x + x^2*y\ny' = b*x - x^2*y\na > 0\nb > 0"


def holding(result, point):
    [case] = [case for case in result.cases if case.formula.subs(point)]
    return case


def test_the_cases_of_the_quadratic_cover_its_border():
    result = rootscape.classify(a * x**2 + b * x + c, unknowns=x)
    for values, outcome in [((1, 2, 1), 1), ((0, 1, 1), 1), ((0, 0, 1), 0), ((0, 0, 0), "infinite")]:
        case = holding(result, dict(zip((a, b, c), values, strict=True)))
        assert (case.status or case.count) == outcome
    [form] = result.cases[2].closed_forms
    assert {solution[x] for solution in form.solutions} == {
        (-b + sign * sqrt(b**2 - 4 * a * c)) / (2 * a) for sign in (-1, 1)
    }
    assert rootscape.classify(x**2 - a, unknowns=x, exceptions="none").cases is None


def test_nested_square_roots_solve_their_system():
    equations = [x**2 - a, y**2 - x - b]
    result = rootscape.classify([Eq(side, 0) for side in equations], unknowns=[x, y])
    [form] = rootscape.Classification.from_json(result.to_json()).cases[4].closed_forms
    assert len({tuple(solution.values()) for solution in form.solutions}) == 4
    for solution in form.solutions:
        assert [sympy.expand(side.subs(solution)) for side in equations] == [0, 0]


def test_formulas_with_roots_hold_on_the_border():
    result = rootscape.classify([x**5 + a * x**2 + b * x + 1, x > 0], unknowns=x)
    assert '"root"' in result.to_json()
    # At a = -3, b = 1 there is a double root at x = 1.
    assert [holding(result, {a: -3, b: v}).count for v in (Rational(99, 100), 1, Rational(101, 100))] == [
        2,
        1,
        0,
    ]


def test_a_model_has_stable_counts_and_bifurcations():
    result = rootscape.classify(BRUSSELATOR)
    assert [(region.count, region.stable) for region in result.regions] == [(1, 0), (1, 1)]
    assert [(found.kind, found.polynomial) for found in result.bifurcations] == [("hopf", a**2 - b + 1)]
    assert not result.stability_omitted and "1 stable equilibrium" in str(result)
    at = rootscape.solve("parameters: a\nx' = a*x - x^3", at={"a": 1})
    assert (at.count, at.stable, at.is_stable) == (3, 2, [True, False, True])
    [fold] = rootscape.classify("parameters: a\nx' = a - x^2").line.points
    assert fold.bifurcation == "fold"


def test_real_solutions_are_listed_among_infinitely_many_complex_ones():
    found = rootscape.solve(x**2 + y**2, unknowns=[x, y])
    assert (found.finite, found.finite_real, found.count) == (False, True, 1)


def test_a_long_polynomial_expands_on_request():
    result = rootscape.classify([x - 1, (a + 3 * b + 7) ** 11 > 2], unknowns=x, exceptions="none")
    assert "78 terms" in result.format() and "+ 1977326741" in result.format(expand=True)
