"""SymPy in and out: a problem is read as SymPy means it or refused, and formulas evaluate exactly."""

import pickle
import random

import pytest
import sympy
from sympy import Eq, Rational, Symbol, sqrt

import rootscape
from rootscape._atoms import SIGNS, RootComparison, signature

a, b, x, y = sympy.symbols("a b x y")


def counts(*arguments, **options):
    return [region.count for region in rootscape.classify(*arguments, **options).regions]


@pytest.mark.parametrize("formulas", ["signs", "signatures"])
def test_formulas_evaluate_to_the_true_count(formulas):
    result = rootscape.classify([Eq(x**3 + a * x + b, 0), x > 0], unknowns=[x], formulas=formulas)
    result = pickle.loads(pickle.dumps(result))
    assert result.parameters == [a, b]
    assert any(region.formula.has(signature) for region in result.regions) == (formulas == "signatures")
    rng = random.Random(1)
    for _ in range(15):
        point = {a: Rational(rng.randint(-40, 20), 7), b: Rational(2 * rng.randint(-20, 20) + 1, 11)}
        expected = sympy.Poly((x**3 + a * x + b).subs(point)).count_roots(0)
        values = {region.count: region.formula.subs(point) for region in result.regions}
        assert all(value is sympy.sympify(count == expected) for count, value in values.items())
    two = pickle.loads(pickle.dumps(result.regions[2].formula))
    assert two.subs(a, -3 * sqrt(2)).subs(b, sqrt(3)) is sympy.true


def test_signatures_are_exact_on_singular_and_algebraic_matrices():
    def of(*rows):
        return signature(sympy.Tuple(*(sympy.Tuple(*row) for row in rows)))

    assert (of([0, 1], [1, 0]), of([0, 0], [0, -1]), of([0, 0], [0, 0])) == (0, -1, 0)
    assert of([1, 1 + sqrt(2)], [1 + sqrt(2), 3 + 2 * sqrt(2)]) == 1
    assert of([1, 1 + sqrt(2)], [1 + sqrt(2), 3 + 2 * sqrt(2) - Rational(1, 10**200)]) == 0
    assert isinstance(of([a, 0], [0, 1]), signature)


def test_root_comparisons_agree_with_sympys_roots():
    rng = random.Random(2)
    for _ in range(12):
        polynomial = sympy.prod(rng.choice([b - 1, b + 1, b**2 - 2, b**2 + 1, -b]) for _ in range(3))
        roots = sorted(set(sympy.real_roots(polynomial)))
        for value in (-2, 0, 1, sqrt(2)):
            number, relation = rng.randint(1, 3), rng.choice(list(SIGNS))
            expected = number <= len(roots) and sympy.sign(value - roots[number - 1]) in SIGNS[relation]
            formula = RootComparison.of(b, relation, a * polynomial, number)
            assert formula.subs({a: 3, b: value}) is sympy.sympify(expected)
            assert formula.subs({a: 0, b: value}) is sympy.false


def test_random_expressions_are_read_with_their_values():
    """Trees that SymPy has not flattened or simplified show any missing bracket."""
    rng = random.Random(3)

    def tree(depth):
        if depth == 0:
            return rng.choice([a, b, -a, Rational(-2, 3), sympy.Integer(-2), sympy.Integer(3)])
        if rng.random() < 0.3:
            return sympy.Pow(tree(depth - 1), rng.choice([-2, -1, 2, 3]), evaluate=False)
        parts = [tree(rng.randrange(depth)) for _ in range(rng.randint(2, 3))]
        return rng.choice([sympy.Add, sympy.Mul])(*parts, evaluate=rng.random() < 0.3)

    point = {a: Rational(5, 7), b: Rational(-11, 13)}
    for _ in range(150):
        expression = tree(3)
        if (value := expression.doit().subs(point)).is_Rational and not expression.doit().has(sympy.zoo):
            problem = [Eq(x, expression, evaluate=False), Eq(x, value)]
            assert rootscape.solve(problem, [x], [a, b], at=point).count == 1, sympy.srepr(expression)


