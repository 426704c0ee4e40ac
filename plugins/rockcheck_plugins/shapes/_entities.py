"""Which entities of a DXF drawing are the outline.

Whatever could be the tunnel is read or refused by name. Were it dropped, a duct beside it would be
checked in its place.
"""

import contextlib
import io
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from rockcheck import Message

_LINES = ("LINE", "ARC", "CIRCLE", "LWPOLYLINE", "POLYLINE", "ELLIPSE", "SPLINE")
_FILLS = ("HATCH", "MPOLYGON", "SOLID", "WIPEOUT")
# Annotations and construction lines, and the records that only continue another entity.
_NEVER_AN_OUTLINE = (
    *("TEXT", "MTEXT", "ATTDEF", "TOLERANCE", "ACAD_TABLE", "LEADER", "MLEADER", "MULTILEADER"),
    *("DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "POINT", "XLINE", "RAY"),
    *("VIEWPORT", "SECTION", "VERTEX", "ATTRIB", "SEQEND"),
)
# A hatched lining reaches this share of the outline's size beyond its inner face, at most.
_FILL_MARGIN = 0.25
# Some programs name a code page in a way that the parser does not know.
_WINDOWS_PAGES = {
    b"GB2312": b"ANSI_936", b"GBK": b"ANSI_936", b"GB18030": b"ANSI_936", b"BIG5": b"ANSI_950",
    b"KSC5601": b"ANSI_949", b"DOS932": b"ANSI_932",
}  # fmt: skip
_CODE_PAGE = re.compile(rb"(?i)(\$DWGCODEPAGE\s+3\s+)(%s)\b" % b"|".join(_WINDOWS_PAGES))
_LAYER_CODE, _PAPER_SPACE_CODE = 8, 67


class _Entity(NamedTuple):
    """`parsed` is None where the parser threw the entity away as damaged."""

    kind: str
    layer: str
    parsed: Any


def outline_entities(content: bytes, layer: str | None) -> tuple[Any, list[Any]]:
    """The drawing, and the visible lines of its one layer or of the layer that is named."""
    drawing, stored = _open(content)
    entities = [one for one in _model_space(drawing, stored) if one.kind not in _NEVER_AN_OUTLINE]
    chosen = _choose_layer([one for one in entities if one.kind not in _FILLS], layer)
    if layer is None:
        _refuse_hidden_layer(drawing, chosen)
    else:
        _refuse_lines_in_blocks(drawing, entities, chosen)
        entities = [one for one in entities if one.layer.casefold() == chosen.casefold()]
    for one in entities:
        if one.kind == "INSERT":
            raise ValueError(_in_a_block(chosen))
        if one.parsed is None or one.kind not in (*_LINES, *_FILLS):
            raise ValueError(unreadable_entity(one.kind))
    lines = [one.parsed for one in entities if one.kind in _LINES]
    _refuse_larger_fills([one for one in entities if one.kind in _FILLS], lines)
    return drawing, lines


def unreadable_entity(kind: str) -> Message:
    return Message(
        "shape.dxf-entity",
        "A {kind} on the outline's layer cannot be read as a line. Draw it again with "
        "lines and arcs, or move it to another layer.",
        kind=kind,
    )


def _open(content: bytes) -> tuple[Any, list[Any]]:
    """The drawing, and the tags of its entities as the file has them."""
    try:
        from ezdxf import recover
    except ImportError:
        raise ValueError(
            Message(
                "shape.dxf-needs-extra",
                'Reading DXF needs the dxf extra. Install rockcheck with "[dxf]", or run: '
                "pip install ezdxf",
            )
        ) from None
    content = _CODE_PAGE.sub(lambda found: found[1] + _WINDOWS_PAGES[found[2].upper()], content, 1)
    # A damaged file can fail anywhere in the parser, which takes a DWG for an empty drawing.
    with contextlib.suppress(Exception):
        if b"SECTION" in content:
            sections = recover.Recover.run(io.BytesIO(content)).section_dict
            return recover.read(io.BytesIO(content))[0], sections.get("ENTITIES", [])
    raise ValueError(
        Message(
            "shape.dxf-unreadable",
            "This is not a drawing that can be read. Save it as a text (ASCII) DXF, not as "
            "DWG or binary DXF.",
        )
    )


def _model_space(drawing: Any, stored: list[Any]) -> Iterator[_Entity]:
    """What a CAD program shows, and what the parser dropped without a word."""
    parsed = [_entity(one) for one in drawing.modelspace()]
    yield from (one for one in parsed if not _property(one.parsed, "invisible", 0))
    written = [
        _Entity(tags[0].value, tags.get_first_value(_LAYER_CODE, "0"), None)
        for tags in stored
        if not tags.get_first_value(_PAPER_SPACE_CODE, 0)
    ]
    yield from Counter(written) - Counter(one._replace(parsed=None) for one in parsed)


def _entity(parsed: Any) -> _Entity:
    return _Entity(parsed.dxftype(), _property(parsed, "layer", "0"), parsed)


def _property(parsed: Any, name: str, default: Any) -> Any:
    """Also of an entity of a kind that the parser does not know, and keeps as bare tags."""
    known = parsed.dxf.is_supported(name)
    return (parsed.dxf if known else parsed.graphic_properties()).get(name, default)


def _choose_layer(entities: list[_Entity], layer: str | None) -> str:
    layers = sorted({one.layer.casefold(): one.layer for one in entities}.values())
    chosen = [name for name in layers if layer is None or name.casefold() == layer.casefold()]
    if not layers:
        raise ValueError(
            Message(
                "shape.dxf-no-lines",
                "The drawing has no visible lines or arcs in model space. Draw the outline there.",
            )
        )
    if len(chosen) != 1:
        raise ValueError(
            Message(
                "shape.dxf-layer",
                'Name the layer that holds the outline alone, as layer = "{first}". These have '
                "lines: {layers}.",
                first=layers[0],
                layers=", ".join(layers[:15]),
            )
        )
    return chosen[0]


def _refuse_hidden_layer(drawing: Any, name: str) -> None:
    """Lines that the drafter does not see are often an earlier design."""
    entry = drawing.layers.get(name) if drawing.layers.has_entry(name) else None
    if entry is not None and (entry.is_frozen() or entry.is_off()):
        raise ValueError(
            Message(
                "shape.dxf-hidden-layer",
                "The only lines are on layer {layer}, which is frozen or turned off. If they are "
                'the outline, add layer = "{layer}". If not, draw it with lines and arcs.',
                layer=name,
            )
        )


def _refuse_lines_in_blocks(drawing: Any, entities: list[_Entity], layer: str) -> None:
    """A block on any layer may hold lines of this one. Those on layer 0 take the block's layer."""
    waiting = [one.parsed.dxf.name for one in entities if one.kind == "INSERT" and one.parsed]
    seen = set(waiting)
    while waiting:
        for one in map(_entity, drawing.blocks.get(waiting.pop()) or ()):
            if one.kind in (*_NEVER_AN_OUTLINE, *_FILLS):
                continue
            if one.layer != "0" and one.layer.casefold() == layer.casefold():
                raise ValueError(_in_a_block(layer))
            if one.kind == "INSERT" and one.parsed.dxf.name not in seen:
                seen.add(one.parsed.dxf.name)
                waiting.append(one.parsed.dxf.name)


def _in_a_block(layer: str) -> Message:
    return Message(
        "shape.dxf-block",
        "Layer {layer} holds a block, or lines inside one. Explode it if it is part of the "
        "outline, or else move it to another layer.",
        layer=layer,
    )


def _refuse_larger_fills(fills: list[_Entity], lines: list[Any]) -> None:
    """A fill of the opening or of its lining says nothing new. A larger one may be the tunnel."""
    from ezdxf import bbox

    for fill in fills:
        with contextlib.suppress(Exception):  # What cannot be measured is refused.
            around, filled = bbox.extents(lines), bbox.extents([fill.parsed])
            around.grow(_FILL_MARGIN * max(around.size))
            if not filled.has_data or around.contains(filled):
                continue
        raise ValueError(
            Message(
                "shape.dxf-fill",
                "A {kind} on layer {layer} reaches far beyond the lines, so it may be the real "
                "outline. Draw the outline with lines and arcs, alone on a layer, and name that "
                "layer.",
                kind=fill.kind,
                layer=fill.layer,
            )
        )
