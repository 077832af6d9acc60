"""Reads include/anyplex.h, and works out from its conventions what each argument is for."""

import re
from dataclasses import dataclass, field
from enum import Enum, auto


class Role(Enum):
    HANDLE = auto()
    KIND = auto()  # of the numbers, in a function whose name ends in _as
    COUNT = auto()  # the length of an array, which a binding takes from that array
    VALUE = auto()
    STRING = auto()
    ARRAY = auto()
    RESULT = auto()  # one value, through a pointer
    BUFFER = auto()  # stands for all of `buffer, capacity, size`


@dataclass
class Argument:
    name: str
    type: str  # without `const`, `struct` and `*`
    role: Role
    length: str = ""  # of an array, in terms of other arguments
    optional: bool = False  # whether it may be NULL


@dataclass
class Function:
    name: str
    comment: list[str]
    parameters: list[tuple[str, str]]  # each type and name, as C declares them
    # A function with a namesake that ends in _as has this, and one argument list for both.
    wide: "Function | None" = None
    # The way back from that namesake.
    narrow: "Function | None" = field(default=None, repr=False, compare=False)
    arguments: list[Argument] = field(default_factory=list)

    @property
    def handle(self) -> str | None:
        return next((argument.type for argument in self.arguments if argument.role is Role.HANDLE), None)

    @property
    def nullable(self) -> set[str]:
        """The names after "May be NULL:" in its comment, and in that of its namesake for doubles."""
        listed = " ".join(self.comment).partition("May be NULL:")[2].partition(".")[0]
        return set(re.findall(r"`(\w+)`", listed)) | (self.narrow.nullable if self.narrow else set())

    def having(self, *roles: Role) -> list[Argument]:
        return [argument for argument in self.arguments if argument.role in roles]

    def sources_of(self, count: Argument) -> list[tuple[Argument, str]]:
        """The arrays that a count is taken from, each with what follows its length in the formula.

        The first that the caller gives decides, and only the last can be one that must be given. An array of
        indices is the only one: if it is left out, the count is the model's.
        """
        formulas = {count.name: "", f"{count.name} + 1": " - 1"}
        arrays = [array for array in self.having(Role.ARRAY) if array.length in formulas]
        arrays.sort(key=lambda array: (array.length != count.name, array.type != "int64_t"))
        ends = (
            place + 1 for place, array in enumerate(arrays) if not array.optional or array.type == "int64_t"
        )
        return [(array, formulas[array.length]) for array in arrays[: next(ends, None)]]

    def checked_arrays(self) -> list[Argument]:
        """The arrays whose lengths a binding must check: all but the first source of each count."""
        sources = [self.sources_of(count)[0][0] for count in self.having(Role.COUNT)]
        return [array for array in self.having(Role.ARRAY) if array not in sources]


@dataclass
class Header:
    constants: list[tuple[str, int]]
    types: list[str]
    functions: list[Function]

    def bound(self, by_hand: str) -> list[Function]:
        """The functions to generate: not namesakes in _as, nor those on a template's lines `By hand:`."""
        own = set(re.findall(r"anyplex_\w+", " ".join(re.findall(r"By hand: (.*)", by_hand))))
        functions = [
            item for item in self.functions if item.name not in own and not item.name.endswith("_as")
        ]
        for function in functions:
            function.arguments = interpret(function)
        return functions


def read(text: str) -> Header:
    constants = [(name, int(value)) for name, value in re.findall(r"^#define (\w+) (.+)$", text, re.M)]
    code = " ".join(re.sub(r"/\*.*?\*/", "", text, flags=re.S).split())
    types = re.findall(r"typedef (?:[^;{]|\{.*?\})*;", code)
    functions = {}
    pattern = r"/\*\*\n((?: \*.*\n)+?) \*/\nint64_t (anyplex_\w+)\(([^)]*)\);"
    for comment, name, declared in re.findall(pattern, text):
        parameters = re.findall(r"\s*([^,]*?) ?\b(\w+)(?:,|$)", declared.replace("struct ", ""))
        functions[name] = Function(name, [line[3:] for line in comment.splitlines()], parameters)
    if missed := set(re.findall(r"(anyplex_\w+)\(", code)) - set(functions):
        raise SystemExit(
            f"each function needs a comment and must return int64_t: {', '.join(sorted(missed))}"
        )
    for name, function in functions.items():
        function.wide = functions.get(name + "_as")
        if function.wide:
            function.wide.narrow = function
        if name.endswith("_as") and name.removesuffix("_as") not in functions:
            raise SystemExit(f"{name} needs a namesake for doubles")
    return Header(constants, types, list(functions.values()))


def counter_of(indices: Argument) -> str:
    """The function that counts the `columns` or the `rows`, less `anyplex_`."""
    return f"get_{indices.name.removesuffix('s')}_count"


def interpret(function: Function) -> list[Argument]:
    lengths = dict(re.findall(r"`(\w+)\[([^]]+)\]`", " ".join(function.comment).partition("Arrays:")[2]))
    parameters = function.parameters
    has_buffer = [name for _, name in parameters[-3:]] == ["buffer", "capacity", "size"]
    arguments = []
    for place, (declared, name) in enumerate(parameters[:-2] if has_buffer else parameters):
        bare = declared.removeprefix("const ").removesuffix(" *")
        if place == 0 and re.fullmatch(r"anyplex_\w+", bare):
            role = Role.HANDLE
        elif bare not in ("int64_t", "double", "char"):
            raise SystemExit(f"{function.name}: bind it by hand, for the sake of its argument {name}")
        elif name in lengths:
            role = Role.ARRAY
        elif has_buffer and name == "buffer":
            role = Role.BUFFER
        elif "*" not in declared:
            role = Role.COUNT if name in lengths.values() else Role.VALUE
        elif declared == "const char *":
            role = Role.STRING
        elif declared in ("int64_t *", "double *"):
            role = Role.RESULT
        else:
            raise SystemExit(f"{function.name}: its comment must say: Arrays: `{name}[LENGTH]`")
        # A binding has the empty string for a name that is NULL.
        optional = name in (function.wide or function).nullable and role is not Role.STRING
        arguments.append(Argument(name, bare, role, lengths.get(name, ""), optional))
    if function.wide:
        arguments.insert(1, Argument("kind", "int64_t", Role.KIND))
    return arguments
