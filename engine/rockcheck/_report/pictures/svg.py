"""Pieces of SVG. They carry their own styles, so that a page and a PDF show them alike."""

import html
from collections.abc import Iterable

import numpy as np

from rockcheck._base.language import translated
from rockcheck._base.wording import printable
from rockcheck._base.wrapping import is_wide
from rockcheck._declare.columns import Column

INK, MUTED, GRID = "#1c2530", "#56616d", "#e1e5e9"
TONES = {
    "pass": "#1d6b3f", "fail": "#b3261e", "warn": "#855a00", "caution": "#855a00",
    "waived": "#14637a", "not_applicable": MUTED, "incomplete": "#6a3d9a", "error": "#6a3d9a",
}  # fmt: skip
FONT_SIZE = 12
_FONTS = "'Segoe UI',Arial,'Liberation Sans','DejaVu Sans','Libertinus Serif',sans-serif"
# A PDF heeds only the first font that it finds. Its own fallback may be a Japanese one.
_CHINESE_FONTS = f"'Microsoft YaHei','PingFang SC','Noto Sans CJK SC',{_FONTS}"


def escaped(text: str) -> str:
    return html.escape(printable(translated(str(text))))


def text_width(text: str) -> float:
    """An estimate that errs wide: the reader's font is not known."""
    text = translated(text)
    wide = 0 if text.isascii() else sum(map(is_wide, text))
    return FONT_SIZE * (wide + 0.55 * (len(text) - wide))


def wrapped(text: str, width: float) -> list[str]:
    """Lines that fit `width`, broken at a space where there is one."""
    lines, line, text = [], "", printable(translated(str(text)))
    if text_width(text) <= width:
        return [text]
    for letter in text:
        if text_width(line + letter) > width and line:
            head, _, line = line.rpartition(" ") if " " in line else (line, "", "")
            lines.append(head)
        line += letter
    return [*lines, line]


def clipped(text: str, width: float) -> str:
    """`text` with as much taken from its middle as it takes to fit: names differ at their ends."""
    text = printable(translated(text))
    kept = min(len(text), 200)
    short = text
    while kept > 1 and text_width(short) > width:
        kept -= 1
        short = f"{text[: kept // 2]}…{text[kept // 2 - kept :]}"
    return short


def text_at(x: float, y: float, text: str, anchor: str = "start", style: str = "") -> str:
    aligned = "" if anchor == "start" else f' text-anchor="{anchor}"'
    return f'<text x="{x:.0f}" y="{y:.0f}"{aligned}{style and " " + style}>{escaped(text)}</text>'


def outline(x: Column, y: Column, closed: bool = False) -> str:
    """Path data through the points. A NaN lifts the pen; a lone point shows as a dot."""
    drawn = ~(np.isnan(x) | np.isnan(y))
    parts = []
    for run in np.split(np.arange(x.size), np.flatnonzero(np.diff(drawn)) + 1):
        if run.size and drawn[run[0]]:
            points = [
                f"{round(a, 1):g} {round(b, 1):g}"
                for a, b in zip(x[run].tolist(), y[run].tolist(), strict=True)
            ]
            kept = [p for n, p in enumerate(points) if not n or p != points[n - 1]]
            parts.append(f"M{' '.join(kept)}{'z' if closed else 'h.1' if len(kept) == 1 else ''}")
    return "".join(parts)


def picture(width: float, height: float, title: str, parts: Iterable[str], kind: str) -> str:
    body = "".join(parts)
    fonts = _CHINESE_FONTS if any(map(is_wide, set(body))) else _FONTS
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="{kind}" role="img" '
        f'viewBox="0 0 {width:.0f} {height:.0f}" aria-label="{escaped(title)}" '
        f'font-family="{fonts}" font-size="{FONT_SIZE}" fill="{INK}">{body}</svg>'
    )
