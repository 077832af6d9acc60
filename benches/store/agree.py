"""Runs seeded random scripts through `anyplex constraints`, and has Z3 check every answer.

Each answer is restated as claims that some sets of constraints are satisfiable and others are not. Where Z3
denies a claim, one of the two says that there is a point. That point is checked in exact arithmetic, which
settles who is right. The exit code is 1 if there was any disagreement.
"""

import argparse
import json
import operator
import random
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import z3

HOLDS = {
    "=": operator.eq,
    "<=": operator.le,
    ">=": operator.ge,
    "<": operator.lt,
    ">": operator.gt,
    "!=": operator.ne,
}
NEGATION = {"=": "!=", "<=": ">", ">=": "<", "<": ">=", ">": "<=", "!=": "="}
NAMES = [f"v{index}" for index in range(8)]

Terms = tuple[tuple[str, Fraction], ...]
Reply = dict[str, Any]


def smt_number(value: Fraction) -> str:
    size = f"(/ {abs(value.numerator)}.0 {value.denominator}.0)"
    return f"(- {size})" if value < 0 else size


def algebra(terms: Terms) -> str:
    return " + ".join(f"{value} {name}" for name, value in terms)


@dataclass(frozen=True)
class Constraint:
    terms: Terms
    relation: str
    side: Fraction

    def __str__(self) -> str:
        return f"{algebra(self.terms)} {self.relation} {self.side}"

    def smt(self) -> str:
        terms = " ".join(f"(* {smt_number(value)} {name})" for name, value in self.terms)
        relation = "distinct" if self.relation == "!=" else self.relation
        return f"(assert ({relation} (+ 0.0 {terms}) {smt_number(self.side)}))"

    def holds(self, point: dict[str, str]) -> bool:
        total = sum(value * Fraction(point[name]) for name, value in self.terms)
        return bool(HOLDS[self.relation](total, self.side))


# A command, and the constraint or the terms that it is about.
Step = tuple[str, Constraint]
# Whether these constraints are said to be satisfiable.
Claim = tuple[bool, list[Constraint]]


def random_constraint(generator: random.Random, names: list[str], earlier: list[Constraint]) -> Constraint:
    """Small numbers make ties, and the reverse of a sum of earlier inequalities makes implicit equalities."""
    weak = [constraint for constraint in earlier if constraint.relation == "<="]
    if weak and generator.random() < 0.2:
        parts = generator.choices(weak, k=generator.randint(1, 3))
        relation = generator.choice([">=", ">=", ">=", "=", ">", "!="])
        terms = tuple(term for part in parts for term in part.terms)
        return Constraint(terms, relation, sum((part.side for part in parts), Fraction()))

    def number(least: int) -> Fraction:
        size = generator.choice([1] * 12 + [2, 2, 3, 3, 5, 9, 40, 10**20])
        value = Fraction(generator.randint(least, size), generator.choice([1] * 8 + [2, 3]))
        return generator.choice([value, -value])

    chosen = generator.sample(names, min(len(names), generator.choice([1, 1, 2, 2, 2, 3, 4])))
    relation = generator.choice(["<="] * 5 + [">=", ">=", "<", ">", "!=", "="])
    return Constraint(tuple((name, number(1)) for name in chosen), relation, number(0))


def random_script(seed: int) -> tuple[list[str], list[Step]]:
    generator = random.Random(seed)
    names, steps, depth = NAMES[: generator.randint(2, len(NAMES))], list[Step](), 0
    commands = ["add"] * 12 + ["push", "push", "pop", "pop", "min", "max", "entails"]
    for command in generator.choices(commands, k=generator.randint(10, 50)):
        if command != "pop" or depth > 0:
            depth += (command == "push") - (command == "pop")
            earlier = [constraint for kind, constraint in steps if kind == "add"]
            steps.append((command, random_constraint(generator, names, earlier)))
    return names, steps


def run_store(program: str, names: list[str], steps: list[Step]) -> list[Reply]:
    lines = ["var " + " ".join(names)]
    for command, constraint in steps:
        terms = algebra(constraint.terms)
        spelled = {"add": str(constraint), "entails": f"entails {constraint}"}
        lines.append((spelled | {"min": f"min {terms}", "max": f"max {terms}"}).get(command, command))
    command_line = [program, "constraints", "--json"]
    output = subprocess.run(command_line, input="\n".join(lines), capture_output=True, text=True, check=True)
    return [json.loads(line) for line in output.stdout.splitlines()[1:]]


def on(name: str, relation: str, value: str) -> Constraint:
    return Constraint(((name, Fraction(1)),), relation, Fraction(value))


def extremum_claims(held: list[Constraint], terms: Terms, beyond: str, reply: Reply) -> Iterator[Claim]:
    weakened = {"<": "<=", ">": ">="}
    convex = [item for item in held if item.relation != "!="]
    closure = [replace(item, relation=weakened.get(item.relation, item.relation)) for item in convex]
    if reply["value"] == ("-inf" if beyond == "<" else "inf"):
        cone = [replace(item, side=Fraction()) for item in closure]
        yield True, [*cone, Constraint(terms, beyond, Fraction())]
        return
    level = Constraint(terms, "=", Fraction(reply["value"]))
    yield False, [*held, replace(level, relation=beyond)]
    yield True, [*closure, level]
    yield reply["attained"], [*held, level]


