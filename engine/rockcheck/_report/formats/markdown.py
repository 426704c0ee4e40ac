"""A page as Markdown, for a review thread."""

import html
import re
from collections.abc import Iterable

from rockcheck._base.language import joined, label
from rockcheck._report.formats.furniture import count_lines
from rockcheck._report.page import (
    Block,
    Cell,
    Counts,
    Equations,
    Notes,
    Page,
    Paragraph,
    Table,
    plain,
)

_LONGEST_TEXT = 600

_PIECE = re.compile(r"[^\s`|\\]+|.")
# A forge links these even when they are escaped, but never in code: mentions, references to
# issues and labels, addresses and emoji.
_LINKED = re.compile(r"@|[#!~%&$]\w|://|www\.|:[\w+-]+:|\bGH-\d", re.IGNORECASE)
_MARKUP = re.compile(r"[\\*\[\]<>|~&$#{}]|(?<![^\W_])_|_(?![^\W_])")


def render(page: Page) -> str:
    """What is folded comes last."""
    facts = [label("{name}: {value}", name=name, value=fact) for name, fact in page.facts]
    blocks = sorted(page.blocks, key=lambda one: isinstance(one, Table | Notes) and one.folded)
    parts = [
        f"## {_text(page.headline).upper()}: {_text(page.full_title)}",
        *map(_text, (page.description, page.answer, page.reasons)),
        *(_block(page, block) for block in blocks),
        _text(joined(facts, "; ")),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"


def _block(page: Page, block: Block) -> str:
    match block:
        case Table() if block.rows:
            return _titled(page, block, len(block.rows), [_table(block), _text(block.note)])
        case Notes() if block.entries:
            lines = (
                f"- {_text(text)}" + f" ({_text(at)})" * bool(at) for text, at in block.entries
            )
            return _titled(page, block, len(block.entries), ["\n".join(lines)])
        case Paragraph():
            return _text(block.text)
        case Counts():
            return "\n\n".join(map(_text, count_lines(block)))
        case Equations() if block.equations:
            steps = (joined([one.title, *one.text(), one.source], "; ") for one in block.equations)
            return f"### {_text(block.title)}\n\n" + "\n".join(f"- {_text(one)}" for one in steps)
    return ""


def _titled(page: Page, block: Table | Notes, size: int, parts: list[str]) -> str:
    body = "\n\n".join(filter(None, [*parts, _text(page.remainder(block))]))
    if not block.folded:
        return f"### {_text(block.title)}\n\n{body}" if block.title else body
    summary = f"<summary>{html.escape(plain(block.title))} ({size + block.left_out:,})</summary>"
    return f"<details>{summary}\n\n{body}\n\n</details>"


def _text(text: str) -> str:
    text = plain(text).strip()
    if len(text) > _LONGEST_TEXT:
        text = plain(label("{text}… (cut short)", text=text[:_LONGEST_TEXT]))
    return _PIECE.sub(lambda found: _piece(found[0]), text)


def _piece(piece: str) -> str:
    if _LINKED.search(piece):
        return f"`{piece}`"
    return "&#96;" if piece == "`" else _MARKUP.sub(r"\\\g<0>", piece)


def _cell(cell: Cell) -> str:
    text = "; ".join(map(_text, cell.lines))
    return f"**{text}**" if cell.status in ("fail", "incomplete", "error") else text


def _line(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def _table(table: Table) -> str:
    lines = [
        _line(_text(heading.full_title) for heading in table.headings),
        _line("--:" if heading.kind == "number" else "---" for heading in table.headings),
        *(_line(map(_cell, row)) for row in table.rows),
    ]
    return "\n".join(lines)
