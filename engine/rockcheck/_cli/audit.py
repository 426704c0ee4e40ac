"""`check` and `explain`."""

from pathlib import Path

import click

from rockcheck._cli import options
from rockcheck._cli.process import emit, show, standard_output, terminal_width, warn


@click.command()
@options.project
@click.option(
    "--format",
    "format_name",
    default="text",
    metavar="NAME",
    help="What goes to standard output: text (the default), json, markdown, csv, junit, html.",
)
@options.outputs
@options.rulesets
@options.plugins
@options.strict
def check(
    project: Path,
    format_name: str,
    outputs: tuple[Path, ...],
    rulesets: tuple[str, ...],
    plugins: tuple[Path, ...],
    strict: bool,
) -> int:
    """Audit every section of PROJECT.

    -o writes .html, .pdf, .xlsx, .csv, .json, .md, .txt, or .xml for JUnit.
    """
    from rockcheck._audit.audit import Audit, format_for, format_named, rendered
    from rockcheck._output import check_destination, write_all
    from rockcheck._pipeline import judge_resolved, open_project, today
    from rockcheck._report import text
    from rockcheck._wording import printable

    catalog = options.catalog_with(plugins)
    shown = format_named(catalog, format_name)
    if shown.binary and standard_output().isatty():
        raise click.UsageError(f"{shown.name} is not for a terminal. Use -o FILE{shown.extension}.")
    formats = {path: format_for(catalog, path) for path in outputs}
    resolved = open_project(project, catalog, rulesets)
    for path in outputs:
        check_destination(path, [*(file.path for file in resolved.project.files), *plugins])
    judgement = judge_resolved(resolved, today(), strict)
    audit = Audit(judgement)
    write_all({path: rendered(audit, chosen) for path, chosen in formats.items()})
    if shown.name == "text":
        show(text.render(audit, terminal_width()))
    else:
        emit(rendered(audit, shown))
    for path in formats:
        warn(printable(f"Wrote {path}"))
    return judgement.verdict.exit_code


@click.command()
@options.project
@click.argument("section")
@click.option("--case", metavar="NAME", help="Show one design case, not all of the section's.")
@options.rulesets
@options.plugins
@options.strict
def explain(
    project: Path,
    section: str,
    case: str | None,
    rulesets: tuple[str, ...],
    plugins: tuple[Path, ...],
    strict: bool,
) -> int:
    """Show the full calculation of one SECTION. The exit code is that section's verdict."""
    from rockcheck._audit.overview import Overview
    from rockcheck._judge.judgement import Verdict
    from rockcheck._pipeline import judge_resolved, open_project, today
    from rockcheck._problems import refusal
    from rockcheck._report.explain import explain as lay_out
    from rockcheck._report.terminal import Screen
    from rockcheck._resolve.layers import select
    from rockcheck._wording import quoted, suggestion

    resolved = open_project(project, options.catalog_with(plugins), rulesets)
    known = resolved.project.schedule.index
    if section not in known:
        message = f"There is no section {quoted(section)}. {suggestion(section, known)}"
        raise refusal(str(project), "", message)
    overview = Overview(judge_resolved(resolved, today(), strict))
    rows = select(resolved.project, resolved.rows, [section], None).nonzero()[0].tolist()
    chosen = [row for row in rows if case in (None, overview.case(row))]
    if not chosen:
        hint = suggestion(str(case), filter(None, map(overview.case, rows))) or "It has none."
        raise refusal(str(project), "--case", f"{section} has no case {quoted(case)}. {hint}")
    screen = Screen(terminal_width())
    for row in chosen:
        if row != chosen[0]:
            screen.line()
        lay_out(screen, overview, row)
    show(screen.text())
    return Verdict(int(overview.judgement.verdicts[chosen].max())).exit_code
