"""Helpers for the tests of a plugin, a ruleset or a design basis."""

from rockcheck.testing._conformance import check_model
from rockcheck.testing._requirements import check_requirement
from rockcheck.testing._rules import check_rule
from rockcheck.testing._steps import check_derivation

__all__ = ["check_derivation", "check_model", "check_requirement", "check_rule"]
