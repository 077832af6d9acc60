"""Line breaking and templates for generated code."""

import re
import textwrap
from collections import defaultdict

from header import Function

WIDTH = 110


def wrap(line: str, continuation: str = "") -> list[str]:
    """Breaks a statement after commas, outside quotes."""
    indent = line[: len(line) - len(line.lstrip())] + "        "
    first, *pieces = re.split(r', (?=(?:[^"]*"[^"]*")*[^"]*$)', line)
    lines = [first]
    for piece in pieces:
        if len(lines[-1]) + len(piece) + 5 <= WIDTH:
            lines[-1] += ", " + piece
        else:
            lines[-1] += "," + continuation
            lines.append(indent + piece)
    return lines


def summary(function: Function, prefix: str) -> list[str]:
    """The first paragraph of a function's comment."""
    paragraph = "\n".join(function.comment).split("\n\n")[0]
    return textwrap.wrap(paragraph, WIDTH, initial_indent=prefix, subsequent_indent=prefix)


def fill(template: str, sections: defaultdict[str, list[str]]) -> str:
    """Puts each section in place of the line `@NAME@`."""
    if homeless := [name for name in sections if f"\n@{name}@\n" not in template]:
        raise SystemExit(f"a template lacks the line @{homeless[0]}@")
    template = re.sub(r"^.*By hand: .*\n", "", template, flags=re.M)
    return re.sub(r"^@(\w+)@$", lambda match: "\n".join(sections[match[1]]).rstrip(), template, flags=re.M)
