"""The working of backfill, a slope, a tube close by and an earthquake."""

from collections.abc import Iterator
from functools import partial

import attrs

from rockcheck import Step
from rockcheck_plugins.rock_load._earthquake import (
    IMPORTANCE,
    SEISMIC_ANGLES,
    THREE_LANE_COLUMN,
    TWO_LANE_COLUMN,
)

_FILL = "load_regime == 'backfill'"
_UNEVEN = "given(uneven_load_cover)"
_SLOPE = f"{_UNEVEN} and uneven_load == 'slope'"
_TWINS = "given(twin_shallow_limit)"
_TWINS_SHALLOW = f"{_UNEVEN} and uneven_load == 'twin-shallow'"
_TWINS_DEEP = f"{_UNEVEN} and uneven_load == 'twin-deep'"
_SHAKEN = "given(seismic_cover)"
_PHI, _THETA, _COVER = "load_friction_angle", "uneven_slip_angle", "uneven_load_cover"


def _wedge(
    name: str, symbol: str, title: str, when: str, source: str, p: str, t: str, slope: str = ""
) -> tuple[Step, Step]:
    """tan β and λ, from the tangents of φ and θ. `slope` is the term that sloping ground adds."""
    b = f"{name}_slope"
    return (
        Step(
            b,
            f"{p} + sqrt(({p} ** 2 + 1) * ({p}{slope}) / ({p} - {t}))",
            when=when,
            symbol=f"t_β{symbol}",
            title="Slope of the wedge that thrusts hardest, tan β",
            source=source,
        ),
        Step(
            name,
            f"({b} - {p}) / (({b}{slope}) * (1 + {b} * ({p} - {t}) + {p} * {t}))",
            when=when,
            symbol=f"λ_{symbol}",
            title=title,
            source=source,
        ),
    )


_SURCHARGE = Step(
    "acting_surcharge",
    "surcharge if given(surcharge) else 0 * kPa",
    when=f"{_FILL} or {_SLOPE} or {_TWINS_SHALLOW}",
    symbol="p_0",
    unit="kPa",
    title="Surcharge on the ground",
)

_ROOT = "sqrt(cos(fill_slope) ** 2 - cos(backfill_friction_angle) ** 2)"
_FILL_STEPS = (
    Step("load_regime", title="The lining carries all the fill above it", when=_FILL),
    Step("fill_weight", "backfill_unit_weight", when=_FILL),
    Step("fill_slope", "slope_angle if given(slope_angle) else 0 * deg", when=_FILL),
    Step(
        "fill_ratio_right",
        f"cos(fill_slope) * (cos(fill_slope) - {_ROOT}) / (cos(fill_slope) + {_ROOT})",
        when=_FILL,
        source="Eq. H.0.2-2",
    ),
    Step("fill_ratio_left", "fill_ratio_right", when=f"{_FILL} and fill_slope == 0"),
    Step(
        "fill_ratio_left",
        "(cos(backfill_friction_angle) / (1 + sqrt(sin(backfill_friction_angle) "
        "* sin(backfill_friction_angle + fill_slope) / cos(fill_slope)))) ** 2",
        when=f"{_FILL} and fill_slope > 0",
        source="Eq. H.0.3-3",
    ),
    Step(
        "vertical_load",
        "fill_weight * load_cover + acting_surcharge",
        when=_FILL,
        title="Vertical load at the crown. Beside it, the fill is deeper and presses harder",
        source="Eq. H.0.1",
    ),
    Step("lateral_load", "fill_ratio_right * vertical_load", when=_FILL, source="Eq. H.0.2-1"),
    Step(
        "lateral_load_bottom",
        "fill_ratio_right * (vertical_load + fill_weight * height)",
        when=_FILL,
        source="Eq. H.0.2-1",
    ),
)

_SIDES = (("left", "L", "-", "+"), ("right", "R", "+", "-"))
_SIDE_RATIO = {
    "left": "Coefficient of lateral pressure, on the left",
    "right": "Coefficient of lateral pressure, on the right",
}
_SIDE_HEIGHT = {
    "left": "Height of the ground above the crown, on the left",
    "right": "Height of the ground above the crown, on the right",
}


