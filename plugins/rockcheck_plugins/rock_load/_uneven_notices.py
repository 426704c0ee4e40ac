"""What a slope, a tube close by, backfill and an earthquake need, and where they stop holding."""

from collections.abc import Callable, Iterator

import numpy as np

from rockcheck import Caveat, Column, Flags, Message, Notice, Texts
from rockcheck_plugins._mechanics.ground_class import (
    STEEPEST_LEVEL_GROUND,
    class_number,
    independent_distance,
)
from rockcheck_plugins._quantities.loads import CUT_AND_COVER, EARTHQUAKE
from rockcheck_plugins.rock_load._earthquake import SEISMIC_ANGLES
from rockcheck_plugins.rock_load._notices import to_choose

_STRONGEST_SHAKING = max(SEISMIC_ANGLES)


def _is_close(clear_distance: Column, rock_class: Texts, span: Column, arch: Column) -> Flags:
    """Only a mined section under the JTG load has an `arch`."""
    if np.isnan(clear_distance).all():
        return np.zeros(span.shape, bool)
    return (clear_distance <= independent_distance(class_number(rock_class), span)) & (arch > 0)


_CLOSE = ("clear_distance", "rock_class", "span", "load_height")


def _has_twin_wedges(least: Column, most: Column, arch: Column, twin_limit: Column) -> Flags:
    return (least <= twin_limit) & (np.fmax(least, most) > arch)


def _is_shaken(load_combination: Texts, arch: Column) -> Flags:
    return np.asarray((load_combination == EARTHQUAKE) & (arch > 0))


def _shakes_with_friction(combination: Texts, arch: Column, least: Column, most: Column) -> Flags:
    return _is_shaken(combination, arch) & (np.fmax(least, most) > arch)


def _needs(
    load: str, names: tuple[str, ...], where: Callable[..., Flags], takes: tuple[str, ...]
) -> Iterator[Notice]:
    """`takes` names what `where` takes."""

    def lacking(column: Column | Texts, *others: Column | Texts) -> Flags:
        return where(*others) & (column == "" if column.dtype == object else np.isnan(column))

    for name in names:
        message = Message(
            "rock-load.uneven-lacks-input",
            "The load of {load} needs {name}. Add it to the section, its rock or [defaults].",
            load=load,
            name=name,
        )
        yield Notice(message, lacking, needs=(name, *(one for one in takes if one != name)))


def _slopes(slope_angle: Column, overburden: Column, shallow_limit: Column) -> Flags:
    return (slope_angle > STEEPEST_LEVEL_GROUND) & (overburden <= shallow_limit)


def _breaks_the_surface(
    slope_angle: Column, overburden: Column, shallow_limit: Column, span: Column
) -> Flags:
    exposed = overburden <= span / 2 * np.tan(np.radians(slope_angle))
    return _slopes(slope_angle, overburden, shallow_limit) & exposed


def _too_steep(
    slope_angle: Column,
    overburden: Column,
    shallow_limit: Column,
    load_friction_angle: Column,
    backfill_friction_angle: Column,
    fill_weight: Column,
    peak_ground_acceleration: Column,
    load_combination: Texts,
) -> Flags:
    angles = np.array([*SEISMIC_ANGLES.values(), 0])
    seismic = angles[np.searchsorted(list(SEISMIC_ANGLES), peak_ground_acceleration)]
    tilted = slope_angle + np.where(load_combination == EARTHQUAKE, seismic, 0)
    of_rock = _slopes(slope_angle, overburden, shallow_limit) & (tilted >= load_friction_angle)
    return np.asarray(of_rock | ((fill_weight > 0) & (tilted >= backfill_friction_angle)))


def _friction_carries_all(
    uneven_load: Texts, left_vertical_load: Column, right_lateral_load: Column
) -> Flags:
    """The lateral load is known wherever the inputs are, and the slope stands."""
    return np.asarray((uneven_load != "") & ~(left_vertical_load > 0) & (right_lateral_load > 0))


