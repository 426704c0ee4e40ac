"""The steel of a strip: the bars on its two faces, and the stirrups between them."""

import attrs
import numpy as np

from rockcheck import Column, Flags, Message, Notice, Step, Texts
from rockcheck_plugins.concrete._section import SectionInputs

# In m: room for a spacing that lies exactly on its limit.
ROUNDING = 1e-9


@attrs.frozen
class Bars:
    """Those of one face. `area` is in m² for each metre, and `depth` is that of their centres."""

    diameter: Column
    spacing: Column
    area: Column
    depth: Column


def faces(inputs: SectionInputs) -> tuple[Bars, Bars]:
    """The inner and the outer bars, with one column. The outer ones default to the inner."""

    def bars(diameter: Column, spacing: Column) -> Bars:
        d = np.where(np.isnan(diameter), inputs.rebar_diameter, diameter)[:, None]
        s = np.where(np.isnan(spacing), inputs.rebar_spacing, spacing)[:, None]
        return Bars(d, s, np.pi * d**2 / (4 * s), inputs.rebar_cover[:, None] + d / 2)

    inner = bars(inputs.rebar_diameter, inputs.rebar_spacing)
    return inner, bars(inputs.outer_rebar_diameter, inputs.outer_rebar_spacing)


def differ(inner: Bars, outer: Bars) -> Flags:
    return np.abs(inner.diameter - outer.diameter) + np.abs(inner.spacing - outer.spacing) > 0


def far_and_near(inner: Bars, outer: Bars, inner_is_far: Flags) -> tuple[Bars, Bars]:
    """At each node, the bars that the moment pulls, and those that it pushes."""
    if not differ(inner, outer).any():
        return inner, outer  # One column serves all the nodes.
    pairs = list(zip(attrs.astuple(inner), attrs.astuple(outer), strict=True))
    far = Bars(*(np.where(inner_is_far, first, second) for first, second in pairs))
    return far, Bars(*(np.where(inner_is_far, second, first) for first, second in pairs))


def least_depth(inputs: SectionInputs) -> Column:
    """The effective depth of the thinnest part, to the deeper of the two faces' bars."""
    inner, outer = faces(inputs)
    thinnest = np.fmin(inputs.lining_thickness, inputs.invert_thickness)
    return np.asarray(thinnest - np.maximum(inner.depth, outer.depth)[:, 0])


def stirrup_ratio(inputs: SectionInputs) -> Column:
    """The area of the stirrups' legs over the area of lining that they serve."""
    served = inputs.stirrup_spacing * inputs.stirrup_pitch
    return np.pi * inputs.stirrup_diameter**2 / (4 * served)


REINFORCED, PLAIN = "rebar_diameter > 0", "rebar_diameter == 0"
_OUTER_GIVEN = "(given(outer_rebar_diameter) or given(outer_rebar_spacing))"
ALIKE, UNLIKE = f"{REINFORCED} and not {_OUTER_GIVEN}", f"{REINFORCED} and {_OUTER_GIVEN}"


def _area(name: str, bars: str, when: str, symbol: str, title: str) -> Step:
    formula = f"pi * {bars}_diameter ** 2 / (4 * {bars}_spacing)"
    return Step(name, formula, when=when, symbol=symbol, unit="mm2/m", title=title)


def _length(name: str, formula: str, when: str, symbol: str, title: str) -> Step:
    return Step(name, formula, when=when, symbol=symbol, unit="mm", title=title)


def _outer(part: str, symbol: str, title: str) -> Step:
    formula = f"outer_rebar_{part} if given(outer_rebar_{part}) else rebar_{part}"
    return _length(f"outer_{part}", formula, UNLIKE, symbol, title)


def effective_depth_step(when: str) -> Step:
    return _length(
        "effective_depth", "lining_thickness - bar_depth", when, "h_0", "Effective depth"
    )


BAR_STEPS = (
    _area("bar_area", "rebar", ALIKE, "A", "Steel on each face"),
    _length(
        "bar_depth",
        "rebar_cover + rebar_diameter / 2",
        ALIKE,
        "a",
        "Distance from the face to the centre of the bars",
    ),
    effective_depth_step(f"{ALIKE} and not given(invert_thickness)"),
    _area("inner_area", "rebar", UNLIKE, "A_i", "Steel on the inner face"),
    _length(
        "inner_depth", "rebar_cover + rebar_diameter / 2", UNLIKE, "a_i", "Depth of the inner bars"
    ),
    _outer("diameter", "d_2", "Diameter of the outer bars"),
    _outer("spacing", "s_2", "Spacing of the outer bars"),
    _area("outer_area", "outer", UNLIKE, "A_o", "Steel on the outer face"),
    _length(
        "outer_depth", "rebar_cover + outer_diameter / 2", UNLIKE, "a_o", "Depth of the outer bars"
    ),
)
STIRRUP_RATIO = "pi * stirrup_diameter ** 2 / (4 * stirrup_spacing * stirrup_pitch)"


def _of_face(name: str, part: str, is_inner: str, when: str, symbol: str, title: str) -> Step:
    formula = f"inner_{part} if {is_inner} else outer_{part}"
    unit = "mm2/m" if part == "area" else "mm"
    return Step(name, formula, when=f"{when} and {UNLIKE}", symbol=symbol, unit=unit, title=title)


