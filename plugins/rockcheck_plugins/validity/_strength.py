"""Rock that a model takes to be stronger than it is: by a slip of unit, or once it has yielded."""

from collections.abc import Callable

from rockcheck import Caveat, Column, Flags, Message
from rockcheck_plugins._mechanics.strength import coulomb
from rockcheck_plugins.validity._models import AnyModel, is_circular_ground, takes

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


def _keeps_cohesion(
    unread_residual_cohesion: Flags,
    residual_cohesion: Column,
    cohesion: Column,
    wall_pressure: Column,
    critical_pressure: Column,
) -> Flags:
    yields = wall_pressure < critical_pressure
    return unread_residual_cohesion & (residual_cohesion < cohesion) & yields


def _keeps_friction(
    unread_residual_friction_angle: Flags,
    residual_friction_angle: Column,
    friction_angle: Column,
    wall_pressure: Column,
    critical_pressure: Column,
) -> Flags:
    yields = wall_pressure < critical_pressure
    return unread_residual_friction_angle & (residual_friction_angle < friction_angle) & yields


def _peak_is_kept(peak: str, when: Callable[..., Flags]) -> Caveat:
    residual = f"residual_{peak}"

    def keeps_it(model: AnyModel) -> bool:
        return is_circular_ground(model) and takes(model, peak) and not takes(model, residual)

    message = Message(
        "ground.residual-unread",
        "The rock yields, and {residual} says that it then loses strength, but every model of "
        "this section keeps {peak}. List the mohr_coulomb model, or give the residual value as "
        "{peak}.",
        residual=residual,
        peak=peak,
    )
    return Caveat("incomplete", message, when, on=keeps_it, about=residual)


OF_THE_STRENGTH = (
    _peak_is_kept("cohesion", _keeps_cohesion),
    _peak_is_kept("friction_angle", _keeps_friction),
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
