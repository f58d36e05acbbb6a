"""`rootscape reduce` against Z3, on seeded statements.

Z3 decides each statement at rational points: small ones, at which leading coefficients often vanish, and points on the
zeros of the answer's own polynomials. It also searches all of parameter space for a point, perhaps irrational, at
which an answer in sign conditions differs from its statement.
"""

import json
import operator
import os
import random
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest
import sympy
import z3

COMMAND = os.environ.get("ROOTSCAPE_COMMAND", str(Path(__file__).parents[2] / "target/debug/rootscape"))
ROUNDS = int(os.environ.get("ROOTSCAPE_ROUNDS", "12"))
RELATIONS = {
    "=": operator.eq,
    "!=": operator.ne,
    ">": operator.gt,
    ">=": operator.ge,
    "<": operator.lt,
    "<=": operator.le,
}
# Z3's own count of work, so that it gives up at the same point on every machine.
Z3_EFFORT = 300_000


def in_z3(polynomial, values):
    return z3.RealVal(0) + eval(polynomial.replace("^", "**"), {}, dict(values))


def comparison(rng, parameters, bound, degree):
    """Its text, and a function from the names' values to its formula in Z3."""
    terms = []
    for _ in range(rng.randint(2, 4)):
        factors = [rng.choice(bound)] * rng.randint(0, degree) + rng.sample(
            parameters + bound, rng.randint(0, 1)
        )
        terms.append("*".join([str(rng.choice([-2, -1, 1, 1, 2])), *factors]))
    polynomial, relation = " + ".join(f"({term})" for term in terms), rng.choice([*RELATIONS, "="])
    return f"{polynomial} {relation} 0", lambda values: RELATIONS[relation](in_z3(polynomial, values), 0)


def connected(word, first, second):
    join = {"and": z3.And, "or": z3.Or, "implies": z3.Implies}[word]
    return f"({first[0]}) {word} ({second[0]})", lambda values: join(first[1](values), second[1](values))


def quantified(word, name, body):
    bind, variable = z3.Exists if word == "exists" else z3.ForAll, z3.Real(name)
    return f"{word} {name}: {body[0]}", lambda values: bind(variable, body[1]({**values, name: variable}))


def statement(rng, parameters, bound, degree):
    part, word = comparison(rng, parameters, bound, degree), "and"
    for _ in range(rng.randint(1, 2)):
        word = rng.choice(["and", "and", "or", "implies"])
        part = connected(word, part, comparison(rng, parameters, bound, degree))
    quantifier = "exists" if word == "and" else "forall"
    for name in reversed(bound):
        part = quantified(quantifier, name, part)
        quantifier = rng.choice([quantifier, "exists", "forall"])
    return part


def satisfiable(formula):
    """True, False, or None where Z3 gives up."""
    solver = z3.Then("simplify", "nlqsat").solver()
    solver.set("rlimit", Z3_EFFORT)
    solver.add(formula)
    return {"sat": True, "unsat": False}.get(str(solver.check()))


def holds(formula, polynomials, point):
    if isinstance(formula, bool):
        return formula
    for word, join in [("and", all), ("or", any)]:
        if word in formula:
            return join(holds(part, polynomials, point) for part in formula[word])
    if "not" in formula:
        return not holds(formula["not"], polynomials, point)
    compare, polynomial = RELATIONS[formula["relation"]], polynomials[formula["polynomial"]]
    if "root" not in formula:
        return bool(compare(polynomial.subs(point), 0))
    name = list(point)[formula["parameter"]]
    line = sympy.Poly(polynomial.subs({other: point[other] for other in point if other != name}), name)
    roots = [] if line.degree() < 1 else line.sqf_part().real_roots()
    return formula["root"] <= len(roots) and bool(compare(point[name], roots[formula["root"] - 1]))


def answer_in_z3(formula, polynomials, values):
    if isinstance(formula, bool):
        return z3.BoolVal(formula)
    for word, join in [("and", z3.And), ("or", z3.Or)]:
        if word in formula:
            return join([answer_in_z3(part, polynomials, values) for part in formula[word]])
    return RELATIONS[formula["relation"]](in_z3(polynomials[formula["polynomial"]], values), 0)


def points(rng, names, polynomials):
    """Small points, each followed by those that moving one coordinate puts on a polynomial's zeros."""
    for _ in range(4):
        point = {name: sympy.Rational(rng.randint(-2, 2), rng.choice([1, 1, 2])) for name in names}
        yield point
        for polynomial in rng.sample(polynomials, min(2, len(polynomials))):
            name = rng.choice(names)
            line = sympy.Poly(
                polynomial.subs({other: point[other] for other in names if other != name}), name
            )
            if line.degree() > 0:
                yield from ({**point, name: root} for root in line.ground_roots())


@pytest.mark.parametrize(
    ("parameters", "bound", "degree"),
    [("ab", "x", 2), ("ab", "x", 3), ("a", "xy", 2), ("ab", "xy", 1), ("abc", "x", 1)],
)
def test_answers_agree_with_z3_on_and_off_the_border(parameters, bound, degree):
    rng, on_border, compared = random.Random(f"{parameters} {bound} {degree} {ROUNDS}"), 0, 0
    for _ in range(ROUNDS):
        text, truth = statement(rng, list(parameters), list(bound), degree)
        text = f"parameters: {', '.join(parameters)}\n{text}\n"
        command = [COMMAND, "reduce", "-", "--json", "--threads", "1"]
        result = json.loads(
            subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout
        )
        assert result["excluded"] == []
        polynomials = [sympy.sympify(polynomial) for polynomial in result["polynomials"]]
        for point in points(rng, [sympy.Symbol(name) for name in parameters], polynomials):
            expected = satisfiable(
                truth({str(name): z3.RealVal(Fraction(str(point[name]))) for name in point})
            )
            if expected is not None:
                assert holds(result["formula"], polynomials, point) == expected, f"at {point}: {text}"
                compared += 1
                on_border += any(polynomial.subs(point) == 0 for polynomial in polynomials)
        if '"root"' not in json.dumps(result["formula"]):
            values = {name: z3.Real(name) for name in parameters}
            assert not satisfiable(
                truth(values) != answer_in_z3(result["formula"], result["polynomials"], values)
            ), text
    assert compared >= 3 * ROUNDS
    assert on_border >= ROUNDS // 3
