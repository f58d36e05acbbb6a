"""One function for each command. Each reads its problem, passes its options on, and wraps the output."""

from __future__ import annotations

import textwrap
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from ._algebra import Hermite, SignConditions
from ._call import Call, call
from ._classification import Classification
from ._errors import LimitError
from ._picture import Picture, draw_source, plot_source
from ._reading import read
from ._reduction import Reduction
from ._result import Understood
from ._solutions import Solutions
from ._spelling import flags_of
from ._types import ProblemLike, Variables

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack

    from ._options import (
        ClassifyOptions,
        DrawOptions,
        HermiteOptions,
        ParseOptions,
        PlotOptions,
        ReduceOptions,
        SignsOptions,
        SolveOptions,
    )

Function = TypeVar("Function", bound=Callable[..., object])

ARGUMENTS = {
    "problem": "Text in any notation, a path, or a list of constraints as strings or as SymPy objects",
    "unknowns, parameters": "Symbols or names, in order; if one list is given, the rest form the other",
    "progress": "Whether to show progress, or a function to call with it; by default where a person sees it",
}


def documented(function: Function) -> Function:
    """Adds the library's help on each option to the docstring."""
    helps = dict(ARGUMENTS)
    for name, flag in flags_of(function.__name__).items():
        words = f" ({', '.join(flag['words'])})" if "words" in flag else ""
        helps[name + words] = flag["help"] + (f"; by default {flag['default']}" if flag["default"] else "")
    entries = (f"{name}\n{textwrap.indent(textwrap.fill(text), '    ')}." for name, text in helps.items())
    function.__doc__ = "\n".join([function.__doc__ or "", "", *entries])
    return function


@documented
def classify(
    problem: ProblemLike,
    unknowns: Variables | None = None,
    parameters: Variables | None = None,
    **options: Unpack[ClassifyOptions],
) -> Classification:
    """Finds the regions of parameter space, and the number of real solutions on each."""
    source = read(problem, unknowns, parameters)

    def keep_partial(error: LimitError, output: str) -> None:
        error.partial = Classification(Call("classify", source), output)

    return Classification(*call("classify", source, options, on_limit=keep_partial))


@documented
def solve(
    problem: ProblemLike,
    unknowns: Variables | None = None,
    parameters: Variables | None = None,
    **options: Unpack[SolveOptions],
) -> Solutions:
    """Gives the exact answer and the solutions at one point, on the border too."""
    return Solutions(*call("solve", read(problem, unknowns, parameters), options))


@documented
def reduce(
    problem: ProblemLike,
    unknowns: Variables | None = None,
    parameters: Variables | None = None,
    **options: Unpack[ReduceOptions],
) -> Reduction:
    """Eliminates the quantifiers of a statement. Unknowns that no quantifier binds are under `exists`."""
    return Reduction(*call("reduce", read(problem, unknowns, parameters), options))


@documented
def signs(
    problem: ProblemLike,
    unknowns: Variables | None = None,
    parameters: Variables | None = None,
    **options: Unpack[SignsOptions],
) -> SignConditions:
    """Lists the signs that the inequalities' polynomials take on the solutions."""
    return SignConditions(*call("signs", read(problem, unknowns, parameters), options))


@documented
def hermite(
    problem: ProblemLike,
    unknowns: Variables | None = None,
    parameters: Variables | None = None,
    **options: Unpack[HermiteOptions],
) -> Hermite:
    """Gives the basis, the Hermite matrices and their leading principal minors."""
    return Hermite(*call("hermite", read(problem, unknowns, parameters), options))


@documented
def plot(
    problem: ProblemLike,
    unknowns: Variables | None = None,
    parameters: Variables | None = None,
    **options: Unpack[PlotOptions],
) -> Picture:
    """Draws the regions as an SVG picture."""
    return plot_source(read(problem, unknowns, parameters), options)


@documented
def draw(
    problem: ProblemLike,
    unknowns: Variables | None = None,
    parameters: Variables | None = None,
    *,
    ax: Axes | None = None,
    **options: Unpack[DrawOptions],
) -> Axes:
    """Draws the regions on the Matplotlib axes `ax`, by default the current ones, and returns the axes."""
    return draw_source(read(problem, unknowns, parameters), ax, options)


@documented
def parse(
    problem: ProblemLike,
    unknowns: Variables | None = None,
    parameters: Variables | None = None,
    **options: Unpack[ParseOptions],
) -> Understood:
    """Reads a problem, and gives it as it was understood."""
    return Understood(*call("parse", read(problem, unknowns, parameters), options))
