"""The full calculation of one section, for the terminal."""

from collections.abc import Sequence

from rockcheck._audit.overview import Overview
from rockcheck._audit.sheet import CheckPart, ModelPart, sheet_at
from rockcheck._language import joined, label, translated
from rockcheck._report.phrases import source_of
from rockcheck._report.terminal import STYLES, Screen, status_word, styled
from rockcheck._wording import shown_utilisation, stretch
from rockcheck._working.equations import Equation


def explain(screen: Screen, overview: Overview, row: int) -> None:
    sheet = sheet_at(overview, row)
    section = sheet.section
    verdict = styled(section.verdict.upper(), f"bold {STYLES[section.verdict]}")
    screen.line(verdict, "  ", styled(f"Section {overview.label(row)}", "bold"))
    along = stretch([section.chainage, section.chainage_end])
    facts = [
        along and f"chainage {along}",
        section.rock and f"rock {section.rock}",
        section.support and f"support {section.support}",
        section.case and f"governing case {section.governing_case}",
        sheet.place,
    ]
    screen.line("; ".join(filter(None, facts)))
    screen.heading("Inputs")
    rows = ([line.name, line.value, line.unit, line.origin] for line in sheet.inputs)
    screen.table(["Input", "Value", "Unit", "Origin"], rows, right=(1,))
    for reference in dict.fromkeys(line.reference for line in sheet.inputs if line.reference):
        names = ", ".join(line.name for line in sheet.inputs if line.reference == reference)
        screen.line(styled(f"{names}: {reference}", "dim"), indent=2)
    if sheet.derived:
        screen.heading(label("Derived inputs"))
    _equations(screen, sheet.derived)
    for model in sheet.models:
        _model(screen, model)
    if sheet.checks:
        screen.heading("Checks")
    for part in sheet.checks:
        _check(screen, part)
    for heading, notes in (
        ("Incomplete", section.problems),
        ("Cautions", section.cautions),
        ("Qualifications", section.qualifications),
    ):
        if notes:
            screen.heading(heading)
        for note in notes:
            screen.line(note, indent=2)


def _model(screen: Screen, model: ModelPart) -> None:
    screen.heading(f"Model {model.name}: {model.title}")
    screen.line(styled(f"Source: {model.source}", "dim"), indent=2)
    _equations(screen, model.equations)
    if model.results:
        rows = ([line.name, line.value, line.unit, line.description] for line in model.results)
        screen.table(["Result", "Value", "Unit", "Meaning"], rows, right=(1,))
    for position, step in enumerate(model.steps, start=1):
        screen.line(f"{position}. {step}", indent=2)
    if model.trouble:
        screen.line(styled(model.trouble, STYLES["incomplete"]), indent=2)


def _equations(screen: Screen, equations: Sequence[Equation]) -> None:
    for equation in equations:
        screen.line(
            styled(translated(joined([equation.title, equation.source], ": ")), "dim"), indent=2
        )
        for line in filter(None, [*equation.text(), translated(equation.remark)]):
            screen.line(line, indent=4)


def _check(screen: Screen, part: CheckPart) -> None:
    check, rule = part.check, part.rule
    status = styled(status_word(check.status).upper(), f"bold {STYLES[check.status]}")
    model = f" with {check.model}" if check.model and not rule.own else ""
    screen.line(status, "  ", styled(rule.id, "bold"), f"{model}: {rule.title}", indent=2)
    rows = [[one.key, str(one)] for one in part.working]
    if check.utilisation is not None:
        rows.append(["utilisation", shown_utilisation(check.utilisation)])
    if check.message:
        rows.append(["outcome", check.message])
    rows.append(["source", source_of(rule)])
    screen.table(["", ""], ([styled(f"  {key}", "dim"), text] for key, text in rows))
