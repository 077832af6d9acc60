"""Reports whether an interior-point method converges by itself on each LP of a folder, and the pivots from
its point to an optimal basis."""

from __future__ import annotations

import argparse
import json
import subprocess
import sys
from pathlib import Path


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--solver", default="target/release/anyplex")
    parser.add_argument("--set", action="append", default=[], metavar="NAME=VALUE")
    parser.add_argument("--only", default="", help="comma-separated names of LPs")
    parser.add_argument("--least-converged", type=int, default=0, help="fail if it converges on fewer")
    return parser.parse_args()


def main() -> int:
    args = arguments()
    settings = [f"--set={setting}" for setting in ["precision=f64", "method=interior", *args.set]]
    paths = sorted(args.folder.glob("*.mps*"))
    paths = [path for path in paths if not args.only or path.name.split(".")[0] in args.only.split(",")]
    totals = [0, 0, 0, 0]
    line = "{:24}{:>10}{:>10}{:>10}{:>10}"
    print(line.format("", "converged", "interior", "crossover", "simplex"))
    for path in paths:
        command = [args.solver, "solve", str(path), "--json", "--quiet", *settings]
        report = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
        converged = report["interior_converged"] and report["status"] == "optimal"
        interior, pivots = report["interior_iterations"], report["crossover_pivots"]
        figures = [int(converged), interior, pivots, report["iterations"] - interior - pivots]
        totals = [total + figure for total, figure in zip(totals, figures, strict=True)]
        print(line.format(path.name, *figures), flush=True)
    print(line.format(f"all {len(paths)}", *totals))
    return int(totals[0] < args.least_converged)


if __name__ == "__main__":
    sys.exit(main())
