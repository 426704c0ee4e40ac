"""The weight of the ground above a tunnel, from a borehole log with a row for each layer."""

from importlib.resources import files

from rockcheck import hookimpl
from rockcheck_borehole.model import layered_ground


@hookimpl
def rockcheck_models():
    return [layered_ground]


@hookimpl
def rockcheck_rulesets():
    return [files(__name__) / "layers.toml"]
