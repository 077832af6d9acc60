"""Makes a Fortran function of each C function, and a generic one of each that has a namesake in _as."""

from collections import defaultdict
from dataclasses import dataclass, field

from header import Argument, Function, Header, Role, counter_of
from layout import fill, summary, wrap

C_TYPES = {
    "int64_t": "integer(c_int64_t)",
    "double": "real(c_double)",
    "char": "character(kind=c_char)",
    "void": "integer(c_int8_t)",
}


@dataclass(frozen=True)
class Kind:
    """One way for a Fortran caller to hold numbers."""

    suffix: str
    type: str
    code: str


TEXT = Kind("words", "character(*)", "ANYPLEX_NUMBER_TEXT")
# Fortran has no 16-bit reals, so those come as their bits, and the caller names the kind.
BITS = Kind("bits", "integer(int16)", "kind")
QUAD = Kind("f128", "real(QUAD)", "ANYPLEX_NUMBER_BINARY128")
KINDS = [
    Kind("f32", "real(real32)", "ANYPLEX_NUMBER_F32"),
    Kind("dd", "type(anyplex_double_double)", "ANYPLEX_NUMBER_DOUBLE_DOUBLE"),
    QUAD,
    TEXT,
]


def generate(header: Header, template: str) -> str:
    sections: defaultdict[str, list[str]] = defaultdict(list)
    sections["constants"] = [
        f"  integer, parameter, public :: {name} = {value}" for name, value in header.constants
    ]
    for function in header.functions:
        sections["interfaces"] += interface(function)
    for function in header.bound(template):
        name = function.name
        sections["public"] += [*summary(function, "  ! "), f"  public :: {name}"]
        if function.wide:
            sections["public"].append(f"  public :: {name}_as")
            names = {name: generic_specifics(function), f"{name}_as": {f"{name}_as": Wrapper(function, BITS)}}
        else:
            names = {name: {name: Wrapper(function, None)}}
        for generic, specifics in names.items():
            specifics |= without_indices(specifics)
            if len(specifics) > 1:
                sections["public"] += generic_interface(generic, specifics)
            for specific, wrapper in specifics.items():
                sections["procedures"] += wrapper.lines(specific)
        sections["public"].append("")
    return fill(template, sections)


def generic_interface(generic: str, specifics: dict[str, "Wrapper"]) -> list[str]:
    """Each function for real128 has a marked line of its own, to be dropped where that kind is missing."""
    quads = [name for name, wrapper in specifics.items() if wrapper.kind is QUAD]
    others = [name for name in specifics if name not in quads]
    return [
        f"  interface {generic}",
        *indented([f"module procedure {', '.join(others)}"], "    "),
        *(f"    module procedure {name} ! needs real128" for name in quads),
        "  end interface",
    ]


def generic_specifics(function: Function) -> dict[str, "Wrapper"]:
    """The specific functions behind a generic name, which Fortran tells apart by a number that must be given.

    Where all numbers are optional, each in turn is the first that is given.
    """
    kinds = {"f64": None} | {kind.suffix: kind for kind in KINDS}
    numbers = [argument for argument in function.arguments if argument.type == "double"]
    if not all(is_optional(argument) for argument in numbers):
        return {f"{function.name}_{suffix}": Wrapper(function, kind) for suffix, kind in kinds.items()}
    return {
        f"{function.name}_{first.name}_{suffix}": Wrapper(function, kind, first, numbers[:place])
        for place, first in enumerate(numbers)
        for suffix, kind in kinds.items()
    }


def without_indices(specifics: dict[str, "Wrapper"]) -> dict[str, "Wrapper"]:
    """A second specific function for each whose indices may be left out.

    It cannot be optional: gfortran takes `[integer ::]` for an absent argument, so none would mean all.
    """
    return {
        f"{name}_all": Wrapper(wrapper.function, wrapper.kind, wrapper.required, [*wrapper.skipped, indices])
        for name, wrapper in specifics.items()
        for indices in wrapper.function.having(Role.ARRAY)
        if indices.optional and indices.type == "int64_t"
    }


def is_optional(argument: Argument) -> bool:
    """A single number is always given, as the C function for doubles takes it by value."""
    return argument.optional and argument.role is Role.ARRAY


def c_name(function: Function) -> str:
    return "raw_" + function.name.removeprefix("anyplex_")


def indented(lines: list[str], indent: str) -> list[str]:
    return [piece for line in lines for piece in wrap(indent + line, " &")]


