"""Reads a list of SymPy constraints: names their symbols, sorts them into roles, and writes the problem."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import chain

import sympy

from ._assumptions import sign_constraints
from ._errors import InputError, LimitError, RootscapeError
from ._printer import Printer, atoms_of
from ._quantifiers import Quantified
from ._running import run
from ._source import Source, find_symbol
from ._types import Symbol, Variable


def read_constraints(items: list[object], roles: Mapping[str, list[Variable]]) -> Source:
    used = {symbol for item in items for symbol in atoms_of(item, sympy.Symbol)}
    declared = {role: [declared_symbol(variable, used) for variable in roles[role]] for role in roles}
    symbols = sorted(used.union(*declared.values()), key=alphabetical)
    names = choose_names(symbols)
    printer = Printer(names)
    lines = []
    for index, item in enumerate(items):
        try:
            lines.append(printer.constraint(item))
        except RootscapeError as error:
            error.constraint = index
            raise
    bound = {s for item in items for quantified in atoms_of(item, Quantified) for s in quantified.args[0]}
    only_bound = bound.difference(printer.free, *declared.values())
    free = [symbol for symbol in symbols if symbol not in only_bound]
    lines += [line for symbol in free for line in sign_constraints(symbol, names[symbol])]
    for role, members in complete_roles(declared, free, bool(bound)).items():
        lines.append(f"{role}: {', '.join(names[symbol] for symbol in members)}")
    return Source("\n".join(lines), {name: s for s, name in names.items()}, tuple(range(len(items))))


def declared_symbol(variable: Variable, used: set[Symbol]) -> Symbol:
    symbol = find_symbol(variable, used)
    if not isinstance(symbol, sympy.Symbol):
        raise InputError(f"an unknown or a parameter must be a symbol, but `{symbol}` is not")
    return symbol


def complete_roles(
    declared: Mapping[str, list[Symbol]], symbols: list[Symbol], is_quantified: bool
) -> dict[str, list[Symbol]]:
    """Both lists, so that the library has nothing to guess. The other symbols form the missing one."""
    if not declared and not is_quantified:
        if len(symbols) > 1:
            choice = ", ".join(map(str, symbols))
            raise InputError(f"say which of {choice} are the unknowns, as in unknowns=[{symbols[-1]}]")
        return {"parameters": [], "unknowns": symbols}
    others = [symbol for symbol in symbols if not any(symbol in members for members in declared.values())]
    return {
        "parameters": declared.get("parameters", others),
        "unknowns": declared.get("unknowns", others if "parameters" in declared else []),
    }


def alphabetical(symbol: Symbol) -> tuple[object, ...]:
    """Ignores case, and puts `k2` before `k10`, as the library does."""
    stem = symbol.name.rstrip("0123456789")
    return stem.lower(), len(symbol.name), symbol.name, getattr(symbol, "dummy_index", -1)


def choose_names(symbols: list[Symbol]) -> dict[Symbol, str]:
    """Each symbol's own name, unless the library would misread it or take it for another's."""
    spellings = [symbol.name for symbol in symbols if not symbol.is_Dummy]
    if twin := next((name for name in spellings if spellings.count(name) > 1), None):
        raise InputError(f"two symbols are called `{twin}`, but their assumptions differ: use one of them")
    if are_names(tuple(symbol.name for symbol in symbols)):
        return {symbol: symbol.name for symbol in symbols}
    names: dict[Symbol, str] = {}
    for symbol in sorted(symbols, key=lambda symbol: (symbol.is_Dummy, not are_names((symbol.name,)))):
        free = (name for name in candidates(symbol, len(symbols)) if are_names((*names.values(), name)))
        if (name := next(free, None)) is None:
            raise InputError(f"the symbol `{symbol}` cannot be told from the others: give it a plainer name")
        names[symbol] = name
    return names


def candidates(symbol: Symbol, most: int) -> Iterable[str]:
    """The name, the name without its markup (`k_1` for `k_{1}`), and then so many numbered ones."""
    bare = "_".join(re.findall("[A-Za-z0-9]+", symbol.name))
    stem = bare if are_names((f"{bare}_1",)) else "v"
    return chain([symbol.name, bare], (f"{stem}_{number}" for number in range(1, most + 1)))


@lru_cache(maxsize=1024)
def are_names(names: tuple[str, ...]) -> bool:
    """Whether the library reads these as so many different names, each as it is written.

    Asking it spares a second list of its keywords, functions and alternative spellings.
    """
    if not all(name.isidentifier() and name[0].isalpha() for name in names):
        return False
    # A problem may declare `pi`, but its angles could then not use the constant.
    if any(name.lower() in ("pi", "π") for name in names):
        return False
    # The declarations go last, as in the problem itself. At the top they would admit more names.
    text = "".join(f"2*{name}^2 > 1\n" for name in names) + f"parameters: {', '.join(names)}\nunknowns:\n"
    try:
        output = run("parse", Source(text), [], quiet=True)
    except RootscapeError as error:
        if isinstance(error, LimitError) and len(names) > 1 and all(are_names((name,)) for name in names):
            raise LimitError(error.message) from None
        return False
    read = json.loads(output)
    return read["parameters"] == list(names) and all(f"2*{name}^2" in read["problem"] for name in names)
