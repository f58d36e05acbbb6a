"""Every command as a function: the same answers as the command's, and results that behave as Python values."""

import json
import pickle
import runpy
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest
import sympy

import rootscape
from rootscape._spelling import COMMANDS, flags_of

a, b, x = sympy.symbols("a b x")
# The commands on a stored result are methods. Those that only serve the playground are not offered.
METHODS = {"evaluate", "format"}
FOR_THE_PAGE = {"present", "name-inequalities", "parse-statement", "present-statement", "solve-on-border"}


def command(*arguments, text=""):
    script = Path(sys.executable).with_name("rootscape")
    return subprocess.run([script, *arguments], input=text, capture_output=True, text=True, timeout=60)


def test_every_command_of_the_request_is_a_function_or_a_method():
    assert set(COMMANDS) - set(rootscape.__all__) == METHODS | FOR_THE_PAGE
    assert all(callable(getattr(rootscape.Classification, name)) for name in METHODS)


def test_every_option_of_the_request_is_typed_and_documented(root):
    writer = runpy.run_path(root / "python/write_options.py")
    assert writer["PATH"].read_text() == writer["options_module"](), "run python/write_options.py"
    for name in set(COMMANDS) & set(rootscape.__all__):
        assert all(f"\n{option}" in getattr(rootscape, name).__doc__ for option in flags_of(name))


@pytest.mark.parametrize(
    ("name", "options", "flags"),
    [
        ("classify", {}, []),
        ("classify", {"count": ">=1", "seed": 7, "threads": 1}, ["--count", ">=1", "--seed", "7"]),
        ("classify", {"formulas": "signatures", "explain": True}, ["--formulas", "signatures", "--explain"]),
        ("solve", {"at": {"a": -3, b: Fraction(1, 2)}, "digits": 30}, ["--at=a=-3,b=1/2", "--digits=30"]),
        ("signs", {"minors": True, "at": None}, ["--minors"]),
        ("hermite", {"of": [x - a, "x^2"]}, ["--of", "x - a", "--of", "x^2"]),
    ],
)
def test_functions_agree_with_the_installed_command(quadratic, name, options, flags):
    result = getattr(rootscape, name)(quadratic, **options)
    assert result.to_json() == command(name, "-", "--json", *flags, text=quadratic).stdout
    assert result.format("maple") == command(name, "-", "--format=maple", *flags, text=quadratic).stdout
    assert str(result) == repr(result) == command(name, "-", *flags, text=quadratic).stdout.rstrip()
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result and str(copy) == str(result)


def test_plot_agrees_with_the_installed_command(quadratic, tmp_path):
    picture = rootscape.plot(quadratic, axes=[b, a], view={a: (-2, 0.5)}, size=(300, 200), dark=True)
    flags = ["--axes=b,a", "--view=a=-2..1/2", "--size=300x200", "--dark"]
    picture.save(tmp_path / "regions.svg")
    assert (tmp_path / "regions.svg").read_text() == command("plot", "-", *flags, text=quadratic).stdout
    with pytest.raises(rootscape.InputError, match=r"must end in \.svg"):
        picture.save(tmp_path / "regions.png")


def test_the_installed_command_has_the_exit_codes(endless):
    assert command("classify", "-", text="x^2 = = 1").returncode == 2
    assert command("classify", "-", "--timeout=0.2", text=endless).returncode == 3
    assert command("--version").stdout.split() == ["rootscape", rootscape.__version__]


def test_text_paths_bytes_and_lists_are_the_same_problem(quadratic, tmp_path):
    path = tmp_path / "problem.txt"
    path.write_text(quadratic, encoding="utf-16")
    expected = rootscape.classify(quadratic)
    with pytest.raises(rootscape.InputError, match=r"give pathlib\.Path"):
        rootscape.classify(str(path))
    assert rootscape.classify(path) == rootscape.classify(quadratic.encode()) == expected
    assert rootscape.classify("x^2 + a*x + b = 0, x > 0  # positive", unknowns=x) == expected
    assert (
        rootscape.classify(["x^2 + a*x + b  # an equation", "-x < 0"], parameters="a, b").regions[2].count
        == 2
    )
    assert rootscape.parse(["x^2 - a", "-y + 1"], "x y").problem.count("= 0") == 2


