"""SBML files mean the same in Rootscape as in libRoadRunner. libSBML writes and validates the files."""

import math
import random
import re

import libsbml
import pytest
import roadrunner

import rootscape

pytestmark = pytest.mark.filterwarnings("ignore:.*taken at its published values:rootscape.RootscapeWarning")

VERSIONS = [(2, 1), (2, 4), (3, 1), (3, 2)]
FLOATING = ["A", "B", "C", "D"]
# `k` is a local parameter in some reactions and the global one in others.
LAWS = [
    "k * {0} * {1}",
    "cell * (k * {0} - q * {1}^2)",
    "hill({0}, K, 2) * k * food",
    "nucleus * k * {0} / (K + {0} + enzyme)",
    "activity * {0} * 2.5e-1",
    "k * sqrt({0}) + abs({1} - K) * (3/4)",
    "root(3, {0}) * z / total",
    "twice({0} * k) - -{1}^-1",
]


class Generated:
    """A random model with every kind of quantity, rule and stoichiometry that its version of SBML has."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.version = VERSIONS[seed % len(VERSIONS)]
        self.document = libsbml.SBMLDocument(*self.version)
        self.model = self.document.createModel()
        for name, body in [("hill", "x, K, n, x^n / (K^n + x^n)"), ("twice", "k, hill(1, 1, 1) * 4 * k")]:
            self.made(self.model.createFunctionDefinition(), Id=name, Math=self.math(f"lambda({body})"))
        for name in ["cell", "nucleus"]:
            self.made(self.model.createCompartment(), Id=name, Size=self.number(), Constant=True)
        for name in FLOATING:
            self.species(name)
        self.species("food", BoundaryCondition=True)
        self.species("enzyme", Constant=True)
        self.species("total", BoundaryCondition=True)
        self.species("signal", BoundaryCondition=True)
        for name in ["k", "K", "q", "factor", "other", "activity", "z"]:
            constant = name not in ("activity", "z")
            self.made(self.model.createParameter(), Id=name, Value=self.number(), Constant=constant)
        self.made(self.model.createAssignmentRule(), Variable="total", Math=self.math("A + 2 * B"))
        self.made(
            self.model.createAssignmentRule(), Variable="activity", Math=self.math("q * signal / total")
        )
        self.made(self.model.createRateRule(), Variable="signal", Math=self.math("K - signal * C"))
        rate = "A - z" if self.version == (2, 1) else "R0 - z"
        self.made(self.model.createRateRule(), Variable="z", Math=self.math(rate))
        if self.version > (2, 1):
            self.initially("q", "3 * K + A")
            self.initially("D", "q * total")
        if self.version >= (3, 1):
            self.model.setConversionFactor("factor")
            self.model.getSpecies("B").setConversionFactor("other")
        # Three reactions leave the four species a conservation law.
        for number in range(3):
            self.reaction(f"R{number}")

    def number(self):
        return self.random.randint(2, 30) / 8

    def math(self, formula):
        return libsbml.parseL3Formula(formula)

    def made(self, element, **attributes):
        for name, value in attributes.items():
            assert getattr(element, f"set{name}")(value) == libsbml.LIBSBML_OPERATION_SUCCESS
        return element

    def initially(self, name, formula):
        self.made(self.model.createInitialAssignment(), Symbol=name, Math=self.math(formula))

    def species(self, name, **kinds):
        choose = self.random.choice
        attributes = {
            "Id": name,
            "Compartment": choose(["cell", "nucleus"]),
            choose(["InitialAmount", "InitialConcentration"]): self.number(),
            "HasOnlySubstanceUnits": choose([True, False]),
            "BoundaryCondition": False,
            "Constant": False,
        }
        self.made(self.model.createSpecies(), **attributes | kinds)

    def reaction(self, name):
        reaction = self.made(self.model.createReaction(), Id=name, Reversible=True)
        if self.version < (3, 2):
            reaction.setFast(False)
        first, second, product = (self.random.choice(FLOATING) for _ in range(3))
        self.participant(reaction.createReactant(), first)
        self.participant(reaction.createReactant(), self.random.choice([second, "food"]))
        self.participant(reaction.createProduct(), product)
        for species in self.model.getListOfSpecies():
            reaction.createModifier().setSpecies(species.getId())
        formula = self.random.choice(LAWS).format(first, second)
        law = self.made(reaction.createKineticLaw(), Math=self.math(formula))
        if self.random.random() < 0.5:
            local = law.createLocalParameter() if self.version >= (3, 1) else law.createParameter()
            self.made(local, Id="k", Value=self.number())

    def participant(self, reference, species):
        reference.setSpecies(species)
        is_formula = self.random.random() < 0.2
        if self.version >= (3, 1):
            self.made(reference, Constant=True, Stoichiometry=self.random.choice([1, 2, 0.5]))
            if is_formula:
                reference.setId(f"n{self.model.getNumInitialAssignments()}")
                self.initially(reference.getId(), "2 * K")
        elif is_formula:
            reference.createStoichiometryMath().setMath(self.math("2 * K"))
        else:
            reference.setStoichiometry(self.random.choice([1, 2, 0.5]))

    def text(self):
        self.document.setConsistencyChecks(libsbml.LIBSBML_CAT_UNITS_CONSISTENCY, False)
        self.document.checkConsistency()
        assert self.document.getNumErrors(libsbml.LIBSBML_SEV_ERROR) == 0, (
            self.document.getErrorLog().toString()
        )
        return libsbml.writeSBMLToString(self.document)

    def selection(self, name):
        """libRoadRunner's name for what an id stands for."""
        species = self.model.getSpecies(name)
        return f"[{name}]" if species and not species.getHasOnlySubstanceUnits() else name

    def change(self, name):
        """Gives a constant or an initial value another value in the file, and returns it."""
        value = self.number()
        reaction, _, local = name.rpartition(".")
        element = self.model.getElementBySId(name)
        if reaction:
            self.model.getReaction(reaction).getKineticLaw().getParameter(local).setValue(value)
        elif isinstance(element, libsbml.Species):
            is_amount = element.getHasOnlySubstanceUnits()
            (element.setInitialAmount if is_amount else element.setInitialConcentration)(value)
        else:
            (element.setSize if isinstance(element, libsbml.Compartment) else element.setValue)(value)
        return value