def _slope_steps() -> Iterator[Step]:
    for side, symbol, sign, opposite in _SIDES:
        yield Step(
            f"{side}_height",
            f"{_COVER} {sign} span / 2 * tan(slope_angle)",
            when=_SLOPE,
            symbol=f"h_{symbol}",
            unit="m",
            title=_SIDE_HEIGHT[side],
        )
        source = "Eq. E.0.1-2 to E.0.1-5"
        tangents = f"tan({_PHI})", f"tan({_THETA})", f" {opposite} tan(slope_angle)"
        yield from _wedge(f"{side}_ratio", symbol, _SIDE_RATIO[side], _SLOPE, source, *tangents)
    yield Step(
        "slope_load",
        "unit_weight / 2 * ((left_height + right_height) * span - (left_ratio * left_height ** 2 "
        f"+ right_ratio * right_height ** 2) * tan({_THETA}))",
        when=_SLOPE,
        symbol="Q_s",
        unit="kN/m",
        title="Whole vertical load of the sloping ground",
        source="Eq. E.0.1-1",
    )
    for side, *_ in _SIDES:
        yield Step(
            f"{side}_vertical_load",
            f"slope_load * {side}_height / (span * {_COVER}) + acting_surcharge",
            when=_SLOPE,
            source="E.0.1, in proportion to the height of the ground (our reading)",
        )
        for end, depth in (("", f"{side}_height"), ("_bottom", f"({side}_height + height)")):
            yield Step(
                f"{side}_lateral_load{end}",
                f"{side}_ratio * (unit_weight * {depth} + acting_surcharge)",
                when=_SLOPE,
                source="Eq. E.0.2-1",
            )


_length = partial(Step, when=_TWINS, unit="m")
_pressure = partial(Step, when=_TWINS, unit="kPa")
_BOTH = "(2 * span + clear_distance)"
_TWIN_LIMIT_STEPS = (
    _length(
        "outer_width",
        f"height * tan(45 * deg - {_PHI} / 2)",
        symbol="B_w",
        title="Width of the sliding rock, outside the tubes",
        source="Eq. F.0.3-8",
    ),
    _length(
        "inner_width",
        "min(clear_distance / 2, outer_width)",
        symbol="B_n",
        title="Width of the sliding rock, on the side of the pillar",
        source="Eq. F.0.3-9",
    ),
    _length(
        "falling_width",
        "span + outer_width + inner_width",
        symbol="B_m",
        title="Width of the rock that may fall on one tube",
        source="Eq. F.0.3-10",
    ),
    _length(
        "twin_load_height",
        f"0.45 * m * 2 ** (class_number - 1) * (1 + (0.12 if {_BOTH} >= 14 * m else 0.1 "
        f"if {_BOTH} >= 5 * m else 0.2) * ({_BOTH} / m - 5))",
        symbol="h_q2",
        title="Load height of one arch over both tubes",
        source="Eq. F.0.3-3",
    ),
    _pressure(
        "added_load",
        "max(4 / 3 * unit_weight * (twin_load_height - load_height) - pillar_strength "
        "* (clear_distance - 2 * inner_width) / (2 * falling_width), 0 * kPa)",
        symbol="p_t",
        title="Load of that arch which the pillar does not carry",
        source="Eq. F.0.3-6, F.0.3-7 and F.0.3-12, from memory where our copy is illegible",
    ),
    _pressure(
        "inner_deep_load",
        "unit_weight * load_height + added_load * (outer_width + span) / falling_width",
        symbol="q_in",
        title="Deep load on the side of the pillar",
        source="Eq. F.0.3-2",
    ),
    Step(
        "twin_shallow_limit",
        "(2 if class_number <= 3 else 2.5) * inner_deep_load / unit_weight",
        when=_TWINS,
        source="F.0.2",
    ),
)


