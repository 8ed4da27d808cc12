"""One SVG chart of the speed-ups that have a target, on a logarithmic scale."""

import math
import textwrap
from collections.abc import Mapping, Sequence
from html import escape

from harness.page import Cells

LABEL_WIDTH, PLOT_WIDTH, MARGIN, LINE = 560, 340, 60, 20
LABEL_LETTERS = 92


def _number(cell: str) -> float:
    return float(cell.removeprefix("at least ").removesuffix("x").replace(",", ""))


def _text(x: float, y: float, text: str, attributes: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {attributes}>{escape(text)}</text>'


def draw(tables: Mapping[str, Sequence[Cells]]) -> str:
    groups = {area: [row for row in rows if row[5].startswith("at least")] for area, rows in tables.items()}
    groups = {area: rows for area, rows in groups.items() if rows}
    figures = [1.0, 10.0, *(_number(cell) for rows in groups.values() for row in rows for cell in row[4:6])]
    low, high = math.log10(min(figures) / 1.5), math.log10(max(figures))
    width = LABEL_WIDTH + PLOT_WIDTH + MARGIN
    height = LINE * (3 + sum(len(rows) + 1 for rows in groups.values()))

    def place(ratio: float) -> float:
        return LABEL_WIDTH + PLOT_WIDTH * (math.log10(ratio) - low) / (high - low)

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-family="sans-serif" '
        'font-size="11">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
        _text(8, LINE, "Times as fast as the peer; a tick marks the target", 'font-size="14"'),
    ]
    for power in range(math.ceil(low), math.floor(high) + 1):
        x = place(10.0**power)
        parts.append(f'<path d="M{x:.0f} {2 * LINE + 4}V{height - 8}" stroke="#ddd"/>')
        parts.append(_text(x, 2 * LINE, f"{10.0**power:,g}x", 'text-anchor="middle" fill="#666"'))
    y = 2 * LINE
    for area, rows in groups.items():
        y += LINE
        parts.append(_text(8, y, area, 'font-weight="bold"'))
        for work, _, peer, _, ratio, target, result in rows:
            y += LINE
            label = textwrap.shorten(
                f"{work}, against {peer}".replace("`", ""), LABEL_LETTERS, placeholder="…"
            )
            left, right = sorted((place(1), place(_number(ratio))))
            colour = "#2a7ab0" if result == "met" else "#d9822b"
            parts += [
                _text(LABEL_WIDTH - 8, y, label, 'text-anchor="end"'),
                f'<rect x="{left:.0f}" y="{y - 10}" width="{right - left:.1f}" height="12" fill="{colour}"/>',
                f'<path d="M{place(_number(target)):.0f} {y - 12}v16" stroke="black"/>',
                _text(max(right, place(_number(target))) + 5, y, ratio),
            ]
    return "\n".join([*parts, "</svg>\n"])