@pytest.mark.parametrize(
    ("assumptions", "roots"),
    [
        ({}, [-1, 0, 1]),
        ({"real": True}, [-1, 0, 1]),
        ({"finite": True}, [-1, 0, 1]),
        ({"positive": True}, [1]),
        ({"extended_positive": True}, [1]),
        ({"negative": True}, [-1]),
        ({"nonnegative": True}, [0, 1]),
        ({"nonpositive": True}, [-1, 0]),
        ({"positive": False}, [-1, 0]),
        ({"nonzero": True}, [-1, 1]),
        ({"zero": False}, [-1, 1]),
        ({"zero": True}, [0]),
    ],
)
def test_signs_of_symbols_are_constraints(assumptions, roots):
    t = Symbol("t", **assumptions)
    solutions = rootscape.solve([t**3 - t], [t]).solutions
    assert sorted(float(solution[t]) for solution in solutions) == roots


@pytest.mark.parametrize(
    "assumption",
    [
        *({word: True} for word in ("integer", "rational", "irrational", "algebraic", "transcendental")),
        *({word: True} for word in ("even", "odd", "prime", "complex", "imaginary", "infinite", "made_up")),
        *({word: False} for word in ("integer", "real", "commutative")),
    ],
    ids=str,
)
def test_other_assumptions_are_refused(assumption):
    t = Symbol("t", **assumption)
    with pytest.raises(rootscape.UnsupportedError, match="`t` is assumed"):
        rootscape.classify([x**2 - t], [x])


def test_results_are_in_the_users_own_symbols():
    k, t = Symbol("k", positive=True), Symbol("t", positive=True)
    # SymPy has already turned the inequality into `true`.
    result = rootscape.classify([t**2 - k * t + b, t > 0], unknowns="t")
    assert (result.parameters, result.unknowns) == ([b, k], [t])
    assert result.domain.subs(k, -1) is sympy.false and result.evaluate({k: -1, b: 1}) is None
    assert all(region.formula.subs(region.samples[0]) is sympy.true for region in result.regions)
    with pytest.raises(rootscape.InputError, match="no symbol `k` with the same assumptions"):
        result.evaluate({Symbol("k"): 1, b: 1})


AWKWARD = [
    "lambda",
    "E",
    "I",
    "pi",
    "sin",
    "and",
    "exists",
    "unknowns",
    "Reduce",
    "Eq",
    "sqrt",
    "ax",
    "e",
    "2",
]
AWKWARD += ["alpha", "\N{GREEK SMALL LETTER ALPHA}", r"\alpha", "x_1", "x_{1}", "x\N{SUBSCRIPT ONE}", "x_"]
AWKWARD += ["k'", "a b", "a, b", "a\nx > 0", "#", "", "v_1", "_", "\N{CJK UNIFIED IDEOGRAPH-6570}", "n" * 150]


def test_symbols_are_kept_apart_whatever_their_names():
    symbols = [a, *map(Symbol, AWKWARD), sympy.Dummy("x"), sympy.Dummy("x"), sympy.Dummy("a")]
    total = sum(weight * symbol for weight, symbol in enumerate(symbols, 1))
    result = rootscape.hermite([x**2 - total], [x])
    assert set(result.parameters) == set(symbols) and result.matrices[0].entries[1, 1] == 2 * total
    assert "lambda" in result.problem and "unknowns: x\n" in result.problem


@pytest.mark.parametrize("name", AWKWARD)
def test_each_awkward_name_may_stand_alone(name):
    symbol = Symbol(name)
    [solution] = rootscape.solve([symbol * (x + 1) - 6], [symbol], at={x: 2}).solutions
    assert solution[symbol].lower == 2
    assert rootscape.solve([x - 2 * symbol], [x], at={symbol: 3}).solutions[0][x].lower == 6


