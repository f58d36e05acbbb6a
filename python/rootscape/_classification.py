"""The result of `classify`: the regions of parameter space, and the answer on each."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from ._call import Call
from ._errors import RootscapeError
from ._notebook import DISPLAY_SECONDS
from ._numbers import read_rational
from ._picture import Picture, draw_source, plot_source
from ._result import Coordinate, Result, coordinate_of
from ._source import Source
from ._spelling import spell_flags
from ._types import Boolean, Document, Expression, Point, PointLike, Variable

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack

    from ._options import DrawOptions, Format, PlotOptions

# In pixels. The formulas and the picture then fit one screen.
NOTEBOOK_SIZE = (480, 360)
SHOWN_FIELDS = ("decimal", "sample", "count", "stable", "feasible", "status", "bifurcation")


@dataclass(frozen=True, repr=False)
class Part:
    """A piece of a classification's document."""

    _result: Classification
    _fields: Document = field(hash=False)


class Answered(Part):
    @property
    def count(self) -> int | None:
        """The number of distinct real solutions, or `None` if the answer is of another kind."""
        return self._fields.get("count")

    @property
    def stable(self) -> int | None:
        """How many of a model's equilibria are stable, or `None` if they were not counted."""
        return self._fields.get("stable")

    @property
    def feasible(self) -> bool | None:
        """Whether a matrix inequality has a solution, or `None` if the answer is of another kind."""
        return self._fields.get("feasible")

    def __repr__(self) -> str:
        shown = [key for key in SHOWN_FIELDS if key in self._fields]
        return f"<{type(self).__name__} {', '.join(f'{key}={self._fields[key]}' for key in shown)}>"


class Region(Answered):
    """All the points of the domain that share an answer. It need not be connected."""

    @property
    def formula(self) -> Boolean:
        """A SymPy Boolean. It describes the region in the domain, where no excluded polynomial is zero."""
        return self._result._sympy.formula(self._fields["formula"])

    @property
    def cells(self) -> Boolean | None:
        """If `formula` has signatures: the same by signs and roots, where that was cheap to find."""
        return self._result._sympy.formula(self._fields["cells"]) if "cells" in self._fields else None

    @property
    def samples(self) -> list[Point]:
        """Points of the region that are not excluded, simplest first."""
        return [self._result._point(sample) for sample in self._fields["samples"]]


class ClosedForm(Part):
    """All the solutions of a case, wherever in it `formula` holds."""

    @property
    def formula(self) -> Boolean:
        return self._result._sympy.formula(self._fields["formula"])

    @property
    def solutions(self) -> list[dict[Variable, Expression]]:
        """Each gives every unknown as a SymPy expression in the parameters."""
        unknowns = self._result.unknowns
        return [dict(zip(unknowns, row, strict=True)) for row in self._result._sympy.radicals(self._fields)]

    def __repr__(self) -> str:
        return f"<ClosedForm of {len(self._fields['solutions'])} solutions>"


class Case(Answered):
    """All the points of the domain that share an outcome, on the border too."""

    @property
    def status(self) -> str | None:
        """Where there is no count: `infinite` for infinitely many real solutions, or `undecided`."""
        return self._fields.get("status")

    @property
    def formula(self) -> Boolean:
        """A SymPy Boolean. At each point of the domain, exactly one case's formula holds."""
        return self._result._sympy.formula(self._fields["formula"])

    @property
    def closed_forms(self) -> list[ClosedForm]:
        """Unless there are none, one or more of them apply at each point of the case."""
        return [ClosedForm(self._result, fields) for fields in self._fields.get("closedForms", [])]


class Bifurcation(Part):
    """What happens to a model's equilibria on all or part of the zeros of a polynomial."""

    @property
    def kind(self) -> str:
        """`fold`, `hopf`, `boundary` or `branch-point`."""
        return str(self._fields["kind"])

    @property
    def polynomial(self) -> Expression:
        return self._result._sympy.indexed(self._fields["polynomial"])

    def __repr__(self) -> str:
        return f"<Bifurcation {self.kind}>"


class Selection(Part):
    """The one condition that the option `count` asked for."""

    @property
    def formula(self) -> Boolean:
        """It holds where the count is as asked, within the domain and off this selection's own `excluded`."""
        return self._result._sympy.formula(self._fields["formula"])

    @property
    def excluded(self) -> list[Expression]:
        return [self._result._sympy.indexed(index) for index in self._fields["excluded"]]

    def __repr__(self) -> str:
        return f"<Selection count {self._fields['relation']} {self._fields['value']}>"


class LinePiece(Answered):
    @property
    def status(self) -> str | None:
        """Where there is no count: `outside` the domain, `infinite` or `undecided`."""
        return self._fields.get("status")