def evaluate(formula, values):
    """The value of a formula as Rootscape shows it."""
    filled = re.sub(r"[A-Za-z][\w.]*(?![\w.(])", lambda name: f"({values[name[0]]!r})", formula)
    return eval(filled.replace("^", "**"), {"sqrt": math.sqrt, "cbrt": lambda value: value ** (1 / 3)})


def assert_same_model(understood, generated, parameters):
    simulator = roadrunner.RoadRunner(generated.text())
    lines = understood.problem.splitlines()
    selections = {name: generated.selection(name.removesuffix("_eq")) for name in understood.unknowns}

    start = parameters | {name: simulator[selection] for name, selection in selections.items()}
    totals = [line.removesuffix(" = 0") for line in lines if line.endswith(" = 0") and "'" not in line]
    assert totals or len(selections) < len(FLOATING) + 2
    for total in totals:
        size = evaluate(total.replace("-", "+"), start)
        assert abs(evaluate(total, start)) <= 1e-9 * size

    state = {name: generated.number() for name in selections}
    for name, value in state.items():
        simulator[selections[name]] = value
    rates = dict(line.split("' = ") for line in lines if "' = " in line)
    assert set(rates) == set(selections)
    for name, rate in rates.items():
        assert evaluate(rate, parameters | state) == pytest.approx(
            simulator[f"{selections[name]}'"], 1e-9, 1e-9
        )
    # The other species are those that nothing changes.
    for name in {*FLOATING, "signal"} - {name.removesuffix("_eq") for name in rates}:
        assert simulator[f"{name}'"] == 0


@pytest.mark.parametrize("seed", range(24))
def test_rates_and_totals_are_those_of_roadrunner(seed):
    generated = Generated(seed)
    assert_same_model(rootscape.parse(generated.text()), generated, {})


@pytest.mark.parametrize("seed", range(100, 116))
def test_varying_or_setting_a_value_is_changing_the_file(seed):
    generated = Generated(seed)
    text = generated.text()
    assigned = {own.getSymbol() for own in getattr(generated.model, "getListOfInitialAssignments", list)()}
    free = sorted(set(rootscape.parse(text).constants) - assigned)
    first, second, third = generated.random.sample(free, 3)
    varied = {name: generated.change(name) for name in (first, second)}
    understood = rootscape.parse(text, vary=[first, second], set={third: generated.change(third)})
    assert understood.parameters == [first, second]
    assert_same_model(understood, generated, varied)
