"""Makes a C++ method of each function, for the class of its handle."""

from collections import defaultdict

from header import Argument, Function, Header, Role, counter_of
from layout import fill, summary, wrap

TYPES = {"int64_t": "std::int64_t", "double": "double"}


def generate(header: Header, template: str) -> str:
    sections: defaultdict[str, list[str]] = defaultdict(list)
    for function in header.bound(template):
        indent = "    " if function.handle else ""
        lines = [piece for line in method(function) for piece in wrap(indent + line)]
        sections[function.handle or "functions"] += [*summary(function, indent + "/// "), *lines, ""]
    return fill(template, sections)


def is_wide(function: Function, argument: Argument) -> bool:
    return function.wide is not None and argument.type == "double"


def parameter_type(function: Function, argument: Argument) -> str:
    if is_wide(function, argument):
        return "const Numbers &"
    if argument.role is Role.ARRAY:
        return "std::string_view " if argument.type == "char" else f"Span<{TYPES[argument.type]}> "
    return "const std::string &" if argument.role is Role.STRING else TYPES[argument.type] + " "


def passed(function: Function, argument: Argument) -> str:
    name, wide = argument.name, is_wide(function, argument)
    match argument.role:
        case Role.HANDLE:
            return "get()"
        case Role.STRING:
            return f'detail::c_string({name}, "{name}")'
        case Role.BUFFER:
            return "buffer, capacity, size"
        case Role.RESULT:
            return "buffer, capacity, size" if wide else "&" + name
        case _:
            return name + ".data()" if wide or argument.role is Role.ARRAY else name


def counted(function: Function, count: Argument) -> list[str]:
    """Declares a count."""
    sources = function.sources_of(count)
    lengths = [f"detail::length({array.name}){offset}" for array, offset in sources]
    last = sources[-1][0]
    if last.optional and last.type == "int64_t":
        lengths.append(f"{counter_of(last)}()")
    elif last.optional:
        lengths.append(f'detail::unknown_count("{count.name}")')
    choices = [
        f"{array.name}.is_given() ? {length}"
        for (array, _), length in zip(sources, lengths[:-1], strict=False)
    ]
    first, *others = [*choices, lengths[-1]]
    lines = [f"const auto {count.name} = {first}", *(f"    : {choice}" for choice in others)]
    return [*lines[:-1], lines[-1] + ";"]


def length_check(argument: Argument) -> str:
    check = "check_length_if_given" if argument.optional else "check_length"
    return f'detail::{check}({argument.name}, {argument.length or 1}, "{argument.name}");'


def method(function: Function) -> list[str]:
    inputs = function.having(Role.VALUE, Role.STRING, Role.ARRAY)
    outputs = function.having(Role.RESULT, Role.BUFFER)
    numbers = [argument for argument in inputs if is_wide(function, argument)]
    filled = next((item for item in outputs if item.role is Role.BUFFER or is_wide(function, item)), None)
    results = [item for item in outputs if item is not filled]
    generic = filled is not None and is_wide(function, filled)

    body = []
    for count in function.having(Role.COUNT):
        body += counted(function, count)
    body += map(length_check, function.checked_arrays())
    body += [length_check(item) for item in numbers if not item.length]
    if function.wide:
        kinds = [f"{item.name}.kind()" for item in numbers] + ["detail::kind_of<Number>"] * generic
        body.append(f"const auto kind = detail::common_kind({{{', '.join(kinds)}}});")
    body += [f"{TYPES[item.type]} {item.name} = 0;" for item in results]

    call = (function.wide or function).name
    call += f"({', '.join(passed(function, argument) for argument in function.arguments)})"
    call = f"{'check' if function.handle else 'detail::check'}({call});"
    returned = [(TYPES[item.type], item.name) for item in results]
    if filled:
        body += ["const auto call = [&](auto *buffer, std::int64_t capacity, std::int64_t *size) {"]
        body += ["    " + call, "};"]
        if filled.type == "char":
            returned.append(("std::string", "detail::fetch_text(call)"))
        elif filled.role is Role.RESULT:
            returned.append(("Number", "detail::fetch<Number>(call).at(0)"))
        else:
            item = "Number" if generic else TYPES[filled.type]
            returned.append((f"std::vector<{item}>", f"detail::fetch<{item}>(call)"))
    else:
        body.append(call)

    result = returned[0][0] if returned else "void"
    if len(returned) > 1:
        result = f"std::tuple<{', '.join(declared for declared, _ in returned)}>"
        if filled:
            body.append(f"auto fetched = {returned[-1][1]};")
            returned[-1] = ("", "std::move(fetched)")
        body.append(f"return {{{', '.join(value for _, value in returned)}}};")
    elif returned:
        body.append(f"return {returned[0][1]};")

    name = function.name.removeprefix(f"{function.handle}_").removeprefix("anyplex_")
    parameters = ", ".join(parameter_type(function, argument) + argument.name for argument in inputs)
    if len(inputs) == 1 and inputs[0].optional:
        parameters += " = std::nullopt"
    constant = " const" if function.handle and function.parameters[0][0].startswith("const ") else ""
    return [
        *["template <class Number = double>"] * generic,
        f"{'' if function.handle else 'inline '}{result} {name}({parameters}){constant} {{",
        *("    " + line for line in body),
        "}",
    ]
