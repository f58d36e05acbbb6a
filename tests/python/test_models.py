"""Models in text and in SBML, with the options that change how they are read."""

from fractions import Fraction

import pytest
import sympy

import rootscape

pytestmark = pytest.mark.filterwarnings("ignore:.*taken at its published values:rootscape.RootscapeWarning")


def test_an_sbml_file_is_read_from_a_path_or_a_string(root):
    path = root / "examples/models/schloegl.xml"
    for problem in (path, path.read_text(encoding="utf-8")):
        assert rootscape.parse(problem).constants["decay.k"] == 11
        assert rootscape.solve(problem).count == 3


def test_a_local_constant_is_a_parameter_under_its_reaction_and_id(root):
    path = root / "examples/models/schloegl.xml"
    result = rootscape.classify(path, vary="decay.k", stability="none")
    assert result.parameters == ["decay.k"]
    [three] = [region for region in result.regions if region.count == 3]
    assert three.formula.subs(sympy.Symbol("decay.k"), 11)
    assert rootscape.solve(path, vary=["decay.k"], at={"decay.k": 1}).count == 1


def test_set_and_positive_apply_to_any_problem():
    understood = rootscape.parse("unknowns: x\nx^2 + a*x + b = 0", set={"a": Fraction(1, 2)}, positive=True)
    assert understood.problem == "parameters: b\nunknowns: x\n2*x^2 + x + 2*b = 0\nx > 0\nb > 0\n"


def test_a_name_that_cannot_be_varied_is_refused(root):
    with pytest.raises(rootscape.InputError, match=r"it has `decay\.k`"):
        rootscape.parse(root / "examples/models/schloegl.xml", vary="k")
