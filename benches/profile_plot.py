"""A performance profile (Dolan and Moré 2002), drawn as SVG."""

import math

WIDTH, HEIGHT = 640, 360
LEFT, RIGHT, TOP, BOTTOM = 64, 616, 44, 304
DOUBLINGS = 5
# Colours that colour-blind readers can tell apart, each with a dash pattern for print.
STYLES = [("#0072b2", "none"), ("#d55e00", "7 3"), ("#009e73", "2 3")]
# Added to every time, because the peers' clocks cannot tell shorter ones apart.
RESOLUTION_SECONDS = 0.001


def place(factor: float, share: float) -> tuple[float, float]:
    x = LEFT + (RIGHT - LEFT) * min(math.log2(factor) / DOUBLINGS, 1)
    return round(x, 1), round(BOTTOM - (BOTTOM - TOP) * share, 1)


def text(x: float, y: float, content: str, anchor: str = "middle", extra: str = "") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" {extra}>{content}</text>'


def axes() -> list[str]:
    parts = []
    for doubling in range(DOUBLINGS + 1):
        x, _ = place(2**doubling, 0)
        parts += [f'<path d="M{x} {TOP}V{BOTTOM}" stroke="#ddd"/>', text(x, BOTTOM + 18, str(2**doubling))]
    for percent in range(0, 101, 25):
        _, y = place(1, percent / 100)
        parts += [
            f'<path d="M{LEFT} {y}H{RIGHT}" stroke="#ddd"/>',
            text(LEFT - 8, y + 4, f"{percent}%", "end"),
        ]
    return [*parts, text((LEFT + RIGHT) / 2, HEIGHT - 14, "time, as a multiple of the fastest solver's")]


def draw(names: list[str], seconds: list[list[float]]) -> str:
    """`seconds` has a row for each LP, with a time for each solver: infinite where it gave no answer."""
    title = f"Share of {len(seconds)} LPs solved within a multiple of the fastest time"
    parts = [*axes(), text(LEFT, 24, title, "start", 'font-weight="bold"')]
    padded = [[time + RESOLUTION_SECONDS for time in row] for row in seconds]
    for solver, (name, (colour, dashes)) in enumerate(zip(names, STYLES, strict=True)):
        factors = sorted(
            row[solver] / min(row) for row in padded if row[solver] <= 2**DOUBLINGS * min(row) < math.inf
        )
        corners = [place(factor, (rank + 1) / len(padded)) for rank, factor in enumerate(factors)]
        steps = "".join(f"H{x}V{y}" for x, y in corners)
        style = f'fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"'
        y = BOTTOM - 70 + 22 * solver
        parts += [
            f'<path d="M{LEFT} {BOTTOM}{steps}H{RIGHT}" {style}/>',
            f'<path d="M{RIGHT - 130} {y}h36" {style}/>',
            text(RIGHT - 86, y + 4, name, "start"),
        ]
    frame = f'width="{WIDTH}" height="{HEIGHT}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {frame} font-family="sans-serif" font-size="13">'
    return "\n".join([head, f'<rect {frame} fill="white"/>', *parts, "</svg>\n"])
