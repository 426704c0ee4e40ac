"""Helpers for the tests of a plugin or a ruleset."""

from rockcheck.testing._conformance import check_model
from rockcheck.testing._rules import check_rule

__all__ = ["check_model", "check_rule"]