class LinePoint(LinePiece):
    """A value of a lone parameter at which the answer may differ from its surroundings."""

    @property
    def value(self) -> Expression:
        """The exact value, as a SymPy number."""
        return self._result._sympy.root(self._fields["polynomial"], self._fields["root"])

    @property
    def coordinate(self) -> Coordinate:
        return coordinate_of(self._fields)

    @property
    def bifurcation(self) -> str | None:
        """For a model, the kind of bifurcation here, if there is one and it is known."""
        return self._fields.get("bifurcation")


class LineInterval(LinePiece):
    """An open interval between two such values."""

    @property
    def sample(self) -> Fraction:
        return read_rational(self._fields["sample"])


@dataclass(frozen=True)
class Line:
    """The points in increasing order. Each lies between the interval of its own index and the next."""

    points: list[LinePoint]
    intervals: list[LineInterval]


class Classification(Result):
    """At every point of the domain where no excluded polynomial is zero, exactly one region's formula holds,
    and that region's answer is the true one."""

    @staticmethod
    def from_json(text: str) -> Classification:
        """Reopens what `to_json` or the command's `--json` wrote. Its variables are names."""
        Call("present", Source(text)).again()
        return Classification(Call("classify", Source(json.loads(text).get("problem", ""))), text)

    @property
    def regions(self) -> list[Region]:
        """One for each answer, in increasing order."""
        return [Region(self, fields) for fields in self._document["regions"]]

    @property
    def cases(self) -> list[Case] | None:
        """The outcome at every point of the domain, excluded or not. With `exceptions="none"` it is `None`."""
        cases = self._document.get("cases")
        return None if cases is None else [Case(self, fields) for fields in cases]

    @property
    def bifurcations(self) -> list[Bifurcation] | None:
        """For a model, those that were found. With several parameters, some may be missing."""
        found = self._document.get("bifurcations")
        return None if found is None else [Bifurcation(self, fields) for fields in found]

    @property
    def stability_omitted(self) -> bool:
        """Whether a model's stable equilibria were not counted, because that looked costly."""
        return bool(self._document.get("stabilityOmitted"))

    @property
    def complete(self) -> bool:
        """Whether the regions are exactly the answers that hold on some open set, each with a sample."""
        return bool(self._document["complete"])

    @cached_property
    def domain(self) -> Boolean:
        """The part of parameter space that is classified."""
        return self._sympy.formula({"and": self._document["domain"]})

    @property
    def border(self) -> list[Expression]:
        """The irreducible polynomials across which the answer can change."""
        return [self._sympy.indexed(index) for index in self._document["border"]]

    @property
    def excluded(self) -> list[Expression]:
        """The polynomials on whose zeros nothing is claimed. They include the border."""
        return [self._sympy.indexed(index) for index in self._document["excluded"]]

    @property
    def selection(self) -> Selection | None:
        fields = self._document.get("selection")
        return None if fields is None else Selection(self, fields)

    @property
    def line(self) -> Line | None:
        """With one parameter, the answer at the excluded values too."""
        if (line := self._document.get("line")) is None:
            return None
        points = [LinePoint(self, fields) for fields in line["points"]]
        return Line(points, [LineInterval(self, fields) for fields in line["intervals"]])

    @property
    def presolve(self) -> list[str] | None:
        """With the option `explain`: what presolve did."""
        return self._document.get("presolve")

    def evaluate(self, at: PointLike) -> int | bool | None:
        """The count or the feasibility at a point, or `None` if it is excluded or outside the domain."""
        flags = spell_flags("evaluate", {"at": at}, self._call.source)
        answer = json.loads(Call("evaluate", Source(self._output), tuple(flags)).again())
        return None if answer is None else answer["count"] if "count" in answer else answer["feasible"]

    def plot(self, **options: Unpack[PlotOptions]) -> Picture:
        """As `rootscape.plot` for this problem."""
        return plot_source(self._call.source, options, quiet=True)

    def draw(self, ax: Axes | None = None, **options: Unpack[DrawOptions]) -> Axes:
        """As `rootscape.draw` for this problem."""
        return draw_source(self._call.source, ax, options, quiet=True)

    def format(self, language: Format = "text", *, expand: bool = False) -> str:
        """The result in another language. With `expand`, the text writes out even the longest polynomials."""
        return self._written(format=language, expand="true" if expand else "false")

    def _written(self, **flags: str) -> str:
        return Call("format", Source(self._output)).again(**flags)

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display({"text/plain": repr(self), "text/markdown": self._repr_markdown_()}, raw=True)
        # With more parameters a picture is of one slice, which is for the user to choose.
        if len(self.parameters) in (1, 2):
            try:
                display(self.plot(size=NOTEBOOK_SIZE, timeout=DISPLAY_SECONDS, progress=False))
            except RootscapeError as error:
                display({"text/plain": f"No picture is shown ({error.message}); try .plot()."}, raw=True)
