"""Writes a seeded LP with about so many rows as free MPS, to measure how a solve grows with its size.

python benches/large_models.py blocks 100000 blocks.mps
python benches/large_models.py capacity 500000 capacity.mps
"""

import argparse
import math
import random
from collections.abc import Callable, Iterable
from pathlib import Path

Entries = Iterable[tuple[int, float]]


class Model:
    """A minimization that is built column by column."""

    def __init__(self) -> None:
        self.rows: list[str] = []
        self.columns: list[str] = []
        self.sides: list[str] = []
        self.bounds: list[str] = []

    def row(self, kind: str, side: float = 0) -> int:
        row = len(self.rows)
        self.rows.append(f" {kind} r{row}\n")
        if side:
            self.sides.append(f" side r{row} {side:.6g}\n")
        return row

    def column(self, cost: float, entries: Entries, upper: float | None = None) -> None:
        name = f"x{len(self.columns)}"
        lines = [f" {name} r{row} {value:.6g}\n" for row, value in entries if value]
        self.columns.append("".join([f" {name} cost {cost:.6g}\n"] * bool(cost) + lines))
        if upper is not None:
            self.bounds.append(f" UP bound {name} {upper:.6g}\n")

    def write(self, path: Path) -> None:
        with path.open("w") as file:
            file.write("NAME generated\nROWS\n N cost\n")
            for lines in (
                self.rows,
                ["COLUMNS\n"],
                self.columns,
                ["RHS\n"],
                self.sides,
                ["BOUNDS\n"],
                self.bounds,
            ):
                file.writelines(lines)
            file.write("ENDATA\n")


def blocks(model: Model, rows: int, chance: random.Random) -> None:
    """Independent covering problems of 10 rows and 20 columns."""
    for _ in range(rows // 10):
        needs = [model.row("G", chance.randint(5, 20)) for _ in range(10)]
        for column in range(20):
            covered = {needs[column % 10], *chance.sample(needs, 2)}
            model.column(chance.randint(1, 30), [(row, chance.randint(1, 9)) for row in sorted(covered)])


def availability(kind: str, hours: int, chance: random.Random) -> list[float]:
    """The share of its capacity that a plant can give in each hour."""
    shares, weather = [], 0.0
    for hour in range(hours):
        weather = 0.95 * weather + chance.gauss(0, 0.3)
        level = 1 / (1 + math.exp(-weather))
        daylight = max(0.0, math.sin(2 * math.pi * (hour % 24 - 6) / 24))
        shares.append(round({"solar": daylight * level, "wind": 0.8 * level}.get(kind, 1.0), 3))
    return shares


def capacity(model: Model, rows: int, chance: random.Random) -> None:
    """Capacity expansion with hourly dispatch, for up to a year. Each zone has four kinds of plant,
    a battery, and a line to the next zone of a ring; every third has one across too."""
    plants = {"solar": (5.0, 0.0), "wind": (12.0, 0.0), "gas": (7.0, 75.0), "coal": (30.0, 28.0)}
    rows_per_hour = 1 + len(plants) + 4 + 2 * 4 / 3
    zones = max(6, math.ceil(rows / rows_per_hour / 8760))
    hours = max(2, round(rows / rows_per_hour / zones))

    def limits(shares: list[float], hourly_cost: float) -> list[int]:
        """A capacity to invest in, and a row for each hour that holds something below its share of that."""
        limits = [model.row("L") for _ in shares]
        cost = hourly_cost * hours * chance.uniform(0.8, 1.2)
        model.column(cost, [(row, -shares[place]) for place, row in enumerate(limits)])
        return limits

    def demand(size: float, hour: int) -> float:
        cycles = 0.2 * math.sin(2 * math.pi * (hour - 9) / 24) + 0.1 * math.cos(2 * math.pi * hour / 8760)
        return size * (1 + cycles + chance.gauss(0, 0.03))

    sizes = [chance.uniform(500, 3000) for _ in range(zones)]
    balances = [[model.row("E", demand(size, hour)) for hour in range(hours)] for size in sizes]
    for zone, balance in enumerate(balances):
        for row in balance:
            model.column(5000, [(row, 1)])
        for kind, (investment, fuel) in plants.items():
            cost = fuel * chance.uniform(0.9, 1.1)
            for hour, limit in enumerate(limits(availability(kind, hours, chance), investment)):
                model.column(cost, [(balance[hour], 1), (limit, 1)])
        power, energy = limits([1.0] * 2 * hours, 2.5), limits([1.0] * hours, 0.8)
        charge = [model.row("E") for _ in range(hours)]
        for hour, row in enumerate(balance):
            model.column(0.1, [(row, -1), (power[hour], 1), (charge[hour], -0.95)])
            model.column(0.1, [(row, 1), (power[hours + hour], 1), (charge[hour], 1.05)])
            model.column(0, [(energy[hour], 1), (charge[hour], 1), (charge[(hour + 1) % hours], -0.999)])
        for step in (1, 3) if zone % 3 == 0 else (1,):
            other, line = balances[(zone + step) % zones], limits([1.0] * 2 * hours, 3.0)
            for hour, row in enumerate(balance):
                model.column(0.01, [(row, -1), (other[hour], 0.97), (line[hour], 1)])
                model.column(0.01, [(row, 0.97), (other[hour], -1), (line[hours + hour], 1)])


def main() -> None:
    kinds: dict[str, Callable[[Model, int, random.Random], None]] = {"blocks": blocks, "capacity": capacity}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("kind", choices=kinds)
    parser.add_argument("rows", type=int)
    parser.add_argument("file", type=Path)
    arguments = parser.parse_args()
    model = Model()
    kinds[arguments.kind](model, arguments.rows, random.Random(1))
    model.write(arguments.file)


if __name__ == "__main__":
    main()
