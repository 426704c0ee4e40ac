"""What `convergence` takes and gives besides the ground model's own inputs and results."""

import math

import attrs

from rockcheck import Column, Quantity, Texts
from rockcheck_plugins import vocabulary
from rockcheck_plugins._mechanics.columns import omissible
from rockcheck_plugins._quantities.subjects import SUPPORT


@attrs.frozen
class SupportInputs:
    install_displacement: Column = Quantity(
        "m",
        "Wall displacement at which the support starts to work",
        at_least=0,
        usual=(1e-5, 0.8),
        credible=(0, 3),
        slip="mm",
        label="Given displacement at installation",
        symbol="u_given",
        shown_in="mm",
        headers=("Displacement at installation", "支护前位移"),
    ).field(optional=True)
    install_distance: Column = Quantity(
        "m",
        "Distance behind the face at which the support starts to work",
        at_least=0,
        usual=(0.1, 100),
        slip="mm",
        yields_to="install_displacement",
        label="Distance behind the face",
        symbol="x_0",
        headers=("Installation distance", "支护距掌子面距离"),
        proposed_for=(
            "Distance from face",
            "Distance to face",
            "Unsupported length",
            "距掌子面距离",
        ),
    ).field(optional=True)
    ldp: Texts = Quantity(
        "",
        "Longitudinal displacement profile that turns install_distance into a displacement",
        kind="text",
        choices=("vlachopoulos", "panet", "chern"),
        label="Displacement profile",
    ).field(default="vlachopoulos")

    shotcrete_thickness: Column = vocabulary.SHOTCRETE_THICKNESS.field(optional=True)
    shotcrete_modulus: Column = Quantity(
        "MPa",
        "Young's modulus of the shotcrete",
        above=0,
        usual=(1000, 60_000),
        credible=(100, 200_000),
        slip="GPa",
        label="Shotcrete modulus",
        symbol="E_sc",
        shown_in="GPa",
        headers=(
            "Shotcrete Young's modulus",
            "Shotcrete elastic modulus",
            "喷射混凝土弹性模量",
            "喷砼弹性模量",
        ),
    ).field(optional=True)
    shotcrete_poisson: Column = Quantity(
        "",
        "Poisson's ratio of the shotcrete",
        at_least=0,
        at_most=0.5,
        usual=(0.1, 0.35),
        label="Poisson's ratio of the shotcrete",
        symbol="ν_sc",
        headers=("Shotcrete Poisson's ratio", "喷射混凝土泊松比", "喷砼泊松比"),
    ).field(optional=True)
    shotcrete_strength: Column = Quantity(
        "MPa",
        "Compressive strength of the shotcrete",
        above=0,
        usual=(1, 120),
        credible=(0, 300),
        slip="kPa",
        label="Shotcrete strength",
        symbol="f_sc",
        headers=(
            "Shotcrete compressive strength",
            "Shotcrete UCS",
            "喷射混凝土抗压强度",
            "喷砼抗压强度",
        ),
        proposed_for=("喷射混凝土强度", "喷砼强度"),
    ).field(optional=True)

    steel_set_area: Column = Quantity(
        "m2",
        "Cross-section of one steel set; 0 for none",
        at_least=0,
        usual=(3e-4, 0.06),
        credible=(0, 0.5),
        slip="cm2",
        label="Steel set area",
        symbol="A_s",
        shown_in="cm2",
        headers=("Steel rib area", "钢架截面积", "钢架截面面积"),
        subject=SUPPORT,
    ).field(optional=True)
    steel_set_spacing: Column = vocabulary.STEEL_SET_SPACING.field(optional=True)
    steel_set_modulus: Column = Quantity(
        "MPa",
        "Young's modulus of the steel sets",
        above=0,
        usual=(20_000, 250_000),
        credible=(1000, 1e6),
        slip="GPa",
        label="Steel set modulus",
        symbol="E_s",
        shown_in="GPa",
        headers=("Steel set Young's modulus", "钢架弹性模量"),
    ).field(optional=True)
    steel_set_strength: Column = Quantity(
        "MPa",
        "Yield strength of the steel sets",
        above=0,
        usual=(100, 1000),
        credible=(0, 2500),
        slip="kPa",
        label="Steel set strength",
        symbol="f_y",
        headers=("Steel set yield strength", "钢架屈服强度"),
    ).field(optional=True)

    bolt_length: Column = vocabulary.BOLT_LENGTH.field(optional=True)
    bolt_spacing: Column = vocabulary.BOLT_SPACING.field(optional=True)
    bolt_lesser_spacing: Column = omissible(
        vocabulary.BOLT_LESSER_SPACING.field(optional=True), math.nan
    )
    bolt_diameter: Column = Quantity(
        "m",
        "Diameter of a bolt",
        above=0,
        usual=(0.008, 0.12),
        credible=(0, 0.5),
        slip="mm",
        label="Bolt diameter",
        symbol="d_b",
        shown_in="mm",
        headers=("Bolt dia", "Rock bolt dia", "Rock bolt diameter", "锚杆直径"),
        notations=("Φ{bolt_diameter:mm}",),
    ).field(optional=True)
    bolt_modulus: Column = Quantity(
        "MPa",
        "Young's modulus of the bolts",
        above=0,
        usual=(20_000, 250_000),
        credible=(1000, 1e6),
        slip="GPa",
        label="Bolt modulus",
        symbol="E_b",
        shown_in="GPa",
        headers=("Bolt Young's modulus", "锚杆弹性模量"),
    ).field(optional=True)
    bolt_capacity: Column = vocabulary.BOLT_CAPACITY.field(optional=True)
    bolt_slip: Column = Quantity(
        "m/MN",
        "Give of a bolt's anchor and plate per unit of load, Q",
        at_least=0,
        usual=(0.001, 2),
        credible=(0, 10),
        slip="mm/MN",
        label="Give of the anchor",
        symbol="Q_b",
    ).field(optional=True)

    custom_support_capacity: Column = Quantity(
        "MPa",
        "Capacity of a support given directly; 0 for none",
        at_least=0,
        usual=(0.005, 15),
        credible=(0, 100),
        slip="kPa",
        label="Capacity of the custom support",
        symbol="p_custom",
        shown_in="kPa",
        subject=SUPPORT,
    ).field(optional=True)
    custom_support_strain: Column = Quantity(
        "%",
        "Wall strain that takes that support to its capacity",
        above=0,
        usual=(0.03, 20),
        label="Strain of the custom support",
        symbol="ε_custom",
    ).field(optional=True)


