"""What every study's report says of the project: its departures, cases and provenance."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rockcheck._audit.overview import Overview
from rockcheck._audit.record import record
from rockcheck._base.language import declared, joined, label
from rockcheck._base.wording import counted, listed, shown
from rockcheck._report.content.departures import departure_notes
from rockcheck._report.content.provenance import provenance_notes
from rockcheck._report.content.qualifications import project_problems, qualification_notes
from rockcheck._report.content.stretches import places
from rockcheck._report.page import ALL, Notes
from rockcheck._studies.study import Study

_AS_IN_AN_AUDIT = ("project", "provenance", "models", "cases", "overrides", "exclusions")
_REMARKS = tuple(
    kind + ending for kind in ("caution", "problem", "qualification") for ending in ("s", "_codes")
)
_OF_ONE_AUDIT = ("summary", "state", "checks_waived")


def context(study: Study) -> dict[str, Any]:
    """The parts of the audit's JSON that hold for a study too."""
    audit, project = record(study.written), study.project

    def general(entry: Mapping[str, Any]) -> dict[str, Any]:
        return {key: value for key, value in entry.items() if key not in _OF_ONE_AUDIT}

    return {
        **{key: audit[key] for key in (*_AS_IN_AN_AUDIT, "units", *_REMARKS)},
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
    sections = counted(total, "section")
    if study.sections.size < total:
        sections = label("{count:,} of {sections}", count=study.sections.size, sections=sections)
    if not study.cases:
        return sections
    return label("{sections} in {cases} only", sections=sections, cases=listed(study.cases))


def grouped(heading: str, said: Iterable[tuple[str, Sequence[str]]]) -> Notes:
    """From the texts of each place to the places of each text."""
    found: dict[str, dict[str, None]] = {}
    for place, texts in said:
        for text in texts:
            found.setdefault(text, {})[place] = None
    return Notes(heading, [(text, listed(list(where), 8)) for text, where in found.items()])


def unjudged_and_cautions(
    study: Study, said: Sequence[tuple[str, Sequence[str], Sequence[str]]]
) -> list[Notes]:
    """`said` has the problems and the cautions of each place."""
    cautions = [("", study.written.judgement.cautions), *((at, texts) for at, _, texts in said)]
    return [
        grouped(
            label("Incomplete: these could not be judged"), ((at, texts) for at, texts, _ in said)
        ),
        grouped(label("Cautions"), cautions),
    ]


def left_out_notes(study: Study) -> Notes:
    """For the first screen: an answer holds only for the hazards that were checked."""
    problems = [(text, "") for text in project_problems(study.written)]
    return Notes(label("Left out"), problems + _left(study))


def closing_notes(study: Study, proposed: Overview | None = None) -> list[Notes]:
    """Of the project as it is written. A design that is `proposed` has its own qualifications."""
    overview, project, known = study.written, study.project, context(study)
    unconfirmed = [name for name, rule in known["rules"].items() if not rule["confirmed"]]
    unconfirmed += [name for name, case in project.cases.items() if not case.confirmed]
    waivers: list[str] = [
        label("as in check: the study cannot move this rule")
        if one in study.waivers
        else label("not honoured here: a failure counts as a failure")
        for one in project.waivers
    ]
    cases = [(_case(name, case, known["units"]), "") for name, case in known["cases"].items()]
    return [
        qualification_notes(proposed or overview, ALL, study.chosen),
        Notes(label("Design cases"), cases),
        *departure_notes(project, waivers),
        Notes(
            label("Not confirmed against their source's own text"),
            [(", ".join(unconfirmed), "")] if unconfirmed else [],
        ),
        provenance_notes(overview),
    ]


def _left(study: Study) -> list[tuple[str, str]]:
    """The hazards that were not checked, together where they are so in the same sections."""
    hazards: dict[str, list[str]] = {}
    for name, rows in study.written.unchecked.items():
        if (rows & study.chosen).any():
            hazards.setdefault(places(study.written, rows & study.chosen), []).append(
                declared(name)
            )
    return [
        (label("Hazards not checked: {names}.", names=joined(names, ", ")), where)
        for where, names in hazards.items()
    ]


def _case(name: str, case: Mapping[str, Any], units: Mapping[str, str]) -> str:
    changes = [f"{key} = {shown(v, units.get(key, ''))}" for key, v in case["overrides"].items()]
    changes += [f"{key} × {shown(factor)}" for key, factor in case["factors"].items()]
    value = ", ".join(changes) or label("the inputs as written")
    return label("{name}: {value}", name=name, value=value)
