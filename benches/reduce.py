#!/usr/bin/env python3
"""Times `rootscape reduce` beside QEPCAD B on one thread, and prints the table of docs/performance.md.

    benches/reduce.py FOLDER PEER [--tool COMMAND] [--limit SECONDS]

FOLDER holds statements as NAME.txt. PEER is a program that takes such a file and a number of seconds, gives the
statement to QEPCAD, and prints {"seconds": user CPU time, "answer": its formula or null, "atoms": its comparisons}.
"""

import argparse
import json
import resource
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean, median

# A run that is shorter than this is repeated, and the median is taken.
SHORT_SECONDS = 0.5
REPEATS = 3
# The kernel counts processor time in ticks, so no time is taken to be less than this.
LEAST_SECONDS = 0.001


@dataclass
class Answer:
    seconds: float
    comparisons: int


def run_once(tool: str, path: Path, limit: int) -> Answer | None:
    """The time is user and system time together, so it includes starting the process."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = [tool, "reduce", str(path), "--json", "--threads", "1", "--timeout", str(limit)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode != 0:
        return None
    seconds = after.ru_utime - before.ru_utime + after.ru_stime - before.ru_stime
    return Answer(
        max(seconds, LEAST_SECONDS), json.dumps(json.loads(done.stdout)["formula"]).count('"relation"')
    )


def ours(tool: str, path: Path, limit: int) -> Answer | None:
    first = run_once(tool, path, limit)
    if first is None or first.seconds >= SHORT_SECONDS:
        return first
    runs = [first, *filter(None, (run_once(tool, path, limit) for _ in range(REPEATS - 1)))]
    return Answer(median(run.seconds for run in runs), first.comparisons)


def theirs(peer: str, path: Path, limit: int) -> Answer | None:
    result = json.loads(
        subprocess.run([peer, str(path), str(limit)], capture_output=True, text=True, check=True).stdout
    )
    return None if result["answer"] is None else Answer(result["seconds"], result["atoms"])


def start_up(peer: str) -> float:
    """QEPCAD's time on a statement that takes no work."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "trivial.txt"
        path.write_text("parameters: a\nexists x: x - a = 0\n")
        return median(answer.seconds for _ in range(REPEATS) if (answer := theirs(peer, path, 10)))


def cells(answer: Answer | None) -> str:
    return "none | " if answer is None else f"{answer.seconds:.3f} | {answer.comparisons}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("peer")
    parser.add_argument("--tool", default="target/release/rootscape")
    parser.add_argument("--limit", type=int, default=10)
    options = parser.parse_args()
    print("| Statement | Rootscape, s | Comparisons | QEPCAD, s | Comparisons |\n|---|--:|--:|--:|--:|")
    rows: list[tuple[Answer | None, Answer | None]] = []
    for path in sorted(options.folder.glob("*.txt")):
        rows.append((ours(options.tool, path, options.limit), theirs(options.peer, path, options.limit)))
        print(f"| {path.stem} | {cells(rows[-1][0])} | {cells(rows[-1][1])} |", flush=True)
    both = [(a, b) for a, b in rows if a and b]
    print(
        f"\nWithin {options.limit} s, Rootscape answers {sum(bool(a) for a, _ in rows)} of {len(rows)}"
        f" and QEPCAD {sum(bool(b) for _, b in rows)}. Of the {len(both)} that both answer,"
        f" Rootscape is slower on {sum(a.seconds > b.seconds for a, b in both)},"
        f" and {geometric_mean(b.seconds / a.seconds for a, b in both):.1f} times faster in geometric mean."
        f" The median number of comparisons is {median(a.comparisons for a, _ in both):g} for Rootscape"
        f" and {median(b.comparisons for _, b in both):g} for QEPCAD."
        f" QEPCAD's times include {start_up(options.peer):.2f} s of start-up."
    )


if __name__ == "__main__":
    main()
