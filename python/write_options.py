"""Writes rootscape/_options.py, the types of the options, from the declarations in src/front/request.

Type checkers read that file without running anything, and `pip install` cannot run the extension while it
builds it, so the file is kept in git. A test fails while it is out of date; then run
`target/python/bin/python python/write_options.py`.
"""

import json
from pathlib import Path

import rootscape
from rootscape._spelling import COMMANDS, flags_of
from rootscape._types import Document

PATH = Path(__file__).parent / "rootscape" / "_options.py"
HEADER = '''"""The types of the options. Do not edit: python/write_options.py writes this file."""

from collections.abc import Callable, Iterable, Mapping
from typing import Literal, TypedDict

from ._progress import Progress
from ._types import Expression, Number, PointLike, Variable, Variables
'''
# What a program may pass for each kind of flag. rootscape/_spelling.py turns each into text.
TYPES = {
    "switch": "bool",
    "whole": "int",
    "seconds": "float",
    "bytes": "int | str",
    "count": "int | str",
    "point": "PointLike",
    "names": "Variables",
    "ranges": "str | Mapping[Variable, tuple[Number, Number]]",
    "size": "str | tuple[int, int]",
    "polynomial": "str | Expression | Iterable[str | Expression]",
    "text": "Variable",
}


def type_of(flag: Document) -> str:
    return f"Literal{json.dumps(flag['words'])}" if "words" in flag else TYPES[flag["kind"]]


def options_module() -> str:
    functions = {name: flags_of(name) for name in COMMANDS if name in rootscape.__all__}
    shared = [name for name in functions["parse"] if all(name in flags for flags in functions.values())]
    [languages] = [flag for flag in COMMANDS["format"]["flags"] if flag["name"] == "format"]
    lines = [HEADER, f"Format = {type_of(languages)}", "", "", "class Options(TypedDict, total=False):"]
    lines.append("    progress: bool | Callable[[Progress], object] | None")
    lines += [f"    {name}: {type_of(functions['parse'][name])} | None" for name in shared]
    for command, flags in functions.items():
        lines += ["", "", f"class {command.title()}Options(Options, total=False):"]
        own = [f"    {name}: {type_of(flag)} | None" for name, flag in flags.items() if name not in shared]
        lines += own or ["    pass"]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PATH.write_text(options_module(), encoding="utf-8")
