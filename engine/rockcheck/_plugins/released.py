"""The built-in names of the first release. A user could never take these, so none gives way.

Do not add to them: a name that is missing here gives way to a user's, as every later one must.
"""

_NAMES = {
    "quantity": """
        biot block_thickness block_width bolt_capacity bolt_diameter bolt_length bolt_modulus
        bolt_slip bolt_spacing bq broken_radius cohesion contact_pressure
        critical_internal_pressure critical_internal_pressure_low critical_pressure
        custom_support_capacity custom_support_strain depth design_rrc dilatancy_broken
        dilatancy_softening dilation_angle disturbance disturbed_depth disturbed_modulus
        disturbed_poisson esr fenner_plastic_radius fenner_wall_displacement friction_angle
        governing_support ground_model gsi hb_a hb_mb hb_s height in_situ_stress
        install_convergence install_displacement install_distance intact_modulus intact_strength
        internal_pressure ldp lining_compressive_strength lining_gap lining_hoop_stress_inner
        lining_hoop_stress_outer lining_modulus lining_poisson lining_pressure lining_reinforced
        lining_tensile_strength lining_thickness mi modulus outer_radius peak_hoop_stress
        plastic_radius poisson pore_pressure radius residual_cohesion residual_friction_angle
        residual_hb_a residual_hb_mb residual_hb_s rock_class rock_cover rock_hoop_stress
        rock_mass_strength rrc rrc_as_published rrc_confinement rrc_elastic rrc_plastic_radius
        rrc_yield_pressure shear_modulus shotcrete_modulus shotcrete_poisson shotcrete_strength
        shotcrete_thickness slope_angle softening_alpha softening_modulus span stable
        steel_set_area steel_set_modulus steel_set_spacing steel_set_strength support_capacity
        support_demand support_pressure support_safety_factor support_stiffness
        ultimate_in_situ_stress unit_weight unsupported_displacement unsupported_plastic_radius
        usc_b wall_displacement wall_pressure wall_strain
    """,
    "key": "id chainage chainage_end rock support models rulesets cases factors based_on",
    "word": "abs acos asin atan cos exp false given log log10 max min pi sin sqrt tan true",
    "model": "convergence hoek_brown mohr_coulomb pressure_tunnel rrc seepage softening usc",
    "ruleset": "bolting china-road-tunnel confinement ground pressure-tunnel rrc support usace",
    "case": "EN1997-M2",
    "format": "csv html json junit markdown pdf text xlsx",
    "extension": ".csv .html .json .md .pdf .txt .xlsx .xml",
    "command": "check diff explain init list new-plugin risk schema size sweep verify",
}
RELEASED = {kind: frozenset(names.split()) for kind, names in _NAMES.items()}


def is_released(kind: str, name: str) -> bool:
    """Whether the first release had this name, for an input or result ("quantity") or the like."""
    return name in RELEASED.get(kind, ())
