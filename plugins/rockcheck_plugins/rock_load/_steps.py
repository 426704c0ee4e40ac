"""The working of `rock_load`."""

import attrs

from rockcheck import Step
from rockcheck_plugins._mechanics.ground_class import CLASSES

_JTG = "load_method == 'jtg'"
_MINED = f"{_JTG} and load_regime != 'backfill'"
_THIN = "load_regime == 'very-shallow'"
_SHALLOW = "load_regime == 'shallow'"
_DEEP = f"{_JTG} and load_regime == 'deep'"
_USACE = "load_method == 'usace'"
_BOX = "EM 1110-2-2901, Box 9-1"
_TAN_PHI = "tan(load_friction_angle)"
_ACTIVE = "tan(45 * deg - load_friction_angle / 2) ** 2"


def _with_surcharge(
    name: str, formula: str, when: str, source: str, added: str = "surcharge"
) -> tuple[Step, Step]:
    return (
        Step(name, formula, when=f"{when} and not given(surcharge)", source=source),
        Step(name, f"{formula} + {added}", when=f"{when} and given(surcharge)", source=source),
    )


_STEPS = (
    *(
        Step(
            "class_number",
            str(number),
            when=f"{_MINED} and rock_class == '{name}'",
            symbol="S",
            title="Rock class as a number",
        )
        for number, name in enumerate(CLASSES, start=1)
    ),
    Step(
        "span_rate",
        "0.2 if span < 5 * m else 0.1 if span < 14 * m else 0.07 if separate_drifts else 0.12",
        when=_MINED,
        symbol="i",
        title="Rate of change of rock pressure with span",
        source="Table 6.2.2-1",
    ),
    Step(
        "load_height",
        "0.45 * m * 2 ** (class_number - 1) * (1 + span_rate * (span / m - 5))",
        when=_MINED,
        source="Eq. 6.2.2-2 and 6.2.2-3",
    ),
    Step(
        "shallow_limit",
        "2 * load_height if class_number <= 3 else 2.5 * load_height",
        when=_MINED,
        source="D.0.1",
    ),
    Step("load_cover"),
    Step(
        "load_regime",
        title="Very shallow up to a cover of hq, shallow from there to Hp, and deep beyond",
        when=_MINED,
        source="D.0.1 and D.0.2",
    ),
    Step("load_regime", title="This method is for deep cover only", when=f"not {_JTG}"),
    Step("vertical_load", "unit_weight * load_height", when=_DEEP, source="Eq. 6.2.2-1"),
    *_with_surcharge("vertical_load", "unit_weight * load_cover", _THIN, "Eq. D.0.2-1"),
    *_with_surcharge(
        "lateral_load",
        f"unit_weight * (load_cover + height / 2) * {_ACTIVE}",
        _THIN,
        "Eq. D.0.2-2",
        f"surcharge * {_ACTIVE}",
    ),
    Step(
        "slip_angle",
        "slip_friction_ratio * load_friction_angle",
        when=_SHALLOW,
        symbol="θ",
        unit="deg",
        title="Friction angle on the slip planes",
        source="Table D.0.2",
    ),
    Step(
        "wedge_slope",
        f"{_TAN_PHI} + sqrt(({_TAN_PHI} ** 2 + 1) * {_TAN_PHI} / ({_TAN_PHI} - tan(slip_angle)))",
        when=_SHALLOW,
        symbol="t_β",
        title="Slope of the side wedges, tan β",
        source="Eq. D.0.2-8",
    ),
    Step(
        "wedge_coefficient",
        f"(wedge_slope - {_TAN_PHI}) / (wedge_slope * (1 + wedge_slope * ({_TAN_PHI} "
        f"- tan(slip_angle)) + {_TAN_PHI} * tan(slip_angle)))",
        when=_SHALLOW,
        symbol="λ",
        title="Coefficient of lateral pressure",
        source="Eq. D.0.2-7",
    ),
    *_with_surcharge(
        "vertical_load",
        "unit_weight * load_cover * (1 - wedge_coefficient * load_cover * tan(slip_angle) / span)",
        _SHALLOW,
        "Eq. D.0.2-11",
    ),
    *_with_surcharge(
        "lateral_load",
        "unit_weight * load_cover * wedge_coefficient",
        _SHALLOW,
        "Eq. D.0.2-12",
        "surcharge * wedge_coefficient",
    ),
    Step(
        "vertical_load",
        "unit_weight * span * (1 - rmr / 100)",
        when="load_method == 'unal'",
        source="Unal (1983), in EM 1110-2-2901, 7-2c",
    ),
    Step(
        "vertical_load",
        "0.2 * MPa * sqrt(min(jn, 9)) / (3 * jr * q_value ** (1 / 3))",
        when="load_method == 'barton'",
        source="Barton, Lien & Lunde (1974), in EM 1110-2-2901, 7-2d",
    ),
    Step(
        "ground_factor",
        "0.3 if usace_ground == 'ordinary' else 0.6 if usace_ground == 'shatter-zone' "
        "else squeezing_load_ratio",
        when=_USACE,
        symbol="k_g",
        title="Height of the load over that of the tunnel",
        source=f"{_BOX}, items 1 to 3",
    ),
    Step(
        "basic_load",
        "ground_factor * unit_weight * height * (1.3 if blasted else 1)",
        when=_USACE,
        symbol="q_c",
        unit="kPa",
        title="Vertical load on a circle",
        source=f"{_BOX}, item 4",
    ),
    Step(
        "vertical_load",
        "1.5 * basic_load if horseshoe else basic_load",
        when=_USACE,
        source=f"{_BOX}, item 7",
    ),
    Step("lateral_load", "basic_load / 2", when=_USACE, source=f"{_BOX}, item 4"),
    Step(
        "lateral_load",
        "lateral_load_ratio * vertical_load",
        when=f"load_regime == 'deep' and not {_USACE}",
    ),
    *_with_surcharge(
        "lateral_load_bottom",
        "unit_weight * (load_cover + height) * wedge_coefficient",
        _SHALLOW,
        "Eq. D.0.2-12",
        "surcharge * wedge_coefficient",
    ),
    Step("lateral_load_bottom", "lateral_load", when="load_regime in ['deep', 'very-shallow']"),
)
# Our copy of these is damaged, and they are restored in part.
_RESTORED = {f"Eq. D.0.2-{number}" for number in (2, 7, 8, 11, 12)}
STEPS = tuple(attrs.evolve(step, confirmed=step.source not in _RESTORED) for step in _STEPS)
