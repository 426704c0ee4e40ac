"""What every study's report says of the project: its departures, cases and provenance."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rockcheck._audit.record import record
from rockcheck._report.phrases import (
    checksum_lines,
    departure_line,
    override_line,
    shared_text,
    software,
)
from rockcheck._studies.report.page import Notes
from rockcheck._studies.study import Study
from rockcheck._wording import counted, listed, shown

_AS_IN_AN_AUDIT = ("project", "provenance", "models", "cases", "overrides", "exclusions")
_OF_ONE_AUDIT = ("summary", "state", "checks_waived")


def context(study: Study) -> dict[str, Any]:
    """The parts of the audit's JSON that hold for a study too."""
    audit, project = record(study.written), study.project

    def general(entry: Mapping[str, Any]) -> dict[str, Any]:
        return {key: value for key, value in entry.items() if key not in _OF_ONE_AUDIT}

    return {
        **{
            key: audit[key]
            for key in (*_AS_IN_AN_AUDIT, "units", "cautions", "problems", "qualifications")
        },
        "scope": {
            "sections": int(study.sections.size),
            "of": project.schedule.ids.size,
            "cases": list(study.cases) or None,
        },
        "rules": {name: general(rule) for name, rule in audit["rules"].items()},
        "waivers": [
            {**general(entry), "honoured": waiver in study.waivers}
            for entry, waiver in zip(audit["waivers"], project.waivers, strict=True)
        ],
    }


def scope(study: Study) -> str:
    """How much of the project was studied, so that a part is not taken for the whole."""
    total = study.project.schedule.ids.size
    part = f"{study.sections.size:,} of " if study.sections.size < total else ""
    cases = f" in {listed(study.cases)} only" if study.cases else ""
    return f"{part}{counted(total, 'section')}{cases}"


def grouped(heading: str, said: Iterable[tuple[str, Sequence[str]]]) -> Notes:
    """From the texts of each place to the places of each text."""
    places: dict[str, dict[str, None]] = {}
    for place, texts in said:
        for text in texts:
            places.setdefault(text, {})[place] = None
    return Notes(heading, [(text, listed(list(where), 8)) for text, where in places.items()])


def unjudged_and_cautions(
    study: Study, said: Sequence[tuple[str, Sequence[str], Sequence[str]]]
) -> list[Notes]:
    """`said` has the problems and the cautions of each place."""
    cautions = [("", study.written.judgement.cautions), *((at, texts) for at, _, texts in said)]
    return [
        grouped("Incomplete: these could not be judged", ((at, texts) for at, texts, _ in said)),
        grouped("Cautions", cautions),
    ]


def closing_notes(study: Study) -> list[Notes]:
    project, known = study.project, context(study)
    provenance = known["provenance"]
    unconfirmed = [name for name, rule in known["rules"].items() if not rule["confirmed"]]
    unconfirmed += [name for name, case in project.cases.items() if not case.confirmed]
    waivers = [
        (
            departure_line(one),
            "as in check: the study cannot move this rule"
            if one in study.waivers
            else "not honoured here: a failure counts as a failure",
        )
        for one in project.waivers
    ]
    overrides = [(override_line(one), "") for one in project.overrides]
    exclusions = [(departure_line(x), "") for x in project.exclusions]
    cases = [(_case(name, case, known["units"]), "") for name, case in known["cases"].items()]
    return [
        _qualifications(study),
        Notes("Design cases", cases),
        Notes("Overridden parameters", overrides),
        Notes("Waivers", waivers),
        Notes("Exclusions", exclusions),
        Notes(
            "Not confirmed against their source's own text",
            [(", ".join(unconfirmed), "")] if unconfirmed else [],
        ),
        Notes(
            f"Computed on {provenance['date']} with {software(provenance)}",
            [(line, "") for line in checksum_lines(provenance)],
        ),
    ]


def _qualifications(study: Study) -> Notes:
    """Those of the project as it is written."""
    overview = study.written
    entries = [(text, "") for text in overview.judgement.qualifications]
    entries += [
        (shared_text(note), overview.labels(note.rows))
        for note in overview.judgement.notes
        if note.kind == "qualification"
    ]
    return Notes("Qualifications", entries)


def _case(name: str, case: Mapping[str, Any], units: Mapping[str, str]) -> str:
    changes = [f"{key} = {shown(v, units.get(key, ''))}" for key, v in case["overrides"].items()]
    changes += [f"{key} × {shown(factor)}" for key, factor in case["factors"].items()]
    return f"{name}: {', '.join(changes) or 'the inputs as written'}"
