"""Exact real root classification of parametric polynomial systems.

>>> import rootscape
>>> result = rootscape.classify("x^2 + a*x + b = 0, x > 0", unknowns="x")
>>> [region.count for region in result.regions]
[0, 1, 2]

A problem is text or a list of SymPy constraints. docs/python.md is the manual.
"""

from . import _native
from ._algebra import Hermite, HermiteMatrix, Realization, SignConditions
from ._classification import (
    Bifurcation,
    Case,
    Classification,
    ClosedForm,
    Line,
    LineInterval,
    LinePoint,
    Region,
    Selection,
)
from ._commands import classify, draw, hermite, parse, plot, reduce, signs, solve
from ._errors import (
    InfinitelyManyError,
    InputError,
    InternalError,
    LimitError,
    RootscapeError,
    RootscapeWarning,
    TimeLimitError,
    UnsupportedError,
)
from ._picture import Picture
from ._progress import Progress
from ._reduction import Reduction
from ._result import Coordinate, Understood
from ._solutions import Solutions
from ._wrappers import PositiveSemidefinite, exists, forall

__version__ = _native.VERSION
__all__ = [
    "Bifurcation",
    "Case",
    "Classification",
    "ClosedForm",
    "Coordinate",
    "Hermite",
    "HermiteMatrix",
    "InfinitelyManyError",
    "InputError",
    "InternalError",
    "LimitError",
    "Line",
    "LineInterval",
    "LinePoint",
    "Picture",
    "PositiveSemidefinite",
    "Progress",
    "Realization",
    "Reduction",
    "Region",
    "RootscapeError",
    "RootscapeWarning",
    "Selection",
    "SignConditions",
    "Solutions",
    "TimeLimitError",
    "Understood",
    "UnsupportedError",
    "classify",
    "draw",
    "exists",
    "forall",
    "hermite",
    "parse",
    "plot",
    "reduce",
    "signs",
    "solve",
]