@attrs.frozen
class SupportResults:
    wall_pressure: Column = vocabulary.WALL_PRESSURE.field()
    support_capacity: Column = Quantity(
        "MPa",
        "Support pressure at which the first element yields",
        label="Support capacity",
        symbol="p_max",
        shown_in="kPa",
    ).field()
    support_demand: Column = Quantity(
        "MPa",
        "Pressure at which the elastic support line meets the ground curve",
        label="Demand on the support",
        symbol="p_d",
        shown_in="kPa",
    ).field()
    support_safety_factor: Column = Quantity(
        "",
        "Capacity of the support over the demand on it; no value without a support",
        label="Safety factor of the support",
        symbol="F",
    ).field(optional=True)
    support_stiffness: Column = Quantity(
        "MPa/m", "Stiffness of all the support together", label="Support stiffness", symbol="k"
    ).field()
    governing_support: Texts = Quantity(
        "", "The element that yields first", kind="text", label="Governing element"
    ).field()
    install_convergence: Column = Quantity(
        "m",
        "Wall displacement when the support starts to work",
        label="Displacement at installation",
        symbol="u_0",
        shown_in="mm",
    ).field(optional=True)
    unsupported_displacement: Column = Quantity(
        "m",
        "Wall displacement with no support",
        label="Unsupported displacement",
        symbol="u_max",
        shown_in="mm",
    ).field(optional=True)
    unsupported_plastic_radius: Column = Quantity(
        "m", "Plastic radius with no support", label="Unsupported plastic radius", symbol="R_max"
    ).field(optional=True)
