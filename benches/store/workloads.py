"""The steps that the benchmark replays. The searches are run once, on Anyplex, and recorded."""

import json
import math
import random
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from pathlib import Path
from typing import Any

import highspy

Terms = dict[int, Fraction] | dict[int, int]


@dataclass(frozen=True)
class Step:
    """`push`, `pop`, `min` of some terms, or a relation between them and a side."""

    command: str
    terms: Terms
    side: Fraction | int = 0


class Recorder:
    """Drives `anyplex constraints`. A refusal is always followed by a pop, as Z3 needs it."""

    def __init__(self, program: str, variable_count: int) -> None:
        command = [program, "constraints", "--json"]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.steps: list[Step] = []
        self.ask("var " + " ".join(f"v{index}" for index in range(variable_count)))

    def ask(self, line: str) -> Any:
        assert self.process.stdin and self.process.stdout
        print(line, file=self.process.stdin, flush=True)
        return json.loads(self.process.stdout.readline())

    def do(self, command: str, terms: Terms, side: Fraction | int = 0) -> Any:
        self.steps.append(Step(command, terms, side))
        algebra = " + ".join(f"{value} v{index}" for index, value in terms.items())
        is_constraint = command not in ("push", "pop", "min")
        return self.ask(f"{algebra} {command} {side}" if is_constraint else f"{command} {algebra}")

    def add(self, terms: Terms, relation: str, side: Fraction | int) -> bool:
        return bool(self.do(relation, terms, side)["accepted"])

    @contextmanager
    def scope(self) -> Iterator[None]:
        self.do("push", {})
        yield
        self.do("pop", {})

    def finish(self) -> list[Step]:
        self.process.communicate()
        return self.steps


def branch_and_bound(program: str, items: int, rows: int) -> list[Step]:
    """A knapsack in several dimensions, depth first. Each node must beat the best so far by a whole unit."""
    generator, store = random.Random(1), Recorder(program, items)
    weights = [{item: generator.randint(1, 30) for item in range(items)} for _ in range(rows)]
    costs = {
        item: -sum(row[item] for row in weights) // rows - generator.randint(1, 10) for item in range(items)
    }
    for item in range(items):
        store.add({item: 1}, ">=", 0)
        store.add({item: 1}, "<=", 2)
    for row in weights:
        store.add(row, "<=", sum(row.values()) * 2 // 3)
    best = 0

    def search() -> None:
        nonlocal best
        optimum = store.do("min", costs)
        point = [Fraction(optimum["optimal_point"][f"v{item}"]) for item in range(items)]
        item = max(range(items), key=lambda item: abs(point[item] - round(point[item])))
        if point[item].denominator == 1:
            best = int(optimum["value"])
            return
        for relation, side in [(">=", math.ceil(point[item])), ("<=", math.floor(point[item]))]:
            with store.scope():
                if store.add({item: 1}, relation, side) and store.add(costs, "<=", best - 1):
                    search()

    search()
    return store.finish()


def scheduling(program: str, jobs: int, machines: int, budget: int) -> list[Step]:
    """A job shop: orders the pairs of tasks on each machine, under a deadline that each schedule tightens."""
    generator, end = random.Random(2), jobs * machines
    store, lengths = Recorder(program, end + 1), [generator.randint(1, 20) for _ in range(end)]
    machine_of = [machine for _ in range(jobs) for machine in generator.sample(range(machines), machines)]
    for task in range(end):
        if task % machines == 0:
            store.add({task: 1}, ">=", 0)
        store.add({task + 1 if (task + 1) % machines else end: 1, task: -1}, ">=", lengths[task])
    pairs = [pair for pair in combinations(range(end), 2) if machine_of[pair[0]] == machine_of[pair[1]]]
    pairs.sort(key=lambda pair: (machine_of[pair[0]], pair[1]))
    best = sum(lengths)

    def search(depth: int) -> None:
        nonlocal best
        if depth == len(pairs):
            best = int(store.ask(f"min v{end}")["value"])
            return
        for first, second in [pairs[depth], pairs[depth][::-1]]:
            if len(store.steps) < budget:
                with store.scope():
                    if store.add({end: 1}, "<=", best - 1) and store.add(
                        {second: 1, first: -1}, ">=", lengths[first]
                    ):
                        search(depth + 1)

    search(0)
    return store.finish()


def row_by_row(path: Path) -> list[Step]:
    """The bounds of an LP, and then its rows, with the decimals that its file has."""
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.silent()
    highs.readModel(str(path))
    model = highs.getLp()
    starts, indices, values = model.a_matrix_.start_, model.a_matrix_.index_, model.a_matrix_.value_
    rows: list[dict[int, Fraction]] = [{} for _ in range(model.num_row_)]
    for column in range(model.num_col_):
        for place in range(starts[column], starts[column + 1]):
            rows[indices[place]][column] = Fraction(str(values[place]))
    columns = [{column: Fraction(1)} for column in range(model.num_col_)]
    lowers, uppers = [*model.col_lower_, *model.row_lower_], [*model.col_upper_, *model.row_upper_]
    steps = []
    for terms, lower, upper in zip(columns + rows, lowers, uppers, strict=True):
        sides = [("=", lower)] if lower == upper else [(">=", lower), ("<=", upper)]
        steps += [
            Step(relation, terms, Fraction(str(side))) for relation, side in sides if math.isfinite(side)
        ]
    return [step for step in steps if step.terms]
