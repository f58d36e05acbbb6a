"""Runs the exports of cases, roots and closed forms in SymPy and Z3, on the border and off it.

The true answers come from SymPy's own real roots, or from Z3 on the problem itself.
"""

import os
import subprocess
from itertools import product
from pathlib import Path

import pytest
import sympy
import z3
from sympy import Rational, sqrt

COMMAND = os.environ.get("ROOTSCAPE_COMMAND", str(Path(__file__).parents[2] / "target/debug/rootscape"))
GRID = [(u, v) for u, v in product((-2, 0, 1), (-2, 0, Rational(1, 4), 3))]
# A polynomial whose positive roots are counted, flags, what the export must use, and points of the border.
PROBLEMS = [
    (
        "a*x^2 + b*x + a - 1",
        [],
        "closedForms",
        [(1, 0), (Rational(9, 8), Rational(-3, 4)), (2, -2 * sqrt(2))],
    ),
    (
        "x^5 + a*x^2 + b*x + 1",
        [],
        "realRoot(",
        [(-3, 1), (Rational(-127, 4), 47), (Rational(7, 2), Rational(-61, 16))],
    ),
    ("x^3 - 2*x + a^2 - b", ["--formulas", "cells"], "cases", [(1, 1), (sqrt(2), 2), (0, -4 * sqrt(6) / 9)]),
    ("x^3 + a*x + b", ["--formulas", "signatures"], "signature(", [(-3, 2), (-3, -2), (-6, 4 * sqrt(2))]),
]


def export(problem, language, *flags, command="classify"):
    arguments = [COMMAND, command, "-", "--format", language, "--threads", "1", *flags]
    return subprocess.run(arguments, input=problem, capture_output=True, text=True, check=True).stdout


def run(code):
    names = {}
    exec(code, names)
    return names


def positive_roots_of(polynomial):
    return f"parameters: a, b\nunknowns: x\n{polynomial} = 0\nx > 0"


def true_roots(polynomial, u, v):
    x = sympy.Symbol("x")
    fixed = sympy.Poly(sympy.sympify(polynomial).subs({"a": u, "b": v}), x, extension=True)
    return [] if fixed.is_ground else [root for root, _ in fixed.real_roots(multiple=False) if root > 0]


def in_z3(number):
    number = sympy.sympify(number)
    if number.is_Rational:
        return z3.RealVal(str(number))
    return z3.simplify(int(sympy.sign(number)) * z3.Sqrt(z3.RealVal(str(number**2))))


def is_satisfiable(code, assertion, *more):
    solver = z3.Solver()
    solver.add(z3.parse_smt2_string(f"{code}(assert {assertion})"), *more)
    verdict = solver.check()
    assert verdict != z3.unknown
    return verdict == z3.sat


@pytest.mark.parametrize(("polynomial", "flags", "used", "border"), PROBLEMS)
def test_sympy_finds_the_one_true_case_and_its_solutions(polynomial, flags, used, border):
    code = export(positive_roots_of(polynomial), "sympy", *flags)
    assert used in code
    names = run(code)
    for u, v in GRID + border:
        point, roots = {names["a"]: u, names["b"]: v}, true_roots(polynomial, u, v)
        assert (u, v) not in border or any(sympy.expand(p.subs(point)) == 0 for p in names["excluded"])
        assert [count for count, formula in names["cases"] if formula.subs(point)] == [len(roots)], (u, v)
        forms = [form for form in names.get("closedForms", []) if form[0] == len(roots)]
        applying = [solutions for _, condition, solutions in forms if condition.subs(point)]
        assert bool(applying) == bool(forms)
        for solutions in applying:
            values = sorted(float(value.subs(point)) for (value,) in solutions)
            assert values == pytest.approx([float(root) for root in roots])


@pytest.mark.parametrize(("polynomial", "flags", "used", "border"), PROBLEMS)
def test_z3_finds_the_one_true_case(polynomial, flags, used, border):
    code = export(positive_roots_of(polynomial), "smtlib", *flags)
    counts = [count for count in range(4) if f"case.count.{count} " in code]
    for u, v in GRID + border:
        point = z3.Real("a") == in_z3(u), z3.Real("b") == in_z3(v)
        holding = [count for count in counts if is_satisfiable(code, f"case.count.{count}", *point)]
        assert holding == [len(true_roots(polynomial, u, v))], (u, v)


def test_z3_proves_the_cases_of_the_quadratic_at_every_point():
    code = export("parameters: a, b, c\nunknowns: x\na*x^2 + b*x + c = 0", "smtlib")
    code += "(define-fun solves ((x Real)) Bool (= (+ (* a x x) (* b x) c) 0))"
    some = "(exists ((x Real)) (solves x))"
    two = "(exists ((x Real) (y Real)) (and (< x y) (solves x) (solves y)))"
    assert not is_satisfiable(code, f"(= case.count.0 {some})")
    assert not is_satisfiable(code, f"(xor (or case.count.2 case.infinite) {two})")
    assert not is_satisfiable(code, "(xor case.infinite (= a b c 0))")
    assert is_satisfiable(code, f"(and case.count.1 {some})")


def test_an_irrational_end_point_is_exact_in_both():
    problem = "parameters: s\n[[2, s], [s, 3]] >= 0\ns^2 < 7"
    names = run(export(problem, "sympy"))
    for value, expected in [(sqrt(6), True), (-sqrt(6), True), (Rational(49, 20), False), (0, True)]:
        assert [answer for answer, formula in names["cases"] if formula.subs(names["s"], value)] == [expected]
    code = export(problem, "smtlib")
    for name in ("case.feasible", "line.feasible"):
        assert not is_satisfiable(code, f"(and domain (xor {name} (<= (* s s) 6)))")


def test_a_statement_with_roots_is_exported():
    statement = "parameters: a, b\nexists x: x^5 + a*x^2 + b*x + 1 = 0 and x > 0"
    names = run(export(statement, "sympy", command="reduce"))
    for u, v in [(-3, 1), (-3, 2), (-3, 0), (1, 1)]:
        expected = bool(true_roots("x^5 + a*x^2 + b*x + 1", u, v))
        assert bool(names["selection"].subs({names["a"]: u, names["b"]: v})) == expected


def test_stable_counts_and_bifurcations_are_exported():
    brusselator = "parameters: a, b\nx' = a - (b + 1)*x + x^2*y\ny' = b*x - x^2*y\na > 0\nb > 0"
    names = run(export(brusselator, "sympy"))
    a, b = names["a"], names["b"]
    assert [answer for answer, formula, _ in names["regions"] if formula.subs({a: 1, b: 3})] == [[1, 0]]
    assert names["bifurcations"] == [["Hopf", a**2 - b + 1]]
    assert run(export(brusselator, "sympy", "--at", "a=1,b=1", command="solve"))["stable"] == [True]
    code = export(brusselator, "smtlib")
    assert not is_satisfiable(code, "(and domain (xor count.1.stable.1 (< b (+ 1 (* a a)))))")
