"""The support chart of the Q-system.

The chart is NGI's (Using the Q-system, 2025, Fig. 4-1). Its boundaries are as Miqueas Quintanilla
Ventura digitised them for RockMassPy (MIT licence), to about 0.02 of a decade.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from rockcheck import (
    Assumption,
    Column,
    Derivation,
    Figure,
    Flags,
    Function,
    Message,
    Quantity,
    Series,
    Step,
)

_SOURCE = "NGI, Using the Q-system (2025), Fig. 4-1, as digitised by M. Quintanilla Ventura"
_OFF_THE_CHART = 9
_DRAWN_TO = 0.02  # of a decade

# Points are (log10 Q, log10 span/ESR). Above or to the left of each line, the support is heavier.
_UNSUPPORTED = (
    (-1.029, 0), (-0.561, 0.164), (0.525, 0.561), (1.054, 0.764), (1.438, 0.905), (3, 1.481),
)  # fmt: skip
_START_OF_CATEGORY = {
    3: ((1.438, 0.905), (1.998, 1.626)),
    4: ((-0.561, 0.164), (-0.343, 0.348), (0, 0.626), (0.699, 1.140), (0.943, 1.309),
        (1.316, 1.545), (1.604, 1.743)),
    5: ((-1.646, 0), (-1.389, 0.117), (-0.997, 0.326), (-0.417, 0.696), (0.662, 1.429),
        (1.122, 1.705), (1.491, 1.897)),
    6: ((-2.245, 0), (-1.999, 0.116), (-1.662, 0.300), (-1.408, 0.449), (-0.402, 1.069),
        (-0.007, 1.342), (0.490, 1.650), (0.777, 1.808)),
    7: ((-3, 0.014), (-2.406, 0.273), (-1.997, 0.484), (-1.743, 0.599), (-1.025, 0.990),
        (-0.851, 1.092), (-0.568, 1.279), (0.005, 1.669)),
    8: ((-3, 0.600), (-2.452, 0.828), (-2.012, 0.995), (-1.398, 1.219), (-1.008, 1.373),
        (-0.515, 1.576)),
    _OFF_THE_CHART: ((-3, 1.130), (-0.515, 1.576), (0.005, 1.669), (0.777, 1.808),
                     (1.491, 1.897), (1.998, 1.928), (2.967, 2), (3, 2)),
}  # fmt: skip
# Q and the spacing of the bolts, in m.
_SPRAYED = (
    (0.01, 1),
    (0.04, 1.2),
    (0.1, 1.3),
    (0.4, 1.5),
    (1, 1.7),
    (4, 2.1),
    (10, 2.3),
    (20, 2.5),
)
_UNSPRAYED = ((4, 1.6), (10, 2), (40, 3), (100, 4))

Q_SUPPORT_CATEGORY = Quantity(
    "",
    "Category of the Q-system's support chart, from 1 (no support) to 8; 9 is off the chart",
    at_least=1,
    at_most=_OFF_THE_CHART,
    label="Category of the Q support chart",
    symbol="n_Q",
)


def _is_beyond(line: tuple[tuple[float, float], ...], x: Column, y: Column) -> Flags:
    qualities, spans = np.transpose(line)
    return np.asarray(y > np.interp(x, qualities, spans, left=-np.inf, right=np.inf))


def support_category(q_value: Column, span: Column, esr: Column | None = None) -> Column:
    """A Q above the chart's, or a span below, is taken at its edge. With no ESR, it is 1."""
    x = np.minimum(np.log10(q_value), 3)
    y = np.maximum(np.log10(span / np.nan_to_num(np.array(esr, dtype=float), nan=1)), 0)
    category = np.where(_is_beyond(_UNSUPPORTED, x, y), 2.0, 1.0)
    for number, line in _START_OF_CATEGORY.items():
        category = np.where((category > 1) & _is_beyond(line, x, y), number, category)
    return np.where(np.isnan(x + y), np.nan, category)


def _chart(section: Mapping[str, Any], every: Mapping[str, Any]) -> Figure:
    def placed(label: str, values: Mapping[str, Any]) -> Series:
        esr = np.nan_to_num(values.get("esr", 1.0), nan=1.0)
        points = np.log10(np.column_stack([values["q_value"], values["span"] / esr]))
        # Sections that would be drawn on one spot are drawn once.
        _, distinct = np.unique(np.round(points / _DRAWN_TO), axis=0, return_index=True)
        return Series(label, *points[distinct].T, style="points")

    lines = [Series(Message("", "Support is needed above"), *np.transpose(_UNSUPPORTED))]
    for number, line in _START_OF_CATEGORY.items():
        above = Message("", "Category {number} above", number=number)
        label = Message("", "Off the chart above") if number == _OFF_THE_CHART else above
        lines.append(Series(label, *np.transpose(line), style="line" if number % 2 else "dashed"))
    own = Message("", "This section: category {number:.0f}", number=section["q_support_category"])
    return Figure(
        title=Message("", "Q support chart, after NGI"),
        x_label=Message("", "log₁₀ Q"),
        y_label=Message("", "log₁₀ (span in m / ESR)"),
        series=[*lines, placed(Message("", "All sections"), every), placed(own, section)],
    )


def _bolt_spacing(q_value: Column, shotcrete_thickness: Column) -> Column:
    """Shotcrete never narrows the spacing, nor does the lack of it widen it."""
    sprayed, unsprayed = (
        np.interp(np.log10(q_value), np.log10(q), spacing)
        for q, spacing in (np.transpose(_SPRAYED), np.transpose(_UNSPRAYED))
    )
    in_good_rock = q_value > _SPRAYED[-1][0]
    return np.where(
        in_good_rock,
        unsprayed,
        np.where(shotcrete_thickness > 0, sprayed, np.minimum(sprayed, unsprayed)),
    )


CATEGORY_FROM_THE_CHART = Derivation(
    target="q_support_category",
    compute=support_category,
    source=_SOURCE,
    context=("q_value", "span", "esr"),
    steps=[Step("q_support_category", source=_SOURCE)],
    figure=_chart,
)
CATEGORY_IS_THE_CHARTS = Assumption(
    input="q_support_category",
    flatters="low",
    bound=support_category,
    advice=Message("", "Remove q_support_category, to have it read from the chart."),
)
CHART_BOLT_SPACING = Function(
    name="q_chart_bolt_spacing",
    compute=_bolt_spacing,
    takes=("", "m"),
    gives="m",
    description="Bolt spacing of the Q support chart, for a Q and a thickness of shotcrete",
    symbol="s_Q",
)