def far_bar_steps(inner_is_far: str, when: str) -> tuple[Step, ...]:
    """What BAR_STEPS leave open until the node is known."""
    return (
        _of_face("bar_area", "area", inner_is_far, when, "A", "Steel on the face in tension"),
        _of_face("bar_depth", "depth", inner_is_far, when, "a", "Depth of the bars in tension"),
        effective_depth_step(f"{when} and ({UNLIKE} or given(invert_thickness))"),
    )


def near_bar_steps(inner_is_near: str, when: str) -> tuple[Step, ...]:
    area, depth = "Steel on the compressed face", "Depth of the compressed bars"
    alike = f"{when} and {ALIKE}"
    return (
        _of_face("near_area", "area", inner_is_near, when, "A′", area),
        _of_face("near_depth", "depth", inner_is_near, when, "a′", depth),
        Step("near_area", "bar_area", when=alike, symbol="A′", unit="mm2/m", title=area),
        _length("near_depth", "bar_depth", alike, "a′", depth),
    )


def far_size_steps(
    part: str, symbol: str, title: str, inner_is_far: str, when: str
) -> tuple[Step, ...]:
    """The `diameter` or the `spacing` of the bars in tension, as far_diameter or far_spacing."""
    either = f"rebar_{part} if {inner_is_far} else outer_{part}"
    return (
        _length(f"far_{part}", f"rebar_{part}", f"{when} and {ALIKE}", symbol, title),
        _length(f"far_{part}", either, f"{when} and {UNLIKE}", symbol, title),
    )


def _bars_unstated(
    rebar_diameter: Column,
    rebar_spacing: Column,
    rebar_cover: Column,
    rebar_grade: Texts,
    rebar_strength: Column,
    rebar_modulus: Column,
) -> Flags:
    unknown = np.isnan(rebar_spacing + rebar_cover + rebar_strength + rebar_modulus)
    return np.asarray((rebar_diameter > 0) & (unknown | (rebar_grade == "")))


def _bars_do_not_fit(
    rebar_diameter: Column, rebar_spacing: Column, rebar_cover: Column, lining_thickness: Column
) -> Flags:
    touching = 2 * (rebar_cover + rebar_diameter) >= lining_thickness
    return (rebar_diameter > 0) & (touching | (rebar_spacing <= rebar_diameter))


def _outer_bars_do_not_fit(
    rebar_diameter: Column,
    rebar_spacing: Column,
    outer_rebar_diameter: Column,
    outer_rebar_spacing: Column,
    rebar_cover: Column,
    lining_thickness: Column,
    invert_thickness: Column,
) -> Flags:
    diameter = np.where(np.isnan(outer_rebar_diameter), rebar_diameter, outer_rebar_diameter)
    spacing = np.where(np.isnan(outer_rebar_spacing), rebar_spacing, outer_rebar_spacing)
    thinnest = np.fmin(lining_thickness, invert_thickness)
    clash = (2 * rebar_cover + rebar_diameter + diameter >= thinnest) | (spacing <= diameter)
    said = _bars_do_not_fit(rebar_diameter, rebar_spacing, rebar_cover, lining_thickness)
    return np.asarray((rebar_diameter > 0) & clash & ~said)


def _stirrups_unstated(
    rebar_diameter: Column,
    stirrup_diameter: Column,
    stirrup_spacing: Column,
    stirrup_pitch: Column,
    stirrup_grade: Texts,
) -> Flags:
    unknown = np.isnan(stirrup_spacing + stirrup_pitch) | (stirrup_grade == "")
    return np.asarray((rebar_diameter > 0) & (stirrup_diameter > 0) & unknown)


def _stirrups_do_not_fit(
    rebar_diameter: Column, stirrup_diameter: Column, stirrup_spacing: Column, stirrup_pitch: Column
) -> Flags:
    closest = np.minimum(stirrup_spacing, stirrup_pitch)
    return np.asarray((rebar_diameter > 0) & (closest <= stirrup_diameter))


BAR_NOTICES = (
    Notice(
        Message(
            "concrete.bars-unstated",
            "A reinforced lining needs rebar_grade, rebar_spacing and rebar_cover. Add them, or "
            "give rebar_diameter = 0 for plain concrete.",
        ),
        _bars_unstated,
    ),
    Notice(
        Message(
            "concrete.bars-do-not-fit",
            "The bars do not fit in the lining. Check the units of rebar_diameter, rebar_spacing, "
            "rebar_cover and lining_thickness.",
        ),
        _bars_do_not_fit,
    ),
    Notice(
        Message(
            "concrete.outer-bars-do-not-fit",
            "The bars of the two faces do not fit in the lining. Check the units of "
            "outer_rebar_diameter, outer_rebar_spacing and invert_thickness.",
        ),
        _outer_bars_do_not_fit,
    ),
    Notice(
        Message(
            "concrete.one-face",
            "A reinforced lining needs bars on both faces. Give outer_rebar_diameter above 0, or "
            "check it as plain concrete with rebar_diameter = 0.",
        ),
        lambda rebar_diameter, outer_rebar_diameter: (
            (rebar_diameter > 0) & (outer_rebar_diameter == 0)
        ),
    ),
    Notice(
        Message(
            "concrete.stirrups-unstated",
            "Stirrups need stirrup_grade, stirrup_spacing round the ring and stirrup_pitch along "
            "the tunnel. Add them, or give stirrup_diameter = 0 for none.",
        ),
        _stirrups_unstated,
    ),
    Notice(
        Message(
            "concrete.stirrups-do-not-fit",
            "The stirrups are thicker than their spacing. Check the units of stirrup_diameter, "
            "stirrup_spacing and stirrup_pitch.",
        ),
        _stirrups_do_not_fit,
    ),
)