def test_a_classification_of_text_is_in_names_and_plain_symbols(quadratic):
    result = rootscape.classify(quadratic, count=2)
    assert (result.parameters, result.unknowns, result.complete) == (["a", "b"], ["x"], True)
    assert set(result.border) == set(result.excluded) == {b, a**2 - 4 * b}
    assert result.domain is sympy.true and result.line is None
    assert result.selection.formula.subs({a: -3, b: 2}) is sympy.true
    assert result.selection.formula.subs({"a": 3, "b": 2}) is sympy.false
    for region in result.regions:
        assert all(type(value) is Fraction for value in region.samples[0].values())
        assert result.evaluate(region.samples[0]) == region.count
    assert result.evaluate({a: -2, b: 1}) is None
    assert rootscape.Classification.from_json(result.to_json()) == result
    with pytest.raises(rootscape.InputError):
        rootscape.Classification.from_json('{"regions": []}')


def test_the_line_has_exact_points():
    line = rootscape.classify("x^2 = a^2 - 2", "x").line
    assert [sympy.minimal_polynomial(point.value, x) for point in line.points] == [x**2 - 2] * 2
    assert [float(point.value) for point in line.points] == pytest.approx([-(2**0.5), 2**0.5])
    assert [point.count for point in line.points] == [1, 1]
    assert [interval.count for interval in line.intervals] == [2, 0, 2]
    assert line.points[0].coordinate.upper < line.intervals[1].sample < line.points[1].coordinate.lower


@pytest.mark.parametrize(
    "tenth", [0.1, "0.1", "1/10", Decimal("0.1"), Fraction(1, 10), sympy.Rational(1, 10)]
)
def test_points_are_exact(tenth):
    result = rootscape.solve("(10*a - 1)*x^2 + x = 1", "x", at={"a": tenth})
    assert (result.at, result.count) == ({"a": Fraction(1, 10)}, 1)


def test_numbers_may_be_longer_than_python_prints():
    long = 10**4400 + 1
    [solution] = rootscape.solve("x = a", "x", at={a: long}).solutions
    assert solution["x"].lower <= long <= solution["x"].upper
    assert rootscape.classify([x**2 - a + long], x).border == [a - long]


def test_solutions_have_certified_bounds():
    result = rootscape.solve("x^2 = 2, x > 0", digits=40)
    [[root]] = [solution.values() for solution in result.solutions]
    assert root.lower**2 < 2 < root.upper**2 and float(root) == 2**0.5
    assert rootscape.solve("a*x = 0", "x", at={a: 0}).finite is False


def test_signs_and_hermite_are_in_sympy(quadratic):
    signs = rootscape.signs(quadratic, at={a: 0, b: -1})
    assert signs.polynomials == [x] and {found.signs for found in signs.real} == {(-1,), (1,)}
    hermite = rootscape.hermite("a*x^2 + x + b = 0", "x")
    assert hermite.basis == [1, x] and hermite.excluded == [a]
    [matrix] = hermite.matrices
    assert matrix.entries[0, 1] == -1 / a and sympy.cancel(matrix.entries.det() - matrix.minors[1]) == 0


def test_text_needs_no_other_package(quadratic):
    program = f"""
import sys
sys.modules.update(sympy=None, matplotlib=None, IPython=None, typing_extensions=None)
import rootscape
result = rootscape.classify({quadratic!r})
assert "2 real solutions" in str(result) and "<svg" in result.plot().svg
for needy in (lambda: result.regions[0].formula, result.draw):
    try:
        needy()
    except ImportError as error:
        print(error)
print([result.evaluate(region.samples[0]) for region in result.regions])
"""
    lines = subprocess.check_output([sys.executable, "-c", program], text=True, timeout=60).splitlines()
    assert "need SymPy" in lines[0] and "needs Matplotlib" in lines[1] and json.loads(lines[2]) == [0, 1, 2]
