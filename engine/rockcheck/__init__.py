"""Design checks for rock tunnels. The names here, and `rockcheck.testing`, are the public API."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rockcheck._audit.audit import Audit
    from rockcheck._audit.section import Check, Section
    from rockcheck._base.language import Message
    from rockcheck._base.problems import InputError
    from rockcheck._base.units import WaterUnit
    from rockcheck._declare.caveat import Caveat
    from rockcheck._declare.columns import Column, Flags, Texts
    from rockcheck._declare.contributions import (
        Criterion,
        Derivation,
        Function,
        Hazard,
        Measure,
        ReportFormat,
    )
    from rockcheck._declare.figure import Figure, ResultTable, Series
    from rockcheck._declare.measurement import Measurement
    from rockcheck._declare.model import Condition, Model, ModelFamily, Notice, Profile
    from rockcheck._declare.quantity import Quantity, Subject
    from rockcheck._declare.safeguards import Assumption, Grading, Load
    from rockcheck._declare.step import Step
    from rockcheck._declare.stock import Stock
    from rockcheck._declare.table import Named, Table
    from rockcheck._pipeline import check
    from rockcheck._plugins.hooks import hookimpl
    from rockcheck._review.changes import Change, Comparison
    from rockcheck._review.diff import diff
    from rockcheck._review.verify import Verification, verify
    from rockcheck._solve.progress import Cancelled
    from rockcheck._starter.survey import Survey, survey
    from rockcheck._studies.api import StudyResult, risk, size, sweep

__all__ = [
    "Assumption",
    "Audit",
    "Cancelled",
    "Caveat",
    "Change",
    "Check",
    "Column",
    "Comparison",
    "Condition",
    "Criterion",
    "Derivation",
    "Figure",
    "Flags",
    "Function",
    "Grading",
    "Hazard",
    "InputError",
    "Load",
    "Measure",
    "Measurement",
    "Message",
    "Model",
    "ModelFamily",
    "Named",
    "Notice",
    "Profile",
    "Quantity",
    "ReportFormat",
    "ResultTable",
    "Section",
    "Series",
    "Step",
    "Stock",
    "StudyResult",
    "Subject",
    "Survey",
    "Table",
    "Texts",
    "Verification",
    "WaterUnit",
    "check",
    "diff",
    "hookimpl",
    "risk",
    "size",
    "survey",
    "sweep",
    "verify",
]

_HOMES = {
    "_audit.audit": ("Audit",),
    "_audit.section": ("Check", "Section"),
    "_declare.caveat": ("Caveat",),
    "_declare.columns": ("Column", "Flags", "Texts"),
    "_declare.contributions": (
        "Criterion",
        "Derivation",
        "Function",
        "Hazard",
        "Measure",
        "ReportFormat",
    ),
    "_declare.figure": ("Figure", "ResultTable", "Series"),
    "_declare.measurement": ("Measurement",),
    "_declare.model": ("Condition", "Model", "ModelFamily", "Notice", "Profile"),
    "_declare.quantity": ("Quantity", "Subject"),
    "_declare.safeguards": ("Assumption", "Grading", "Load"),
    "_declare.step": ("Step",),
    "_declare.stock": ("Stock",),
    "_declare.table": ("Named", "Table"),
    "_base.language": ("Message",),
    "_pipeline": ("check",),
    "_plugins.hooks": ("hookimpl",),
    "_base.problems": ("InputError",),
    "_base.units": ("WaterUnit",),
    "_review.changes": ("Change", "Comparison"),
    "_review.diff": ("diff",),
    "_review.verify": ("Verification", "verify"),
    "_solve.progress": ("Cancelled",),
    "_starter.survey": ("Survey", "survey"),
    "_studies.api": ("StudyResult", "risk", "size", "sweep"),
}

if not TYPE_CHECKING:
    # Imported on first use, so that `rockcheck --help` does not wait for NumPy.
    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"rockcheck.{module}"), name)
        raise AttributeError(f"module 'rockcheck' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
