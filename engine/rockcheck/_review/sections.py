"""Holding the sections of a report to those recomputed, one at a time."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

import numpy as np
import orjson

from rockcheck._audit.overview import Overview
from rockcheck._base.language import Message, declared, label
from rockcheck._judge.judgement import Verdict
from rockcheck._read.conditions import RUN
from rockcheck._resolve.origins import Layer
from rockcheck._review.compare import MISSING, WORDS, Data, checks_of, labels_of, same
from rockcheck._review.facts import REMARK_KEYS, Facts, at
from rockcheck._review.quoting import recognised
from rockcheck._review.redirected import mended
from rockcheck._review.stored import Report

_APART = REMARK_KEYS | {"verdict", "governing_case", "inputs", "origins", "results", "checks"}
_DECIDED = ("pass", "warn", "fail", "waived", "not_applicable")


class SectionComparison:
    """Also gathers what the report's totals must be, if its sections are as they should be.

    `verdicts` are the report's, by row. `surplus` is how many more checks it has than the
    recomputation, by rule and status.
    """

    def __init__(self, report: Report, overview: Overview, fresh: Data, facts: Facts) -> None:
        self.verdicts = overview.judgement.verdicts.copy()
        self.surplus: Counter[tuple[str, str]] = Counter()
        self.table_values_differ = False
        self._report, self._overview, self._fresh, self._facts = report, overview, fresh, facts
        self._release = facts.release
        self._rejudged = np.zeros(overview.project.schedule.ids.size, bool)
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
        for row, was, now in self._other_governing:
            if not self._rejudged[self._overview.rows.section[row]]:
                self._facts.differ(_place(names[row]), was, now, "governing_case")

    def _section(self, row: int, place: str, then: Data, now: Data) -> None:
        facts = self._facts
        self.verdicts[row] = Verdict[then["verdict"].upper()]
        facts.fields("sections", place, then, now, skip=_APART)
        facts.remarks("sections", place, then, now)
        self._inputs(row, place, then, now)
        if self._is_corrected(place, then, now):
            self._rejudged[self._overview.rows.section[row]] = True
            self.surplus.update((one["rule"], one["status"]) for one in then["checks"])
            self.surplus.subtract((one["rule"], one["status"]) for one in now["checks"])
        else:
            self._results(place, then.get("results", MISSING), now["results"])
            self._checks(row, place, then, now)
        # A later release may give another verdict, but the report's must follow from its checks.
        due = self._verdict_of(then) if self._release.earlier else now["verdict"]
        facts.differ(place, then["verdict"], due, "verdict")
        if due != now["verdict"]:
            self._rejudged[self._overview.rows.section[row]] = True
        if then.get("governing_case", MISSING) != now["governing_case"]:
            pair = then.get("governing_case", MISSING), now["governing_case"]
            self._other_governing.append((row, *pair))

    def _verdict_of(self, section: Data) -> str:
        statuses = {check["status"] for check in section["checks"]}
        doubted = "warn" in statuses or section.get("cautions")
        if "fail" in statuses or (self._overview.judgement.strict and doubted):
            return "fail"
        unjudged = statuses & {"incomplete", "error"} or section.get("problems")
        return "incomplete" if unjudged else "pass"

    def _inputs(self, row: int, place: str, then: Data, now: Data) -> None:
        stored = then["inputs"]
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
        return origin.kind == "derived" and any(
            f"{name} from {source}" not in release.derivations for source in origin.sources
        )

    def _is_corrected(self, place: str, then: Data, now: Data) -> bool:
        """Whether a result differs that was corrected since. All that follows from it may, too."""
        for result, reason in self._release.corrections.items():
            model, name = result.split(".")
            stored = _results_of(then, model).get(name)
            if not same(stored, _results_of(now, model).get(name)):
                text = Message(
                    "verify.corrected",
                    "{place}: this release corrects {result}. {reason}",
                    place=place,
                    result=result,
                    reason=declared(reason),
                )
                self._facts.withdrawals.add(text, result)
                return True
        return False

    def _results(self, place: str, stored: Any, fresh: Data) -> None:
        if stored == fresh:
            return
        if not isinstance(stored, dict) or not all(
            isinstance(one, dict) for one in stored.values()
        ):
            self._facts.differ(place, stored, fresh, "results")
            return
        expected = {}
        for model, results in fresh.items():
            absent = results.keys() - stored.get(model, {}).keys()
            added = [name for name in absent if self._release.lacks_result(model, name)]
            self._facts.added_names.update(dict.fromkeys(sorted(added)))
            expected[model] = _without(results, added)
        if stored != expected:
            self._facts.differ(place, stored, expected, "results")

    def _checks(self, row: int, place: str, then: Data, now: Data) -> None:
        if self._facts.all_match("checks", then["checks"], now["checks"]):
            return
        facts, before, after = self._facts, checks_of(then), checks_of(now)
        for name in before | after:
            stored, fresh = before.get(name), after.get(name)
            if stored and fresh and not self._is_made_incomplete(stored, fresh):
                facts.fields("checks", place, stored, fresh, path=name)
                continue
            if fresh is None or (stored is None and not self._is_added_check(fresh, then)):
                facts.differ(place, stored or MISSING, fresh or MISSING, name)
                continue
            self.surplus[fresh["rule"], fresh["status"]] -= 1
            if stored:
                self.surplus[stored["rule"], stored["status"]] += 1
                skip = ("status", "message", "code")
                facts.fields("checks", place, stored, fresh, path=name, skip=skip)
            if fresh["status"] in ("pass", "not_applicable"):
                facts.added_names[fresh["rule"]] = None
            else:
                facts.add(at(place, name), finding_of(fresh), f"{name} {fresh['status']}")
            if stored or fresh["utilisation"] is not None:
                self._rejudged[self._overview.rows.section[row]] = True

    def _is_added_check(self, check: Data, section: Data) -> bool:
        """Only a built-in model's own condition can be: a ruleset's rules are in its edition."""
        rule, model = check["rule"], check["model"]
        entry = self._overview.project.catalog.models.get(model)
        if not (
            entry and entry.plugin.built_in and self._fresh["rules"][rule]["kind"] == "condition"
        ):
            return False
        if rule == f"{model}/{RUN}":
            return self._has_later_reason(check) and bool(_results_of(section, model))
        return self._release.lacks_condition(rule) and rule not in self._report.heading["rules"]

    def _is_made_incomplete(self, stored: Data, fresh: Data) -> bool:
        """Whether a later release withholds a status, for a new reason, that the numbers gave."""
        status = stored["status"]
        if fresh["status"] != "incomplete" or status not in _DECIDED:
            return False
        utilisation = fresh["utilisation"]
        if utilisation is not None and abs(utilisation - 1) > 1e-6:
            due = ("pass",) if utilisation < 1 else ("fail", "warn", "waived")
            if status not in due:
                return False
        return self._has_later_reason(fresh)

    def _has_later_reason(self, check: Data) -> bool:
        return self._release.lacks_remark(check["code"], check["message"])


def _place(name: str) -> str:
    return label("section {name}", name=name)


def finding_of(check: Data) -> Message:
    message = recognised(check["message"])
    return label("{status}. {message}", status=WORDS[check["status"]], message=message)


def _without(data: Data, names: list[str]) -> Data:
    return {key: value for key, value in data.items() if key not in names} if names else data


def _results_of(section: Data, model: str) -> Data:
    results = section.get("results")
    found = results.get(model) if isinstance(results, dict) else None
    return found if isinstance(found, dict) else {}
