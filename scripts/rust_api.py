"""Holds the public Rust API, as `cargo doc` shows it, against its record, which may only grow.

Usage: scripts/rust_api.py DOC_FOLDER [--update]
"""

import html
import re
import sys
from collections.abc import Iterator
from pathlib import Path

RECORD = Path(__file__).parent.parent / "tests/released/rust-api.txt"
# The automatic traits that programs rely on. The others come and go with the compiler.
PROMISED = re.compile(r"impl(<.*>)? (Send|Sync|Unpin) for ")


def plain(markup: str) -> str:
    text = " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup.replace("<div", " <div"))).split())
    return text.replace("( ", "(").replace(", )", ")").removesuffix(" ⓘ").removesuffix(",")


def headers(markup: str) -> list[str]:
    return [
        plain(found) for found in re.findall(r'<h[34] class="code-header">(.*?)</h[34]>', markup, re.DOTALL)
    ]


def without_argument_names(header: str) -> str:
    """No caller can depend on them."""
    start, bracket, rest = header.partition("(")
    return start + re.sub(r"(\(|, )(?:[a-z_]\w*|\[[\w, ]+\]): ", r"\1", bracket + rest)


def declared(markup: str) -> str:
    """The whole of a type that a program can build or match in full, as it can never grow; else its head."""
    text = plain(re.sub(r"<summary.*?</summary>", "", markup, flags=re.DOTALL))
    is_open = "non_exhaustive" in text or "private fields" in text or text.startswith("pub trait")
    return text.partition(" {")[0] if is_open else text


def items_of(folder: Path, page: Path) -> Iterator[str]:
    name = "::".join([*page.parent.relative_to(folder).parts, page.name.split(".")[1]])
    markup = page.read_text()
    declaration = re.search(r'<pre class="rust item-decl">(.*?)</pre>', markup, re.DOTALL)
    if declaration is None:
        return
    yield f"{name}: {declared(declaration[1])}"
    for field in re.findall(r'<span id="structfield\.\w+".*?<code>(.*?)</code>', markup, re.DOTALL):
        yield f"{name}: pub {plain(field)}"
    parts = re.split(r'<h2 id="([a-z-]+)"', markup)
    for section, content in zip(parts[1::2], parts[2::2], strict=True):
        for header in headers(content):
            is_implementation = header.startswith("impl")
            match section:
                case "variants" | "implementations" | "required-methods" | "provided-methods":
                    is_promised = not is_implementation
                case "trait-implementations" | "foreign-impls" | "implementors":
                    is_promised = header.startswith(("impl", "type")) and "StructuralPartialEq" not in header
                case "synthetic-implementations":
                    is_promised = PROMISED.match(header) is not None
                case _:
                    is_promised = False
            if is_promised and section == "synthetic-implementations":
                yield f"{name}: {header.partition(' where ')[0]}"
            elif is_promised:
                yield f"{name}: {without_argument_names(header)}"


def main() -> int:
    folder = Path(sys.argv[1])
    found = {item for page in folder.rglob("*.*.html") for item in items_of(folder, page)}
    recorded = set(RECORD.read_text().splitlines())
    if broken := sorted(recorded - found):
        print("These items of the Rust API have changed or gone, which breaks programs:", *broken, sep="\n")
        return 1
    if "--update" in sys.argv:
        RECORD.write_text("".join(f"{item}\n" for item in sorted(found)))
    elif added := sorted(found - recorded):
        print("These items are new. If they are to stay for good, run `make record`:", *added, sep="\n")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
