"""Draws groups of horizontal bars as SVG, legible on a light page and on a dark one."""

from collections.abc import Mapping
from xml.sax.saxutils import escape

WIDTH = 760
LABELS = 210
LONGEST_BAR = 450
ROW = 24
STYLE = """
  text { font: 14px system-ui, sans-serif; fill: #1f2328 }
  .title { font-weight: 600 }
  .page { fill: #ffffff } .peer { fill: #9aa4ae } .ours { fill: #d9480f }
  @media (prefers-color-scheme: dark) { text { fill: #e6edf3 } .page { fill: #0d1117 } }
"""


def bar_chart(groups: Mapping[str, Mapping[str, float]], caption: str) -> str:
    """One titled group of bars for each entry, in MB/s on one scale."""
    scale = LONGEST_BAR / max(max(bars.values()) for bars in groups.values())
    parts, y = [], 0
    for title, bars in groups.items():
        y += ROW + 6
        parts.append(f'<text class="title" x="12" y="{y}">{escape(title)}</text>')
        for name, speed in sorted(bars.items(), key=lambda bar: -bar[1]):
            y += ROW
            length = max(1, round(speed * scale))
            sort = "ours" if name.startswith("jlscan") else "peer"
            parts += [
                f'<text x="{LABELS - 8}" y="{y}" text-anchor="end">{escape(name)}</text>',
                f'<rect class="{sort}" x="{LABELS}" y="{y - 14}" width="{length}" height="18"/>',
                f'<text x="{LABELS + length + 6}" y="{y}">{speed:,.0f} MB/s</text>',
            ]
    y += ROW + 6
    parts.append(f'<text x="12" y="{y}">{escape(caption)}</text>')
    size = f'width="{WIDTH}" height="{y + 18}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} role="img">'
    page = f'<rect class="page" {size}/>'
    return "\n".join([head, f"<style>{STYLE}</style>", page, *parts, "</svg>\n"])
