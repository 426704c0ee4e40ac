"""All that an audit says apart from its sections, as the plain data of the JSON report."""

import re
from importlib.metadata import version
from typing import Any

import attrs
import numpy as np

from rockcheck._audit.compliance import compliance_record
from rockcheck._audit.overview import Overview, Tally
from rockcheck._audit.safeguards import safeguard_record
from rockcheck._base.language import code_of
from rockcheck._base.wording import shown
from rockcheck._read.extent import Tube
from rockcheck._read.files import FORMAT, InputFile, plain_text
from rockcheck._read.project import Project
from rockcheck._read.ruleset import Ruleset

# Counts releases, so that `verify` knows what a report could hold: tests/compatibility/releases.py.
RELEASE = 3
_SURROGATE = re.compile("[\ud800-\udfff]")


def record(overview: Overview) -> dict[str, Any]:
    data: dict[str, Any] = _valid_unicode(_record(overview))
    return data


def _valid_unicode(data: Any) -> Any:
    """The name of a file can hold bytes that are no UTF-8, and so no JSON. They are spelt out."""
    if isinstance(data, dict):
        return {key: _valid_unicode(value) for key, value in data.items()}
    if isinstance(data, list):
        return [_valid_unicode(item) for item in data]
    if isinstance(data, str) and _SURROGATE.search(data):
        return data.encode("utf-8", "backslashreplace").decode()
    return data


def _record(overview: Overview) -> dict[str, Any]:
    judgement, project = overview.judgement, overview.project
    columns = judgement.resolved.columns
    units = {name: q.unit for name, q in project.inputs.items() if name in columns.values}
    for run in judgement.runs:
        units |= {name: run.entry.results[name].quantity.unit for name in run.results}
    derivations: dict[str, list[dict[str, Any]]] = {}
    for name, code in columns.made:
        origin = columns.origins[code]
        entry = {"from": list(origin.sources), "source": origin.reference}
        if origin.kind == "derived" and entry not in derivations.setdefault(name, []):
            derivations[name].append(entry)
    return {
        "format": FORMAT,
        "verdict": judgement.verdict.word,
        "project": attrs.asdict(
            project.heading, filter=attrs.filters.exclude("language", "word_template")
        ),
        "summary": dict(overview.summary),
        "section_summary": dict(overview.section_counts),
        "hazards": {name: one.description for name, one in project.catalog.hazards.items()},
        **safeguard_record(project.catalog),
        "must_cover": _must_cover(overview),
        "tubes": [_tube(tube) for tube in project.tubes],
        **compliance_record(overview),
        "units": units,
        "provenance": provenance(overview),
        "rules": {tally.rule.id: _rule(tally) for tally in overview.tallies},
        "models": {
            run.entry.name: {"title": run.entry.title, "source": run.entry.source}
            for run in judgement.runs
        },
        "derivations": derivations,
        "cases": {
            name: {
                "title": case.title,
                "source": case.source,
                "confirmed": case.confirmed,
                "overrides": {
                    **{k: v for k in ("rock", "support") if (v := getattr(case.bundle.choices, k))},
                    **case.bundle.values,
                },
                "factors": {
                    f"tan_{key}" if factor.on_tangent else key: factor.value
                    for key, factor in case.factors.items()
                },
            }
            for name, case in overview.cases.items()
        },
        "tables": dict(project.tables),
        "overrides": [attrs.asdict(override) for override in project.overrides],
        "waivers": [
            {
                **attrs.asdict(use.waiver),
                "expires": use.waiver.expires and use.waiver.expires.isoformat(),
                "state": use.state,
                "checks_waived": use.checks_waived,
            }
            for use in judgement.waivers
        ],
        "exclusions": [attrs.asdict(exclusion) for exclusion in project.exclusions],
        **_confirmations(project),
        "cautions": list(judgement.cautions),
        "caution_codes": [code_of(text) for text in judgement.cautions],
        "problems": list(judgement.problems),
        "problem_codes": [code_of(text) for text in judgement.problems],
        "qualifications": list(judgement.qualifications),
        "qualification_codes": [code_of(text) for text in judgement.qualifications],
    }