def interface(function: Function) -> list[str]:
    # Fortran 2008 has no optional arguments in C interfaces, so these arrays go as addresses.
    addresses = {
        argument.name for argument in (function.narrow or function).arguments if is_optional(argument)
    }
    declarations = defaultdict(list)
    for declared, name in function.parameters:
        bare = declared.removeprefix("const ").rstrip(" *")
        if declared.endswith("**"):
            declarations["type(c_ptr)"].append(name)
        elif bare.endswith("_callback"):
            declarations["type(c_funptr), value"].append(name)
        elif bare not in C_TYPES or name == "user" or name in addresses:
            declarations["type(c_ptr), value"].append(name)
        elif "*" not in declared:
            declarations[C_TYPES[bare] + ", value"].append(name)
        elif declared.startswith("const "):
            declarations[C_TYPES[bare] + ", intent(in)"].append(name + "(*)")
        else:
            declarations[C_TYPES[bare]].append(name + "(*)" if name == "buffer" else name)
    names = ", ".join(name for _, name in function.parameters)
    lines = [
        f"function {c_name(function)}({names}) &",
        f'        result(code) bind(c, name="{function.name}")',
        "  import",
        *(f"  {declared} :: {', '.join(names)}" for declared, names in declarations.items()),
        "  integer(c_int64_t) :: code",
        "end function",
    ]
    return [*indented(lines, "    "), ""]