def _twin_steps() -> Iterator[Step]:
    yield Step(
        "left_vertical_load",
        "unit_weight * load_height + added_load * outer_width / falling_width",
        when=_TWINS_DEEP,
        source="Eq. F.0.3-1",
    )
    yield Step("right_vertical_load", "inner_deep_load", when=_TWINS_DEEP)
    source, tangents = "Eq. F.0.4-3", (f"tan({_PHI})", f"tan({_THETA})")
    yield from _wedge("left_ratio", "L", _SIDE_RATIO["left"], _TWINS_SHALLOW, source, *tangents)
    yield Step(
        "pillar_reach",
        f"min(clear_distance, 2 * {_COVER} / left_ratio_slope)",
        when=_TWINS_SHALLOW,
        symbol="B′_z",
        unit="m",
        title="Width of the pillar, up to that at which the two wedges meet at the surface",
    )
    beta = "atan(left_ratio_slope)"
    yield Step(
        "right_ratio",
        f"pillar_reach * (2 * {_COVER} - pillar_reach * left_ratio_slope / 2) "
        f"* sin({beta} - {_PHI}) * cos({_THETA}) "
        f"/ (2 * {_COVER} ** 2 * cos({_THETA} + {beta} - {_PHI}))",
        when=_TWINS_SHALLOW,
        symbol="λ_R",
        title=_SIDE_RATIO["right"],
        source="Eq. F.0.4-4",
    )
    for side, *_ in _SIDES:
        load = f"unit_weight * {_COVER} * (1 - {side}_ratio * {_COVER} * tan({_THETA}) / span)"
        for formula, test in ((load, "<="), (f"max({load}, unit_weight * load_height)", ">")):
            yield Step(
                f"{side}_vertical_load",
                f"{formula} + acting_surcharge",
                when=f"{_TWINS_SHALLOW} and {_COVER} {test} shallow_limit",
                source="Eq. F.0.4-1 and F.0.4-2",
            )
        roof = f"{side}_vertical_load"
        floor = f"({roof} + unit_weight * height if class_number > 3 else {roof})"
        for ratio, when, equations in (
            (f"{side}_ratio", _TWINS_SHALLOW, "F.0.4-6 to F.0.4-9"),
            ("lateral_load_ratio", _TWINS_DEEP, "F.0.3-14 to F.0.3-17"),
        ):
            step = partial(Step, when=when, source=f"Eq. {equations}")
            yield step(f"{side}_lateral_load", f"{ratio} * {roof}")
            yield step(f"{side}_lateral_load_bottom", f"{ratio} * {floor}")


def _table(values: dict[str, float]) -> str:
    """The value of the first test that holds. The last needs none."""
    *tests, (_, last) = values.items()
    return " ".join([*(f"{value} if {test} else" for test, value in tests), str(last)])


def _in_spans(column: tuple[float, ...]) -> str:
    return _table({f"class_number <= {n}": spans for n, spans in enumerate(column[1:], start=2)})


_CAPPED = f"{_SHAKEN} and load_regime != 'backfill' and rock_class != 'VI'"
_shaken = partial(Step, when=_SHAKEN)
_ETA, _SLIP = "seismic_angle", "seismic_slip_angle"


def _capped(name: str, height: str, symbol: str, title: str) -> Iterator[Step]:
    step = partial(Step, name, symbol=symbol, unit="m", title=title)
    yield step(f"min({height}, highest_column)", when=_CAPPED)
    yield step(f"max({height}, 0 * m)", when=f"{_SHAKEN} and not ({_CAPPED})")


