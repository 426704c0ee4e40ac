"""Holding the sections of a report to those recomputed, one at a time."""

from collections.abc import Iterable, Set
from typing import Any

import numpy as np
import orjson

from rockcheck._audit.overview import Overview
from rockcheck._base.language import Message, label
from rockcheck._judge.judgement import Verdict
from rockcheck._resolve.origins import Layer
from rockcheck._review.checks import CheckComparison
from rockcheck._review.compare import MISSING, Data, labels_of, same
from rockcheck._review.corrected import corrected_names
from rockcheck._review.facts import REMARK_KEYS, Facts
from rockcheck._review.hazards import HazardComparison
from rockcheck._review.redirected import mended
from rockcheck._review.results import PARTS, ModelComparison
from rockcheck._review.stored import Report

_APART = REMARK_KEYS | {
    "verdict",
    "governing_case",
    "inputs",
    "origins",
    "unchecked",
    "checks",
    *PARTS,
}


class SectionComparison:
    """Also gathers what the report's totals must be, if its sections are as they should be.

    `verdicts` are the report's, by row, and `checks` counts those that are judged otherwise now.
    """

    def __init__(self, report: Report, overview: Overview, facts: Facts) -> None:
        self.verdicts = overview.judgement.verdicts.copy()
        self.checks = CheckComparison(overview, report.heading["rules"], facts)
        self.table_values_differ = False
        self._report, self._overview, self._facts = report, overview, facts
        self._release, self._hazards = (
            facts.release,
            HazardComparison(overview, report.heading, facts),
        )
        self._other_governing: list[tuple[int, Any, Any]] = []

    def run(self, fresh_lines: Iterable[bytes]) -> None:
        report, differences = self._report, self._facts.differences
        overview = self._overview
        ids = overview.project.schedule.ids[overview.rows.section].tolist()
        cases = [plan.case.name if plan.case else None for plan in overview.rows.plans]
        names = labels_of(
            zip(ids, (cases[plan] for plan in overview.rows.plan.tolist()), strict=True)
        )
        stored_names = mended(list(report.entries), names) if report.code_page else report.entries
        entries = dict(zip(stored_names, report.entries.values(), strict=True))
        if entries.keys() == set(names) and list(entries) != names:
            differences.add(Message("verify.order", "The sections are in another order."))
        if len(entries) != len(report.entries):
            self._facts.differ("", len(report.entries), len(names), "sections")
        for row, (name, fresh) in enumerate(zip(names, fresh_lines, strict=True)):
            entry = entries.pop(name, None)
            if entry is None:
                text = Message(
                    "verify.section-removed", "section {name}: only in the project", name=name
                )
                differences.add(text)
                continue
            line = report.line(entry)
            if line != fresh:
                then, now = report.section(entry, line), orjson.loads(fresh)
                with report.checked(entry, then):
                    whole = mended(then, now) if report.code_page else then
                    self._section(row, _place(name), whole, now)
        for name in entries:
            differences.add(
                Message("verify.section-added", "section {name}: only in the report", name=name)
            )
        self._governing_cases(names)

    def _governing_cases(self, names: list[str]) -> None:
        """An earlier release may have chosen another case, but only one with the worst verdict."""
        if not self._other_governing:
            return
        overview, section = self._overview, self._overview.rows.section
        worst = np.zeros(overview.project.schedule.ids.size, np.int8)
        np.maximum.at(worst, section, self.verdicts)
        rows = np.flatnonzero(self.verdicts == worst[section]).tolist()
        able = {(int(section[row]), overview.case(row)) for row in rows}
        for row, was, now in self._other_governing:
            if self._release.earlier and isinstance(was, str) and (int(section[row]), was) in able:
                self._facts.reword(_place(names[row]), "governing_case", was, now)
            else:
                self._facts.differ(_place(names[row]), was, now, "governing_case")

    def _section(self, row: int, place: str, then: Data, now: Data) -> None:
        facts = self._facts
        self.verdicts[row] = Verdict[then["verdict"].upper()]
        facts.fields("sections", place, then, now, skip=_APART)
        models = ModelComparison(place, then, now, facts)
        corrected = corrected_names(self._overview, row, then, now, models, facts)
        self._inputs(row, place, then, now, corrected)
        models.hold(corrected)
        self._hazards.hold(row, place, then, now)
        facts.remarks("sections", place, then, now, follow_other_results=bool(corrected))
        self.checks.hold(row, place, then, now, corrected)
        # A later release may give another verdict, but the report's must follow from its checks.
        due = self._verdict_of(row, then) if self._release.earlier else now["verdict"]
        facts.differ(place, then["verdict"], due, "verdict")
        if then.get("governing_case", MISSING) != now["governing_case"]:
            pair = then.get("governing_case", MISSING), now["governing_case"]
            self._other_governing.append((row, *pair))

    def _verdict_of(self, row: int, section: Data) -> str:
        statuses = {check["status"] for check in section["checks"]}
        doubted = "warn" in statuses or section.get("cautions")
        if "fail" in statuses or (self._overview.judgement.strict and doubted):
            return "fail"
        unjudged = statuses & {"incomplete", "error"} or section.get("problems")
        return "incomplete" if unjudged or self._hazards.lacks_demanded(row, section) else "pass"

    def _inputs(self, row: int, place: str, then: Data, now: Data, corrected: Set[str]) -> None:
        stored = then["inputs"] | {k: v for k, v in now["inputs"].items() if k in corrected}
        codes = self._overview.judgement.resolved.columns.codes
        absent = (name for name in now["inputs"] if name not in stored)
        added = [name for name in absent if self._is_added_input(name, codes[name].item(row))]
        self._facts.added_names.update(dict.fromkeys(added))
        inputs, origins = (_without(now[key], added) for key in ("inputs", "origins"))
        if stored != inputs:
            self._facts.differ(place, stored, inputs, "inputs")
            self.table_values_differ |= any(
                not same(stored.get(name), value) and self._is_from_table(name, row)
                for name, value in inputs.items()
            )
        said = then.get("origins", MISSING)
        if isinstance(said, dict):  # A corrected model may give results where it gave none.
            said = {name: origins[name] for name in origins if name in corrected} | said
        if not isinstance(said, dict) or said.keys() != origins.keys():
            self._facts.differ(place, said, origins, "origins")
        elif said != origins:
            for name in (name for name in said if said[name] != origins[name]):
                self._facts.reword(place, f"origins.{name}", said[name], origins[name])

    def _is_from_table(self, name: str, row: int) -> bool:
        columns, project = self._overview.judgement.resolved.columns, self._overview.project
        if columns.origins[columns.codes[name][row]].layer != Layer.SECTION:
            return False
        return project.schedule.locate(int(self._overview.rows.section[row]))[0] != project.file

    def _is_added_input(self, name: str, origin_code: int) -> bool:
        """Whether it comes from a default, derivation or model that the release did not have."""
        columns, release = self._overview.judgement.resolved.columns, self._release
        origin = columns.origins[origin_code]
        if not release.earlier or origin.kind == "given":
            return False
        if name not in release.inputs:
            return name not in self._report.heading["units"]
        if origin.kind == "default":
            return name in release.amended.defaulted
        return origin.kind == "derived" and any(
            f"{name} from {source}" not in release.derivations for source in origin.sources
        )


def _place(name: str) -> str:
    return label("section {name}", name=name)


def _without(data: Data, names: list[str]) -> Data:
    return {key: value for key, value in data.items() if key not in names} if names else data