def claims(names: list[str], steps: list[Step], replies: list[Reply], seen: Counter[str]) -> Iterator[Claim]:
    """`replies` also has a witness after each step, which names a value that a loose variable can avoid."""
    by_line: dict[int, Constraint] = {}
    fixed: set[str] = set()
    marks = []
    for (command, constraint), reply, after in zip(steps, replies[::2], replies[1::2], strict=True):
        held = list(by_line.values())
        if command == "push":
            marks.append((dict(by_line), set(fixed)))
        elif command == "pop":
            by_line, fixed = marks.pop()
        elif command == "entails":
            seen["entailments"] += 1
            yield not reply["entailed"], [*held, replace(constraint, relation=NEGATION[constraint.relation])]
        elif command in ("min", "max"):
            seen["bounds"] += 1
            seen["finite bounds not attained"] += not reply["attained"] and "inf" not in reply["value"]
            yield from extremum_claims(held, constraint.terms, "<" if command == "min" else ">", reply)
        elif command == "add" and reply["accepted"]:
            seen["constraints accepted"] += 1
            seen["variables fixed"] += len(reply["fixed"])
            seen["variables fixed by an inequality"] += len(reply["fixed"]) * (constraint.relation != "=")
            by_line[reply["line"]] = constraint
            yield True, [*held, constraint]
            for name in (name for name in names if name not in fixed):
                value = reply["fixed"].get(name, after["witness"][name])
                yield name not in reply["fixed"], [*held, constraint, on(name, "!=", value)]
            if fixed & set(reply["fixed"]):
                raise SystemExit(f"a variable was reported twice: {reply}")
            fixed |= set(reply["fixed"])
        elif command == "add":
            seen["constraints refused"] += 1
            conflict = [by_line[member["line"]] for member in reply["conflict"]]
            yield False, [constraint, *conflict]
            for place in range(len(conflict)):
                yield True, [constraint, *conflict[:place], *conflict[place + 1 :]]
        if not all(item.holds(after["witness"]) for item in by_line.values()):
            raise SystemExit(f"this is no witness for {[str(item) for item in by_line.values()]}: {after}")


def ask_z3(text: str) -> str:
    return str(z3.Z3_eval_smtlib2_string(z3.main_ctx().ref(), text))


def decide(sets: list[list[Constraint]]) -> list[bool]:
    """Whether each set is satisfiable. What a set shares with the one before stays asserted."""
    stack: list[Constraint] = []
    commands = []
    for constraints in [*sets, []]:
        pairs = enumerate(zip(stack, constraints, strict=False))
        shared = next(
            (place for place, (old, new) in pairs if old is not new), min(len(stack), len(constraints))
        )
        commands += [
            f"(pop {len(stack) - shared})",
            *("(push)" + item.smt() for item in constraints[shared:]),
        ]
        commands.append("(check-sat)")
        stack = constraints
    return [{"sat": True, "unsat": False}[word] for word in ask_z3("".join(commands)).split()[:-1]]


def settle(program: str, names: list[str], claim: Claim) -> str:
    is_satisfiable, constraints = claim
    if is_satisfiable:
        steps = [*(("add", item) for item in constraints), ("witness", constraints[0])]
        claimant, point = "Anyplex", run_store(program, names, steps)[-1]["witness"]
    else:
        solver = z3.Solver(ctx=z3.Context())
        solver.from_string("".join([*map(declaration, names), *(item.smt() for item in constraints)]))
        solver.check()
        values = {name: solver.model().eval(z3.Real(name, solver.ctx), True) for name in names}
        claimant, point = "Z3", {name: str(value.as_fraction()) for name, value in values.items()}
    verdict = "right" if all(item.holds(point) for item in constraints) else "wrong"
    return f"{claimant} is {verdict} that {point} satisfies {'; '.join(map(str, constraints))}"


def declaration(name: str) -> str:
    return f"(declare-const {name} Real)"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scripts", type=int, default=10_000)
    parser.add_argument("--solver", default="target/release/anyplex")
    options = parser.parse_args()
    ask_z3("(set-logic QF_LRA)" + "".join(map(declaration, NAMES)))
    seen = Counter({"disagreements": 0})
    for seed in range(options.scripts):
        names, steps = random_script(seed)
        watched = [step for given in steps for step in (given, ("witness", given[1]))]
        made = list(claims(names, steps, run_store(options.solver, names, watched), seen))
        seen.update({"scripts": 1, "claims checked": len(made)})
        for claim, is_satisfiable in zip(made, decide([claim[1] for claim in made]), strict=True):
            if claim[0] != is_satisfiable:
                seen["disagreements"] += 1
                print(f"seed {seed}: {settle(options.solver, names, claim)}")
    print("\n".join(f"{count:>9,}  {name}" for name, count in sorted(seen.items())))
    return int(seen["disagreements"] > 0)


if __name__ == "__main__":
    sys.exit(main())