def _earthquake_steps() -> Iterator[Step]:
    yield _shaken(
        "importance",
        _table({f"seismic_category == '{name}'": value for name, value in IMPORTANCE.items()}),
        symbol="C_i",
        title="Importance factor of the E1 earthquake",
        source="Table 16.2.3",
    )
    yield _shaken(
        "horizontal_seismic_coefficient",
        "importance * site_coefficient * peak_ground_acceleration",
        source="Eq. K.0.2-1",
    )
    yield _shaken(
        "vertical_seismic_coefficient",
        "vertical_seismic_ratio * horizontal_seismic_coefficient",
        source="Eq. K.0.2-2",
    )
    angles = {f"peak_ground_acceleration <= {peak}": eta for peak, eta in SEISMIC_ANGLES.items()}
    yield _shaken(
        _ETA, f"({_table(angles)}) * deg", symbol="η_E", unit="deg", title="Seismic angle",
        source="Table K.0.3",
    )  # fmt: skip
    yield from (_shaken(name) for name in ("seismic_cover", "seismic_slope_angle", _SLIP))
    three_lanes = "given(lanes) and lanes == 3"
    for column, lanes in (
        (THREE_LANE_COLUMN, three_lanes),
        (TWO_LANE_COLUMN, f"not ({three_lanes})"),
    ):
        yield Step(
            "highest_column",
            f"({_in_spans(column)}) * span",
            when=f"{_CAPPED} and {lanes}",
            symbol="H_v",
            unit="m",
            title="Highest column of ground that shakes",
            source="Table K.0.5",
        )
    yield from _capped("column_height", "seismic_cover", "H_c", "Height of the column of ground")
    for name, symbol, unit, title, of_fill, of_rock in (
        (
            "shaken_weight",
            "γ_E",
            "kN/m3",
            "Unit weight of that ground",
            "fill_weight",
            "unit_weight",
        ),
        ("shaken_friction", "φ_E", "deg", "Its friction angle", "backfill_friction_angle", _PHI),
    ):
        step = partial(Step, name, symbol=symbol, unit=unit, title=title)
        yield step(of_fill, when=f"{_SHAKEN} and {_FILL}")
        yield step(of_rock, when=f"{_SHAKEN} and not {_FILL}")
    for side, symbol, sign, opposite in _SIDES:
        yield from _side_in_the_earthquake(side, symbol, sign, opposite)
    yield _shaken("seismic_added_weight")
    yield _shaken(
        "column_weight",
        "shaken_weight / 2 * (2 * column_height * span - (left_moving * left_column ** 2 "
        f"+ right_moving * right_column ** 2) * tan({_SLIP})) + seismic_added_weight",
        symbol="Q_E",
        unit="kN/m",
        title="Weight of the column, less the friction on its sides",
        source="Eq. K.0.3-3",
    )
    yield _shaken(
        "seismic_horizontal_force",
        "horizontal_seismic_coefficient * column_weight",
        source="Eq. K.0.3-1",
    )


def _side_in_the_earthquake(side: str, symbol: str, sign: str, opposite: str) -> Iterator[Step]:
    """With inertia that points left: at the tunnel from the right, and away from it on the left."""
    height = f"seismic_cover {sign} span / 2 * tan(seismic_slope_angle)"
    yield from _capped(f"{side}_column", height, f"h_E{symbol}", _SIDE_HEIGHT[side])
    slope, source = f" {opposite} tan(seismic_slope_angle)", "Eq. K.0.3-4 to K.0.3-11"
    at_rest = "tan(shaken_friction)", f"tan({_SLIP})", slope
    yield from _wedge(f"{side}_still", f"0{symbol}", _SIDE_RATIO[side], _SHAKEN, source, *at_rest)
    p, t = f"tan(shaken_friction {opposite} {_ETA})", f"tan({_SLIP} {opposite} {_ETA})"
    title = "Seismic coefficient of lateral pressure"
    wedge, ratio = _wedge(f"{side}_moving", f"E{symbol}", title, _SHAKEN, source, p, t, slope)
    yield wedge
    yield attrs.evolve(ratio, formula=f"(1 {opposite} {t} * tan({_ETA})) * {ratio.formula}")
    yield _shaken(
        f"seismic_{side}_increment",
        f"importance * site_coefficient * shaken_weight * {side}_column "
        f"* ({side}_moving - {side}_still)",
        source="Eq. K.0.4-1 and K.0.4-2",
    )


_STEPS = (
    *_TWIN_LIMIT_STEPS,
    Step("uneven_load", when=_UNEVEN),
    Step(_COVER, when=_UNEVEN),
    Step(_THETA, when=f"{_SLOPE} or {_TWINS_SHALLOW}"),
    _SURCHARGE,
    *_FILL_STEPS,
    *_slope_steps(),
    *_twin_steps(),
    *_earthquake_steps(),
)
# Our copy of the code lost symbols all through these appendices. Only its tables are whole.
UNEVEN_STEPS = tuple(
    attrs.evolve(step, confirmed=not step.source or step.source.startswith("Table"))
    for step in _STEPS
)
