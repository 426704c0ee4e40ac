"""`check` and `explain`."""

from pathlib import Path

import click

from rockcheck._base.language import Message, label, translated
from rockcheck._cli import options, solving
from rockcheck._cli.process import emit, show, standard_output, terminal_width, warn


@click.command(
    help=label(
        "Audit every section of PROJECT.\n\n"
        "-o writes .html, .pdf, .docx, .xlsx, .csv, .json, .md, .txt, or .xml for JUnit. "
        "Name a report .full.pdf or .full.html for the calculation sheet of every section."
    )
)
@options.project
@click.option(
    "--format",
    "format_name",
    metavar="NAME",
    help=label(
        "What goes to standard output, in place of the short summary: text, json, markdown, csv, "
        "junit, html."
    ),
)
@options.outputs
@options.rulesets
@options.plugins
@options.strict
@solving.jobs
def check(
    project: Path,
    format_name: str | None,
    outputs: tuple[Path, ...],
    rulesets: tuple[str, ...],
    plugins: tuple[Path, ...],
    strict: bool,
    jobs: int | None,
) -> int:
    from rockcheck._audit.audit import Audit, format_for, format_named, rendered
    from rockcheck._base.output import check_destination, write_all
    from rockcheck._base.wording import printable
    from rockcheck._pipeline import judge_resolved, open_project, today
    from rockcheck._report.formats import text
    from rockcheck.pages import audit_page

    catalog = options.catalog_with(plugins)
    shown = format_named(catalog, format_name or "text")
    if shown.binary and standard_output().isatty():
        message = Message(
            "usage.binary-format",
            "{format} is not for a terminal. Use -o FILE{extension}.",
            format=shown.name,
            extension=shown.extension,
        )
        raise click.UsageError(translated(message))
    formats = {path: format_for(catalog, path) for path in outputs}
    resolved = open_project(project, catalog, rulesets)
    for path in outputs:
        check_destination(path, [*(file.path for file in resolved.project.files), *plugins])
    with solving.solving(jobs) as solver:
        judgement = judge_resolved(resolved, today(), strict, solver=solver)
    audit = Audit(judgement)
    write_all({path: rendered(audit, chosen) for path, chosen in formats.items()})
    if shown.name == "text":
        show(
            text.render(audit_page(audit, "terminal" if format_name else "brief"), terminal_width())
        )
    else:
        emit(rendered(audit, shown))
    for path in formats:
        warn(printable(translated(label("Wrote {path}", path=str(path)))))
    return judgement.verdict.exit_code


@click.command(
    help=label("Show the full calculation of one SECTION. The exit code is that section's verdict.")
)
@options.project
@click.argument("section")
@click.option(
    "--case", metavar="NAME", help=label("Show one design case, not all of the section's.")
)
@options.rulesets
@options.plugins
@options.strict
@solving.jobs
def explain(
    project: Path,
    section: str,
    case: str | None,
    rulesets: tuple[str, ...],
    plugins: tuple[Path, ...],
    strict: bool,
    jobs: int | None,
) -> int:
    from rockcheck._audit.overview import Overview
    from rockcheck._base.problems import refusal
    from rockcheck._base.wording import quoted, suggestion
    from rockcheck._judge.judgement import Verdict
    from rockcheck._pipeline import judge_resolved, open_project, today
    from rockcheck._report.content.audit import sheet_page
    from rockcheck._report.formats import text
    from rockcheck._resolve.layers import select

    resolved = open_project(project, options.catalog_with(plugins), rulesets)
    known = resolved.project.schedule.index
    if section not in known:
        message = Message(
            "explain.unknown-section",
            "There is no section {name}. {hint}",
            name=quoted(section),
            hint=suggestion(section, known),
        )
        raise refusal(str(project), "", message)
    with solving.solving(jobs) as solver:
        overview = Overview(judge_resolved(resolved, today(), strict, solver=solver))
    rows = select(resolved.project, resolved.rows, [section], None).nonzero()[0].tolist()
    chosen = [row for row in rows if case in (None, overview.case(row))]
    if not chosen:
        hint = suggestion(str(case), filter(None, map(overview.case, rows)))
        message = Message(
            "explain.unknown-case",
            "{section} has no case {case}. {hint}",
            section=section,
            case=quoted(case),
            hint=hint or label("It has none."),
        )
        raise refusal(str(project), "--case", message)
    pages = (sheet_page(overview, row, for_terminal=True) for row in chosen)
    show("\n".join(text.render(page, terminal_width()) for page in pages))
    return Verdict(int(overview.judgement.verdicts[chosen].max())).exit_code
