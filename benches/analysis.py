"""Times the ranges of each LP in units of its own solve, or its infeasible subset if it has one.

Each time is the least of some runs, and leaves out the reading of the file.
"""

import argparse
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

# Runs are repeated only until they have taken this many seconds.
REPEAT_SECONDS = 2.0
MOST_RUNS = 5


def measure(command: list[str]) -> dict[str, Any]:
    """The JSON report of a command, with the least of each of its times."""
    reports: list[dict[str, Any]] = []
    while len(reports) < MOST_RUNS and sum(sum(run["seconds"].values()) for run in reports) < REPEAT_SECONDS:
        process = subprocess.run([*command, "--json", "--quiet"], stdout=subprocess.PIPE, check=True)
        reports.append(json.loads(process.stdout))
    seconds = {key: min(run["seconds"][key] for run in reports) for key in reports[0]["seconds"]}
    return reports[0] | {"seconds": seconds}


def describe(path: Path, options: argparse.Namespace) -> str:
    arguments = [str(path), "--time-limit", str(options.limit)]
    subset = measure([options.solver, "explain", *arguments])
    if subset["status"] == "infeasible":
        return f"subset of {len(subset['items'])} in {subset['seconds']['infeasible_subset']:.3f} s"
    report = measure([options.solver, "ranges", *arguments, "--precision", options.precision])
    if report["status"] != "optimal":
        return str(report["status"])
    seconds = report["seconds"]
    solve, classical, true = (
        seconds["solve"],
        seconds["basis_ranges"],
        seconds["true_ranges"] + seconds["slopes"],
    )
    return (
        f"solve {solve:.4f} s; basis ranges {classical / solve:.2f} solves; "
        f"true ranges and slopes {true / solve:.1f} solves"
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, help="models, or folders of them")
    parser.add_argument("--precision", default="f64", help="of the ranges")
    parser.add_argument("--limit", type=float, default=60.0, help="seconds for each run")
    parser.add_argument("--solver", default="target/release/anyplex")
    options = parser.parse_args()
    failed = False
    for given in options.paths:
        for path in sorted(given.glob("*.mps*")) if given.is_dir() else [given]:
            try:
                result = describe(path, options)
            except subprocess.CalledProcessError:
                result, failed = "failed", True
            print(f"{path.name.partition('.')[0]:12} {result}", flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