def _confirmations(project: Project) -> dict[str, Any]:
    listed = [attrs.asdict(one) | {"date": one.date.isoformat()} for one in project.confirmations]
    return {"confirmations": listed} if listed else {}


def provenance(overview: Overview) -> dict[str, Any]:
    judgement, project = overview.judgement, overview.project
    return {
        "date": judgement.date.isoformat(),
        "engine": version("rockcheck"),
        "release": RELEASE,
        "options": {"strict": judgement.strict, "rulesets": list(project.added_rulesets.values())},
        "files": [_file(file) for file in project.files],
        "rulesets": [
            {key: getattr(ruleset, key) for key in ("id", "title", "version", "file", "sha256")}
            | {"text": _text_of(ruleset, project)}
            for ruleset, _ in judgement.resolved.rulesets
        ],
        "plugins": [
            {
                **{key: getattr(plugin, key) for key in ("name", "package", "version", "sha256")},
                "contributions": project.catalog.contributions(plugin),
                "fault": plugin.fault,
            }
            for plugin in project.catalog.plugins
        ],
    }


def _must_cover(overview: Overview) -> dict[str, list[str]]:
    """The sections that must cover each hazard, in any of their cases."""
    rows, ids = overview.judgement.resolved.rows, overview.project.schedule.ids
    return {
        hazard: ids[np.unique(rows.section[rows.rows_demanding(hazard)])].tolist()
        for hazard in rows.demanded_hazards
    }


def _tube(tube: Tube) -> dict[str, Any]:
    return {
        "tube": tube.name or None,
        "extent": [[one.start, one.end] for one in tube.stretches] if tube.declared else None,
        "length": round(tube.length, 3),
        "covered": round(tube.checked, 3),
        "gaps": [[one.start, one.end] for one in tube.gaps],
    }


def _file(file: InputFile) -> dict[str, str]:
    entry = {"role": file.role, "path": file.name, "sha256": file.sha256}
    return entry | {"lf_sha256": file.lf_sha256} if file.lf_sha256 else entry


def _text_of(ruleset: Ruleset, project: Project) -> str | None:
    """None for a ruleset that a plugin makes of criteria alone."""
    for file in project.files:
        if file.role == "ruleset" and file.sha256 == ruleset.sha256:
            return plain_text(file.content)
    installed = project.catalog.rulesets[ruleset.id].file
    return plain_text(installed.content) if installed else None


def _rule(tally: Tally) -> dict[str, Any]:
    rule, scope = tally.rule, tally.outcomes[0].scope
    described = ("title", "source", "basis", "confirmed", "severity", "advice", "unit")
    return {
        **{key: getattr(rule, key) for key in described},
        "hazard": rule.hazard or None,
        "often_unmet": rule.often_unmet,
        "taken_over_by": list(rule.taken_over_by),
        "kind": "condition" if rule.own else "criterion" if rule.criterion else "rule",
        **{key: part.text for key, part in rule.parts.items()},
        "parameters": parameter_texts(scope.ruleset, rule.names) if scope else {},
        "summary": dict(tally.counts),
    }


def parameter_texts(ruleset: Ruleset, names: tuple[str, ...]) -> dict[str, str]:
    """The parameters and lookup entries among `names`, each with its unit."""
    texts = {}
    for name in names:
        parameter, lookup = ruleset.parameters.get(name), ruleset.lookups.get(name)
        if parameter:
            texts[name] = shown(parameter.value, parameter.quantity.unit, 10)
        elif lookup:
            for key, entry in lookup.values.items():
                texts[f"{name}.{shown(key)}"] = shown(entry, lookup.quantity.unit, 10)
    return texts
