"""The library's LaTeX as Markdown, since a notebook typesets formulas but not the lists around them."""

import re

from ._source import Source

# Showing a result may compute, but must not hold up a notebook for longer than this.
DISPLAY_SECONDS = 3
# A browser takes many seconds to typeset more, and the text format describes long polynomials briefly.
LONGEST_LATEX = 20_000


def markdown(latex: str | None, source: Source) -> str | None:
    if latex is None or len(latex) > LONGEST_LATEX:
        return None
    lines = latex.splitlines()
    # The comments hold the problem. An indented block shows them as they are, whatever they contain.
    comments = [line[2:] for line in lines if line.startswith("%")]
    renamed = [(name, symbol) for name, symbol in source.symbols.items() if name != symbol.name]
    comments += [f"# {name} stands for the symbol {symbol.name!r}" for name, symbol in renamed]
    body = "\n".join(line for line in lines if not line.startswith("%"))
    body = re.sub(r"\\(begin|end)\{itemize\}", "", body).replace("  \\item ", "- ")
    return "".join(f"    {comment}\n" for comment in comments) + body
