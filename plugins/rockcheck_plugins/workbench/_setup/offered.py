"""What a project may use. An empty project tells that, even while the real one is refused."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import rockcheck
from rockcheck import Audit, pages
from rockcheck_plugins.workbench._folder import outside


class Offered:
    def __init__(self, folder: Path, plugins: Sequence[Path]) -> None:
        self._folder, self._plugins = folder, plugins

    def audit_of(self, data: Mapping[str, Any]) -> Audit:
        """Of a project that has only this data, and else one bare section."""
        return rockcheck.check(
            {"format": 1, "section": [{"id": "1"}], **data},
            plugins=self._plugins,
            before_reading=lambda path: outside(self._folder, path),
        )

    @cached_property
    def bases(self) -> dict[str, str]:
        """The title of each design basis, by id."""
        return {one["id"]: one["title"] for one in self._with_bases.record["design_bases"]}

    @cached_property
    def rulesets(self) -> dict[str, str]:
        record = self.audit_of({"defaults": {"rulesets": self._names("ruleset")}}).record
        return {one["id"]: one["title"] for one in record["provenance"]["rulesets"]}

    @cached_property
    def models(self) -> dict[str, str]:
        sections = [{"id": name, "models": [name]} for name in self._names("model")]
        found = self.audit_of({"section": sections}).record["models"]
        return {name: one["title"] for name, one in found.items()}

    @cached_property
    def hazards(self) -> Mapping[str, str]:
        found: Mapping[str, str] = self._bare.record["hazards"]
        return found

    @cached_property
    def terms(self) -> dict[str, pages.Term]:
        return pages.terms(self._with_bases)

    @cached_property
    def _bare(self) -> Audit:
        return self.audit_of({})

    @cached_property
    def _with_bases(self) -> Audit:
        sections = [{"id": name, "design_basis": name} for name in self._names("basis")]
        return self.audit_of({"section": sections}) if sections else self._bare

    def _names(self, kind: str) -> list[str]:
        plugins = self._bare.record["provenance"]["plugins"]
        return [name for one in plugins for name in one["contributions"].get(kind, ())]