def _column_too_high(
    seismic_horizontal_force: Column,
    seismic_right_increment: Column,
    seismic_left_increment: Column,
) -> Flags:
    is_known = ~np.isnan(seismic_right_increment + seismic_left_increment)
    return np.asarray(np.isnan(seismic_horizontal_force) & is_known)


def _surcharge_does_not_act(
    surcharge: Column, overburden: Column, shallow_limit: Column, twin_shallow_limit: Column
) -> Flags:
    return np.asarray((surcharge > 0) & (overburden > np.fmax(shallow_limit, twin_shallow_limit)))


UNEVEN_INVALID = (
    Notice(
        Message(
            "rock-load.jtg-only",
            'Cut and cover and the earthquake combination need load_method = "jtg". Change it.',
        ),
        lambda load_method, structure, load_combination: (
            (load_method != "jtg")
            & ((structure == CUT_AND_COVER) | (load_combination == EARTHQUAKE))
        ),
    ),
    *_needs(
        Message("", "cut and cover"),
        ("backfill_unit_weight", "backfill_friction_angle", "height"),
        lambda structure: structure == CUT_AND_COVER,
        ("structure",),
    ),
    *_needs(Message("", "a tube close by"), ("pillar_strength", "height"), _is_close, _CLOSE),
    *_needs(
        Message("", "an earthquake"),
        (
            "peak_ground_acceleration",
            "seismic_category",
            "site_coefficient",
            "vertical_seismic_ratio",
            "height",
        ),
        lambda load_combination: load_combination == EARTHQUAKE,
        ("load_combination",),
    ),
    *to_choose(
        "load_friction_angle",
        lambda gap, grade, span, arch, combination: (
            _is_close(gap, grade, span, arch) | _is_shaken(combination, arch)
        ),
        (*_CLOSE, "load_combination"),
    ),
    *to_choose(
        "slip_friction_ratio",
        lambda least, most, arch, twin_limit, combination: (
            _has_twin_wedges(least, most, arch, twin_limit)
            | _shakes_with_friction(combination, arch, least, most)
        ),
        ("overburden", "max_overburden", "load_height", "twin_shallow_limit", "load_combination"),
    ),
    Notice(
        Message(
            "rock-load.surcharge-over-deep-cover",
            "The code's load under deep cover takes no account of a surcharge. If the rock "
            "carries it, write surcharge = 0 for this section.",
        ),
        _surcharge_does_not_act,
    ),
    Notice(
        Message(
            "rock-load.slope-exposes",
            "At this slope_angle and overburden, the ground on the low side lies below the crown, "
            "where Appendix E does not hold. Check both, or design this length as cut and cover.",
        ),
        _breaks_the_surface,
    ),
    Notice(
        Message(
            "rock-load.slope-slides",
            "slope_angle, with the seismic angle in an earthquake, reaches the friction angle of "
            "the ground, so the slope itself would slide. Check both angles, or analyse the slope "
            "by other means.",
        ),
        _too_steep,
    ),
    Notice(
        Message(
            "rock-load.twins-on-a-slope",
            "Close tubes under shallow, sloping ground (F.0.5) are not modelled. Analyse the "
            "section with another program, list its forces as lining_forces, and give it "
            'design_basis = "jtg-road-forces".',
        ),
        lambda slope_angle, overburden, twin_shallow_limit: _slopes(
            slope_angle, overburden, twin_shallow_limit
        ),
    ),
    Notice(
        Message(
            "rock-load.double-arch",
            "With a clear_distance of 0 the tubes form a double arch (Appendix G), which is not "
            "modelled. Check it by other means.",
        ),
        lambda clear_distance, load_height: (clear_distance == 0) & (load_height > 0),
    ),
    Notice(
        Message(
            "rock-load.uneven-friction-carries-all",
            "Under the uneven load, friction would carry the whole cover, which cannot be relied "
            "on. Check span, load_friction_angle and slip_friction_ratio.",
        ),
        _friction_carries_all,
    ),
    Notice(
        Message(
            "rock-load.column-too-high",
            "The column of ground is so high that, by Eq. K.0.3-3, more of it would shake less. "
            "Check this section's earthquake by other means.",
        ),
        _column_too_high,
    ),
    Notice(
        Message(
            "rock-load.shaking-too-strong",
            "The code's tables end at a peak_ground_acceleration of {most:g} g. Check that it is "
            "in g, or check the earthquake by other means.",
            most=_STRONGEST_SHAKING,
        ),
        lambda peak_ground_acceleration, load_combination: (
            (peak_ground_acceleration > _STRONGEST_SHAKING) & (load_combination == EARTHQUAKE)
        ),
    ),
)


