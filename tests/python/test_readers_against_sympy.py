"""Python programs give the same equations in Rootscape as in SymPy itself."""

import json
import os
import random
import subprocess
from pathlib import Path

import pytest
import sympy

ROOT = Path(__file__).parents[2]
COMMAND = os.environ.get("ROOTSCAPE_COMMAND", str(ROOT / "target" / "debug" / "rootscape"))
OPENING = "from sympy import *\nimport sympy as sm\nx, y, a, b = symbols('x y a b')\n"

PROGRAMS = [
    "eqs = [x**2 - a, y - x]\nsolve(eqs[0], x)",
    "eqs = [x**2 - a, y**3 - b]\nsolve(eqs[-1], y)",
    "a = 2\nf = x**2 - a\na = Symbol('a')\nsolve(f - a, x)",
    "f = x**2 - b\nb = 3\nsolve(f + b, x)",
    "solve(Eq(x**2*S.Half, Rational(2, 3)*a - -x**3), x)",
    "k = 1\ndef f(u):\n    v = u**2\n    return v - k*a\nk = 5\nsm.solve(f(x + 1), x)",
    "g = lambda u, v: u**3 - v\nsolve(diff(g(x, a*x), x) + diff(x**4, x, 2), x)",
    "L = x*y + a*x**3 + y**2\nsolve([L.diff(v) - b for v in (x, y)], x, y)",
    "f = x**2 + a*y + b\nsolve([f.subs(y, x), f.subs({x: 1, b: 2})], [x, y])",
    "A = Matrix([[a, 1], [b, 2]])\nsolve((A*A.T - x*eye(2)).det(), x)",
    "solve(Matrix([[a, 1], [2, b]])*Matrix([x, y]) - Matrix([1, 0]), [x, y])",
    "eqs = [x**2 - a]\neqs.append(y - b)\nsolve([eqs[0] + eqs[1]] + [x - y], (x, y))",
    "z = symbols('z1:3')\nsolve([z[i]**2 - (i + 1)*a for i in range(2)], z)",
    "eq = Eq(x**2, a)\nsolve(eq.lhs - 2*eq.rhs + sum(x**i for i in range(1, 4)), x)",
    "a, b = b, a\nsolve(x**2 - a*x + 2**3**2*b, x)",
    "var('z1:3', positive=True)\nsolve([z1**2 - a, z2 - z1], [z1, z2])",
]


def generated(seed):
    choose = random.Random(seed).choice

    def polynomial(names):
        terms = [f"{choose('12345')}*{choose(names)}*{choose('xab')}" for _ in range(3)]
        return "({} - {} + {} + x)".format(*terms)

    lines = [f"f = {polynomial('xab')}", f"g = lambda x: {polynomial('xabf')}"]
    for _ in range(6):
        options = [
            f"f = {polynomial('xabf')}",
            f"f = diff(x*f, x) + g({choose('xab')})",
            f"f = f.subs(a, a + {choose('123')})",
            f"b = {choose('234')}  # b = 7",
            "b = Symbol('b')",
            f"f = [f, {polynomial('xab')}][{choose('01')}]",
        ]
        lines.append(choose(options))
    return "\n".join([*lines, "solve(x**16 + f + g(2) + a**9, x)"])


def asked_of_sympy(program):
    """The system and the unknowns that the program passes to `solve`."""
    calls = []

    def record(system, *unknowns):
        items = list(system) if isinstance(system, list | sympy.Matrix) else [system]
        sides = [item.lhs - item.rhs if isinstance(item, sympy.Eq) else item for item in items]
        calls.append((sides, [str(unknown) for unknown in sympy.flatten(unknowns)]))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sympy, "solve", record)
        exec(program, {})
    [call] = calls
    return call


def understood(program, parameters):
    """The equations and the unknowns of the problem that Rootscape shows."""
    point = ",".join(f"{name}={value}" for value, name in enumerate(parameters, 2))
    arguments = [COMMAND, "solve", "-", "--json", "--at", point]
    done = subprocess.run(arguments, input=program, capture_output=True, text=True, timeout=60, check=False)
    assert done.returncode == 0, done.stderr
    result = json.loads(done.stdout)
    lines = result["problem"].splitlines()
    return [sympy.sympify(line.removesuffix(" = 0")) for line in lines if line.endswith(" = 0")], result[
        "unknowns"
    ]


@pytest.mark.parametrize("body", PROGRAMS + [generated(seed) for seed in range(25)])
def test_the_equations_are_those_of_sympy(body):
    expected, expected_unknowns = asked_of_sympy(OPENING + body)
    names = {str(symbol) for equation in expected for symbol in sympy.expand(equation).free_symbols}
    found, unknowns = understood(OPENING + body, sorted(names - set(expected_unknowns)))
    assert unknowns == expected_unknowns
    assert len(found) == len(expected)
    for ours, theirs in zip(found, expected, strict=True):
        ratio = sympy.cancel(ours / sympy.sympify(str(theirs)))
        assert ratio.is_Rational
        assert ratio != 0
