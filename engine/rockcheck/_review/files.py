"""Writing a review to files, each in the format of its extension."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path

from rockcheck._base.language import Message
from rockcheck._base.output import check_destination, pieces, write_all
from rockcheck._base.problems import refusal
from rockcheck._base.wording import suggestion
from rockcheck._report.formats import render_page
from rockcheck._report.page import Page

PAGE_FORMATS = {".html": "html", ".pdf": "pdf", ".xlsx": "xlsx", ".md": "markdown", ".txt": "text"}


def check_outputs(
    paths: Sequence[Path], extensions: Collection[str], inputs: Sequence[Path]
) -> None:
    for path in paths:
        if path.suffix.lower() not in extensions:
            message = Message(
                "review.extension",
                "A review cannot be written with this extension. {hint}",
                hint=suggestion("", extensions),
            )
            raise refusal(str(path), "", message)
        check_destination(path, inputs)


def write_outputs(
    paths: Sequence[Path], page: Page, others: Mapping[Path, Iterable[bytes]] | None = None
) -> None:
    """`others` has the content of those paths that do not get the page."""
    contents = dict(others or {})
    for path in paths:
        if path not in contents:
            contents[path] = pieces(render_page(page, PAGE_FORMATS[path.suffix.lower()]))
    write_all(contents)
