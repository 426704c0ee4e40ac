"""`init` and `schema`."""

from pathlib import Path

import click

from rockcheck._base.language import Message, label, translated
from rockcheck._cli import options
from rockcheck._cli.process import emit, show, warn


@click.command(help=label("Write a first project into DIR, or here."))
@click.argument("folder", metavar="[DIR]", default=".", type=options.PATH)
@click.option(
    "--from",
    "source",
    type=options.PATH,
    metavar="FILE",
    help=label("Write it for your own workbook or CSV file, which stays as it is."),
)
@click.option("--workbook", is_flag=True, help=label("Write a workbook to fill in, too."))
@click.option("--encoding", metavar="NAME", help=label("That of a CSV file, such as gbk."))
@options.plugins
def init(
    folder: Path,
    source: Path | None,
    workbook: bool,
    encoding: str | None,
    plugins: tuple[Path, ...],
) -> int:
    from rockcheck._base.wording import printable
    from rockcheck._starter.files import write_starter

    if source and workbook:
        message = Message("init.two-sources", "Give --from or --workbook, not both.")
        raise click.UsageError(translated(message))
    if encoding and not source:
        message = Message("init.no-source", "--encoding needs --from FILE.")
        raise click.UsageError(translated(message))
    lines: list[str] = []
    if source:
        from rockcheck._starter.findings import findings
        from rockcheck._starter.survey import survey_with

        choices = {"tables": {"": {"encoding": encoding}}} if encoding else {}
        survey, proposal = survey_with(options.catalog_with(plugins), source, choices, folder)
        paths, lines = [survey.write()], list(findings(survey, proposal))
    elif workbook:
        from rockcheck._starter.workbook import write_workbook

        paths = write_workbook(folder, options.catalog_with(plugins).inputs)
    else:
        paths = write_starter(folder)
    lines += [label("Wrote {path}", path=str(path)) for path in paths]
    lines += ["", label("Next, review it. Then:") if source else label("Next:")]
    lines.append(f'  rockcheck check "{paths[0]}"')
    show("".join(f"{printable(translated(line))}\n" for line in lines))
    return 0


@click.command(
    short_help=label("Print a JSON Schema for completion in editors."),
    help=label("Print the JSON Schema of a project, ruleset or design basis file, for editors."),
)
@click.argument("what", type=click.Choice(["project", "ruleset", "basis"]), default="project")
@click.option(
    "-o", "--output", type=options.PATH, metavar="FILE", help=label("Write it to a file.")
)
@options.rulesets
@options.plugins
def schema(
    what: str, output: Path | None, rulesets: tuple[str, ...], plugins: tuple[Path, ...]
) -> int:
    import json

    from rockcheck._base.output import check_destination, write_all
    from rockcheck._read.library import installed_library
    from rockcheck._starter.schema import SCHEMAS

    if output and output.suffix.lower() != ".json":
        message = Message("schema.not-json", "A schema is JSON. Give -o a name that ends in .json.")
        raise click.UsageError(translated(message))
    library = installed_library(options.catalog_with(plugins), rulesets, with_rules=True)
    content = [json.dumps(SCHEMAS[what](library), indent=2).encode(), b"\n"]
    if output is None:
        emit(content)
    else:
        check_destination(output, [*(file.path for file in library.files.seen), *plugins])
        write_all({output: content})
        warn(label("Wrote {path}", path=str(output)))
    return 0