@dataclass
class Wrapper:
    """One specific function. With no kind, it calls the C function for doubles."""

    function: Function
    kind: Kind | None
    # Of the optional arrays, one that this function requires, and those that it does not take.
    required: Argument | None = None
    skipped: list[Argument] = field(default_factory=list)
    dummies: list[str] = field(default_factory=list)
    declarations: defaultdict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    before: list[str] = field(default_factory=list)
    # After the call, and after one that succeeded.
    always: list[str] = field(default_factory=list)
    after: list[str] = field(default_factory=list)
    # The variable that receives a text, for which the call is made again if it does not fit.
    text: str = ""

    def lines(self, name: str) -> list[str]:
        function = self.function
        self.check_lengths()
        arguments = [
            argument for argument in function.arguments if self.kind or argument.role is not Role.KIND
        ]
        passed = ", ".join([self.bind(argument) for argument in arguments])
        call = f"code = int({c_name(function.wide if self.kind and function.wide else function)}({passed}))"
        calls = [call]
        if self.text:
            calls = ["needed = FIRST_ROOM", "do", "  allocate(room(needed))", "  " + call]
            calls += ["  if (code /= ANYPLEX_ERROR_SHORT_BUFFER) exit", "  deallocate(room)", "end do"]
        body = [
            *(f"{declared} :: {', '.join(names)}" for declared, names in self.declarations.items()),
            *self.before,
            *calls,
            *self.always,
            *(["if (code /= ANYPLEX_OK) return", *self.after] if self.after else []),
        ]
        opening = f"integer function {name}({', '.join(self.dummies)}) result(code)"
        return [*indented([opening], "  "), *indented(body, "    "), "  end function", ""]

    def is_wide(self, argument: Argument) -> bool:
        return self.kind is not None and argument.type == "double"

    def length(self, array: Argument) -> str:
        if self.kind is TEXT and self.is_wide(array):
            return f"words({array.name})"
        return f"{'len' if array.type == 'char' else 'size'}({array.name}, kind=c_int64_t)"

    def may_be_absent(self, argument: Argument) -> bool:
        return is_optional(argument) and argument.type == "double" and argument is not self.required

    def if_present(self, array: Argument, statement: str) -> str:
        return f"if (present({array.name})) {statement}" if self.may_be_absent(array) else statement

    def take_count(self, count: Argument) -> None:
        sources = self.function.sources_of(count)
        last = sources[-1][0]
        if last in self.skipped:
            solver = self.function.arguments[0].name
            self.before += [f"code = int(raw_{counter_of(last)}({solver}%handle, {count.name}))"]
            self.before += ["if (code /= ANYPLEX_OK) return"]
            return
        if self.may_be_absent(last):
            # It is no error, since empty arrays may seem absent.
            self.before.append(f"{count.name} = 0")
        for array, offset in reversed(sources):
            self.before.append(self.if_present(array, f"{count.name} = {self.length(array)}{offset}"))

    def check_lengths(self) -> None:
        function, complaints = self.function, []
        for count in function.having(Role.COUNT):
            self.take_count(count)
        for array in function.checked_arrays():
            if array not in self.skipped:
                check = f'call check_length(complaint, {self.length(array)}, {array.length}, "{array.name}")'
                complaints.append(self.if_present(array, check))
        if self.kind is BITS:
            complaints.append("call check_short_kind(complaint, kind)")
        if self.kind is QUAD:
            complaints.append("call check_quad(complaint)")
        if complaints:
            if not function.handle:
                raise SystemExit(f"{function.name}: bind it by hand, as it has no handle for a message")
            handle = function.arguments[0]
            # The solver's functions alone do not have their handle's name in theirs.
            report = f"{handle.type}_set_error".replace("_solver", "").replace("anyplex_", "raw_")
            self.declarations["character(:), allocatable"].append("complaint")
            self.before += [*complaints, "if (allocated(complaint)) then"]
            self.before += [f"  code = refused({report}({handle.name}%handle, c_string(complaint)))"]
            self.before += ["  return", "end if"]

    def dummy(self, declared: str, intent: str, name: str, shape: str = "") -> None:
        self.dummies.append(name)
        self.declarations[f"{declared}, intent({intent})"].append(name + shape)

    def own_type(self, argument: Argument) -> str:
        if self.kind and self.is_wide(argument):
            return self.kind.type
        return {"int64_t": "integer", "double": "real(real64)", "char": "character(*)"}[argument.type]

    def bind(self, argument: Argument) -> str:
        """Declares what an argument needs, and gives what C is passed for it."""
        name = argument.name
        match argument.role:
            case Role.HANDLE:
                self.dummy(f"type({argument.type})", "in", name)
                return name + "%handle"
            case Role.KIND if self.kind:
                if self.kind is BITS:
                    self.dummy("integer", "in", name)
                return f"int({self.kind.code}, c_int64_t)"
            case Role.COUNT:
                self.declarations["integer(c_int64_t)"].append(name)
                return name
            case Role.RESULT | Role.BUFFER:
                return self.bind_output(argument)
        if argument in self.skipped:
            if argument.type == "double":
                # Nobody can pass this, so later arguments need their keywords. Naming it spares a warning.
                self.dummy("type(keywords_follow), optional", "in", "no_" + name)
                self.before.append(f"if (present(no_{name})) continue")
            return "c_null_ptr"
        declared = self.own_type(argument)
        shape = "(:)" if argument.length and declared != "character(*)" else ""
        self.dummy(declared + ", optional" * self.may_be_absent(argument), "in", name, shape)
        value = f"int({name}, c_int64_t)" if argument.type == "int64_t" else name
        if argument.role is Role.STRING or (self.kind is TEXT and self.is_wide(argument)):
            value = f"c_string({name})"
        if not is_optional(argument):
            return f"transfer({value}, BYTES)" if self.is_wide(argument) else value
        self.declarations["integer(c_int8_t), allocatable, target"].append(f"raw_{name}(:)")
        self.before.append(self.if_present(argument, f"call keep(raw_{name}, transfer({value}, BYTES))"))
        return f"address(raw_{name})"

    def bind_output(self, argument: Argument) -> str:
        name, declared, wide = argument.name, self.own_type(argument), self.is_wide(argument)
        if argument.role is Role.RESULT and not wide:
            self.dummy(declared, "out", name)
            if argument.type == "double":
                return name
            self.declarations["integer(c_int64_t)"].append("raw_" + name)
            self.after.append(f"{name} = int(raw_{name})")
            return "raw_" + name

        self.declarations["integer(c_int64_t)"].append("needed")
        self.declarations[C_TYPES["void" if wide else argument.type] + ", allocatable"].append("room(:)")
        if declared == "character(*)":
            self.text = "text" if argument.role is Role.BUFFER else name
            self.dummy("character(:), allocatable", "out", self.text)
            self.before = [f'{self.text} = ""', *self.before]
            self.after.append(f"{self.text} = text_of(transfer(room(:needed - 1), BYTES))")
            return "room, size(room, kind=c_int64_t), needed"
        if argument.role is Role.RESULT:
            self.dummy(declared, "out", name)
            self.before.append(f"allocate(room(storage_size({name}) / 8))")
            self.after.append(f"{name} = transfer(room, {name})")
            return "room, 1_c_int64_t, needed"

        width = " * (storage_size(buffer) / 8)" if wide else ""
        self.dummy(declared, "inout", "buffer", "(:)")
        self.dummy("integer, optional", "out", "item_count")
        self.before += ["needed = 0", f"allocate(room(size(buffer, kind=c_int64_t){width}))"]
        items = "int(room(:needed))" if argument.type == "int64_t" else "room(:needed)"
        self.after.append(f"buffer(:needed) = {f'transfer(room(:needed{width}), buffer)' if wide else items}")
        self.always.append("if (present(item_count)) item_count = int(needed)")
        return "room, size(buffer, kind=c_int64_t), needed"
