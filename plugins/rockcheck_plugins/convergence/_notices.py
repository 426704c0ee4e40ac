"""What makes a supported section incomplete, and what a checker should know about it."""

import numpy as np

from rockcheck import Column, Flags, Message, Notice, Texts
from rockcheck_plugins.convergence._ldp import PANET_LIMIT
from rockcheck_plugins.convergence._supports import ELEMENTS, Element


def _lacking(element: Element, name: str) -> Notice:
    needs = tuple(dict.fromkeys((name, element.needs[0], *element.triggers)))

    def when(*columns: Column) -> Flags:
        missing = np.isnan(columns[0])
        if not missing.any():
            return missing
        return missing & element.wanted(dict(zip(needs, columns, strict=True)))

    message = Message(
        "convergence.half-specified",
        "the support is half specified: give {name}, or set {size} = 0 for no {element}",
        name=name,
        size=element.needs[0],
        element=element.words,
    )
    return Notice(message, when, needs=needs)


def _no_start(
    support_capacity: Column, install_displacement: Column, install_distance: Column
) -> Flags:
    return np.isnan(install_displacement) & np.isnan(install_distance) & ~(support_capacity <= 0)


def _no_final_convergence(
    support_capacity: Column, install_distance: Column, install_convergence: Column
) -> Flags:
    return np.isnan(install_convergence) & ~np.isnan(install_distance) & (support_capacity > 0)


def _no_ground_curve(
    support_capacity: Column, install_convergence: Column, support_demand: Column
) -> Flags:
    return np.isnan(support_demand) & ~np.isnan(install_convergence) & (support_capacity > 0)


INVALID = (
    *(_lacking(element, name) for element in ELEMENTS for name in element.needs),
    Notice(
        Message(
            "convergence.no-bore",
            "shotcrete_thickness fills the opening: make it less than radius (is it in mm?)",
        ),
        lambda shotcrete_thickness, radius: shotcrete_thickness >= radius,
    ),
    Notice(
        Message(
            "convergence.no-start",
            "the support has no start: give install_distance or install_displacement",
        ),
        _no_start,
    ),
    Notice(
        Message(
            "convergence.no-final-displacement",
            "the unsupported ground has no equilibrium, or none that its model covers, so "
            "install_distance cannot be turned into a displacement: give install_displacement",
        ),
        _no_final_convergence,
    ),
    Notice(
        Message(
            "convergence.no-ground-curve",
            "the ground model gave no displacement on the way to the equilibrium: "
            "check its inputs, or choose another ground_model",
        ),
        _no_ground_curve,
    ),
)


def _bolts_not_counted(bolt_length: Column, bolt_modulus: Column, bolt_slip: Column) -> Flags:
    return (bolt_length > 0) & np.isnan(bolt_modulus) & np.isnan(bolt_slip)


def _both_starts(install_displacement: Column, install_distance: Column) -> Flags:
    return ~np.isnan(install_displacement) & ~np.isnan(install_distance)


def _beyond_panet(
    ldp: Texts,
    install_displacement: Column,
    install_convergence: Column,
    unsupported_plastic_radius: Column,
    radius: Column,
) -> Flags:
    by_distance = np.isnan(install_displacement) & ~np.isnan(install_convergence)
    large = by_distance & (unsupported_plastic_radius > PANET_LIMIT * radius)
    return np.asarray(large & (ldp == "panet"))


def _overloaded(element: Element) -> Notice:
    def when(support_safety_factor: Column, governing_support: Texts) -> Flags:
        yields = support_safety_factor < 1
        return np.asarray(yields & (governing_support == element.name)) if yields.any() else yields

    return Notice(
        Message(
            "convergence.overloaded",
            "the first element to yield is the {element}",
            element=element.words,
        ),
        when,
    )


CAUTIONS = (
    *map(_overloaded, ELEMENTS),
    Notice(
        Message(
            "convergence.bolts-not-counted",
            "the bolts give no support in convergence and serve the bolting rules alone: to count "
            "them, give bolt_modulus, bolt_slip, bolt_diameter, bolt_capacity and bolt_spacing",
        ),
        _bolts_not_counted,
    ),
    Notice(
        Message(
            "convergence.no-support",
            "no support is given, so the ground is unsupported and there is no safety factor: give "
            "shotcrete, steel sets, bolts or a custom support, or list the ground model itself",
        ),
        lambda support_capacity: support_capacity == 0,
    ),
    Notice(
        Message(
            "convergence.starts-too-late",
            "the support starts after the ground has stopped moving, so it carries no load and its "
            "safety factor is infinite: check install_displacement or install_distance",
        ),
        lambda support_safety_factor: np.isinf(support_safety_factor),
    ),
    Notice(
        Message(
            "convergence.two-starts",
            "install_displacement is used and install_distance is not: give only one",
        ),
        _both_starts,
    ),
    Notice(
        Message(
            "convergence.beyond-panet",
            "the unsupported plastic radius is over {most:g} radii, where Panet's profile "
            'understates the load on the support: use ldp = "vlachopoulos"',
            most=PANET_LIMIT,
        ),
        _beyond_panet,
    ),
)
