"""Times the constraint store beside SWI-Prolog's library(clpq) and Z3, on the same steps.

Times are the processor's, and leave out start-up and the reading of the steps. The exit code is 1 if a peer's
answer to any step differs from Anyplex's.
"""

import argparse
import subprocess
import sys
import time
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import cache, partial
from pathlib import Path

from workloads import Step, branch_and_bound, row_by_row, scheduling

NETLIB = ["afiro", "adlittle", "share2b", "sc205", "israel", "scagr25", "boeing2", "bandm", "ship04s"]
# A run is repeated until it has taken this many seconds in all, and the best time counts.
REPEAT_SECONDS = 0.5


def decimal(value: Fraction | int) -> str:
    return f"{Decimal(value.numerator) / value.denominator:f}"


def for_c(steps: list[Step]) -> str:
    lines = [f"{1 + max(max(step.terms, default=0) for step in steps)} {len(steps)}"]
    for step in steps:
        words = [step.command, decimal(step.side), len(step.terms), *step.terms]
        words += map(decimal, step.terms.values())
        lines.append(" ".join(map(str, words)))
    return "\n".join(lines) + "\n"


def for_prolog(steps: list[Step]) -> str:
    def number(value: Fraction | int) -> str:
        return f"({str(value).replace('/', 'r')})"

    items = []
    for step in steps:
        total = "+".join(f"{number(value)}*V{index}" for index, value in step.terms.items())
        added = f"add({total} {step.command.replace('<=', '=<')} {number(step.side)})"
        items.append({"push": "scope([", "pop": "])", "min": f"min({total})"}.get(step.command, added))
    return f"[{','.join(items)}].\n".replace("[,", "[").replace(",]", "]")


def measure(command: list[str], text: str, limit: float) -> tuple[list[Fraction], float] | None:
    """The answers and the seconds, unless the limit is reached."""
    start, times = time.perf_counter(), list[float]()
    while not times or time.perf_counter() - start < REPEAT_SECONDS:
        try:
            run = subprocess.run(
                command, input=text, stdout=subprocess.PIPE, text=True, timeout=limit, check=True
            )
        except subprocess.TimeoutExpired:
            return None
        *answers, seconds = run.stdout.split()
        times.append(float(seconds))
    return [Fraction(answer) for answer in answers], min(times)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("netlib", type=Path, help="the folder of the Netlib LPs")
    parser.add_argument("tasks", nargs="*", help="names of searches or of Netlib LPs")
    parser.add_argument("--limit", type=float, default=60, help="seconds for one run")
    parser.add_argument("--solver", default="target/release/anyplex")
    parser.add_argument("--replay", default="target/store-replay")
    options = parser.parse_args()

    knapsack = cache(partial(branch_and_bound, options.solver, items=20, rows=5))
    searches: dict[str, Callable[[], list[Step]]] = {
        "knapsack": knapsack,
        "knapsack-no-min": lambda: [step for step in knapsack() if step.command != "min"],
        "job-shop": partial(scheduling, options.solver, jobs=6, machines=6, budget=10_000),
    }
    prolog = ["swipl", "-O", "--stack-limit=4g", str(Path(__file__).with_name("replay.pl"))]
    print("| Task | Steps | Anyplex, ms | clpq, ms | Z3, ms | clpq / Anyplex | Z3 / Anyplex |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    is_agreed = True
    for task in options.tasks or [*searches, *NETLIB]:
        steps = searches[task]() if task in searches else row_by_row(options.netlib / f"{task}.mps.gz")
        own = measure([options.replay, "anyplex"], for_c(steps), options.limit)
        if own is None:
            raise SystemExit(f"{task}: Anyplex reached the limit")
        times, ratios = [], []
        for command, text in [(prolog, for_prolog(steps)), ([options.replay, "z3"], for_c(steps))]:
            peer = measure(command, text, options.limit)
            seconds, prefix = (peer[1], "") if peer else (options.limit, "> ")
            differs = peer is not None and peer[0] != own[0]
            is_agreed &= not differs
            times.append(f"{prefix}{1e3 * seconds:,.1f}")
            ratios.append("other answers" if differs else f"{prefix}{seconds / own[1]:,.1f}")
        cells = [task, f"{len(steps):,}", f"{1e3 * own[1]:,.2f}", *times, *ratios]
        print(f"| {' | '.join(cells)} |", flush=True)
    return int(not is_agreed)


if __name__ == "__main__":
    sys.exit(main())
