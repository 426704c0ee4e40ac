"""Rock far too strong for its stiffness: most often a strength in kPa, read as MPa."""

from rockcheck import Caveat, Column, Flags, Message
from rockcheck_plugins._mechanics.strength import coulomb
from rockcheck_plugins.validity._models import takes

# The modulus of rock is some hundreds of times its compressive strength.
_LEAST_MODULUS_RATIO = 40.0
# MPa. Weaker ground may be a soil, whose ratio can be as low, and no slip of unit gives so little.
_LEAST_STRENGTH = 2.0


def _too_strong(rock_mass_strength: Column, modulus: Column) -> Flags:
    strength = rock_mass_strength
    return (strength >= _LEAST_STRENGTH) & (modulus < _LEAST_MODULUS_RATIO * strength)


def _too_cohesive(cohesion: Column, friction_angle: Column, modulus: Column) -> Flags:
    return _too_strong(coulomb(cohesion, friction_angle)[1], modulus)


def _say_too_cohesive(cohesion: float, modulus: float) -> str:
    return Message(
        "rock.cohesion-in-kpa",
        "A cohesion of {cohesion:g} MPa is far too strong for a modulus of {modulus:g} MPa. "
        "If the cohesion is in kPa, or the modulus in GPa, write that unit.",
        cohesion=cohesion,
        modulus=modulus,
    )


OF_THE_STRENGTH = (
    Caveat(
        "caution",
        Message(
            "rock.cohesion-in-kpa",
            "The cohesion is far too strong for the modulus. "
            "If the cohesion is in kPa, or the modulus in GPa, write that unit.",
        ),
        _too_cohesive,
        on=lambda model: takes(model, "cohesion") and takes(model, "modulus"),
        detail=_say_too_cohesive,
    ),
    Caveat(
        "caution",
        Message(
            "rock.strength-in-kpa",
            "rock_mass_strength is far too high for the modulus. If it, or the cohesion or "
            "intact_strength behind it, is in kPa, or the modulus in GPa, write that unit.",
        ),
        _too_strong,
        on=lambda model: (
            takes(model, "modulus")
            and (takes(model, "rock_mass_strength") or takes(model, "hb_mb"))
        ),
    ),
)
