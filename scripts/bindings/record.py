"""The record of the ABI: a line for each constant, type and function.

The names of arguments are part of it, since Fortran callers may use them as keywords.
"""

from header import Header

HEADING = "# The C ABI of Anyplex. `make bindings` adds lines. No line may ever change or go.\n"


def lines_of(header: Header) -> list[str]:
    lines = [f"{name} = {value}" for name, value in header.constants if "_VERSION_" not in name]
    for function in header.functions:
        parameters = ", ".join(
            f"{declared} {name}".replace("* ", "*") for declared, name in function.parameters
        )
        lines.append(f"int64_t {function.name}({parameters});")
    return sorted(lines + header.types)


def extend(record: str, header: Header) -> str:
    """The record with all that is new in the header, which must still have all that was recorded."""
    present = lines_of(header)
    if broken := [line for line in record.removeprefix(HEADING).splitlines() if line not in present]:
        raise SystemExit(
            "The header breaks the recorded ABI. These have changed or gone:\n" + "\n".join(broken)
        )
    return HEADING + "".join(line + "\n" for line in present)