def test_forms_of_constraints():
    assert counts(sympy.Poly(x**2 - a, x), x) == counts(Eq(x**2, a), parameters=a) == [0, 2]
    assert counts(Eq(x**2, a) & (x > 0) & sympy.Ne(x, 1), x) == counts([x**2 - a, ~(x <= 0)], x) == [0, 1]
    assert counts(sympy.Matrix([x**2 - a, y - x]), {x, y}) == [0, 2]
    assert counts(Eq(sympy.Matrix([x**2, y]), sympy.Matrix([a, x])), sympy.Matrix([x, y])) == [0, 2]
    assert counts(sympy.Tuple(x**2 - a, y), [x, y]) == counts(sympy.FiniteSet(x**2 - a, y), [x, y]) == [0, 2]
    assert counts([x**2 - a, sympy.false], x) == [0]
    assert counts([0.25 * x**2.0 - a], x) == [0, 2]
    result = rootscape.classify(rootscape.PositiveSemidefinite(sympy.Matrix([[1, x], [x, a]])), x)
    assert [(region.feasible, region.count) for region in result.regions] == [(False, None), (True, None)]
    assert result.evaluate({a: Rational(-3, 7)}) is False


@pytest.mark.parametrize(
    ("constraint", "words"),
    [
        (x**2 == a, "write sympy.Eq"),
        (x != a, "write sympy.Eq or sympy.Ne"),
        (0.1 * x - a, "has been rounded"),
        (sympy.Float(2) ** 10**9 * x - a, "has been rounded"),
        (x - sympy.pi, "`pi` is not rational"),
        (x - sympy.E, "`E` is not rational"),
        (x - sympy.I, "`I` cannot be read"),
        (x < sympy.oo, "`oo` cannot be read"),
        (sympy.exp(x) - a, "cannot be read"),
        (sympy.Function("sin")(x) - a, "cannot be read"),
        (sympy.IndexedBase("k")[1] - x, "cannot be read"),
        (sympy.Poly(x**2 + 1, x, modulus=2), "cannot be read"),
        (sympy.Piecewise((x, a > 0), (1, True)), "cannot be read"),
        (x**a - 2, "exponent `a`"),
        (x ** Rational(1, 3) - a, "real_root"),
        (sympy.Contains(x, sympy.S.Integers), "not an equation"),
        (sympy.And(x, a > 0), "not an equation"),
        (sympy.Matrix([[x, a], [a, x]]), "PositiveSemidefinite"),
        ("x > 0", "like the others"),
        ([x > 0], "like the others"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_refused_with_its_place(constraint, words):
    with pytest.raises(rootscape.RootscapeError, match=f"at index 1: .*{words}") as caught:
        rootscape.classify([x**2 - a, constraint], [x])
    assert caught.value.constraint == 1


@pytest.mark.parametrize(
    ("problem", "unknowns", "words"),
    [
        ([x**2 - a, Symbol("x", positive=True) - 1], [x], "two symbols are called `x`"),
        ([x**2 - a], [Symbol("x", real=True)], "two symbols are called `x`"),
        ([x**2 - a], None, "say which of a, x are the unknowns"),
        ([x**2 - a], [x**2], "must be a symbol"),
        ([x**2 - a], [x, x], "declared twice"),
        ("unknowns: x\nx^2 = a", [a], "declares its own unknowns"),
        ("x^2 = a", [Symbol("x", positive=True)], "would lose the assumptions"),
    ],
)
def test_doubtful_symbols_are_refused(problem, unknowns, words):
    with pytest.raises(rootscape.InputError, match=words):
        rootscape.classify(problem, unknowns)


def test_deep_nesting_is_a_limit():
    expression = x
    for _ in range(600):
        expression = (expression + 1) * a
    with pytest.raises(rootscape.LimitError, match="nested too deeply"):
        rootscape.classify(expression, [x])