def _is_more_than_even(
    uneven_load_cover: Column, seismic_cover: Column, fill_weight: Column
) -> Flags:
    return np.asarray(~np.isnan([uneven_load_cover, seismic_cover, fill_weight]).all(axis=0))


def _reaches_no_lining(
    uneven_load_cover: Column, seismic_cover: Column, fill_weight: Column, unread_fill_weight: Flags
) -> Flags:
    """A model that takes the weight of the fill is trusted to take the other uneven loads too."""
    return _is_more_than_even(uneven_load_cover, seismic_cover, fill_weight) & unread_fill_weight


UNEVEN_CAVEATS = (
    Caveat(
        "incomplete",
        Message(
            "rock-load.thin-under-a-slope",
            "The overburden is deep, so the slope puts no load on the lining, but the rock_cover "
            "is shallow. Check the uneven load by other means, or give that cover as overburden.",
        ),
        lambda slope_angle, rock_cover, overburden, shallow_limit: (
            _slopes(slope_angle, rock_cover, shallow_limit) & (overburden > shallow_limit)
        ),
        on="rock_load",
    ),
    Caveat(
        "incomplete",
        Message(
            "rock-load.uneven-unread",
            "vertical_load and lateral_load do not hold the load of a slope, a tube close by, "
            "backfill or an earthquake, and no listed model takes the rest. List the lining model.",
        ),
        _reaches_no_lining,
        on="rock_load",
    ),
    Caveat(
        "incomplete",
        Message(
            "rock-load.category-too-low",
            "A tunnel of three lanes or more is of seismic_category B (Table 16.1.1). Correct it.",
        ),
        lambda seismic_category, lanes, seismic_cover: (
            (seismic_category != "B") & (lanes >= 3) & ~np.isnan(seismic_cover)
        ),
        on="rock_load",
    ),
    Caveat(
        "incomplete",
        Message(
            "rock-load.backfill-on-a-mined-section",
            "The backfill is given, but structure is not, so the section is taken as mined. Write "
            'structure = "cut-and-cover" or structure = "mined".',
        ),
        lambda backfill_unit_weight, structure, overburden, shallow_limit: (
            (backfill_unit_weight > 0) & (structure == "") & (overburden <= shallow_limit)
        ),
        on="rock_load",
    ),
    Caveat(
        "qualification",
        Message(
            "rock-load.restored-formulas",
            "The loads of a slope, a tube close by, backfill and an earthquake are restored from a "
            "poor copy of JTG 3370.1-2018, and no published example confirms them.",
        ),
        _is_more_than_even,
        on="rock_load",
    ),
    Caveat(
        "qualification",
        Message(
            "rock-load.increment-reduced-twice",
            "As Eq. K.0.4-1 has it, the seismic increment of lateral load is multiplied by Ci Cs, "
            "though its seismic angle seems to be reduced already.",
        ),
        lambda seismic_cover: ~np.isnan(seismic_cover),
        on="rock_load",
    ),
    Caveat(
        "qualification",
        Message(
            "rock-load.fill-between-tubes",
            "Cut and cover carries all the fill above it, so a tube beside it adds no load. The "
            "fill between the tubes is taken to press on the wall as that outside does.",
        ),
        lambda clear_distance, fill_weight: ~np.isnan(clear_distance) & (fill_weight > 0),
        on="rock_load",
    ),
)
