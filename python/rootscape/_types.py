"""Names for what the functions take and give. SymPy declares no types, so its objects are `Any`."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from os import PathLike
from typing import Any, TypeAlias

Expression: TypeAlias = Any
Boolean: TypeAlias = Any
Symbol: TypeAlias = Any

# The user's own symbol if the problem was given in SymPy, and otherwise a name.
Variable: TypeAlias = str | Symbol
Variables: TypeAlias = Variable | Iterable[Variable]
# Text, a file or its bytes, one SymPy constraint, or a list of constraints.
ProblemLike: TypeAlias = str | bytes | PathLike[str] | Boolean | Iterable[str] | Iterable[Boolean]
Number: TypeAlias = int | Fraction | Decimal | float | str | Expression
PointLike: TypeAlias = str | Mapping[Variable, Number]
Point: TypeAlias = dict[Variable, Fraction]
# A JSON object of docs/json.md.
Document: TypeAlias = dict[str, Any]
