"""A stored JSON report, read one section at a time so that its size takes no memory."""

import codecs
import contextlib
import datetime
import io
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from pathlib import Path
from typing import IO, Any

import attrs
import orjson

from rockcheck._base import limits
from rockcheck._base.language import Message
from rockcheck._base.problems import InputError, Place, Problems, refusal
from rockcheck._base.wording import quoted
from rockcheck._read.files import FORMAT, is_readable, nested_too_deep, unicode_encoding
from rockcheck._review import shape
from rockcheck._review.compare import labels_of
from rockcheck._review.redirected import console_code_page, restored

_OPENING, _CLOSING, _INDENT = b'  "sections": [\n', b"  ]\n}", b"    "
_BUFFER = 1 << 20


@attrs.frozen
class Entry:
    """Where a section lies, in the tunnel and in the file."""

    id: str
    case: str | None
    tube: str | None
    chainage: float | None
    chainage_end: float | None
    verdict: str
    unchecked: list[str] | None
    position: int
    offset: int
    length: int


@attrs.frozen(eq=False)
class Report:
    """`heading` is all but the sections. `entries` has those by label, in the report's order."""

    path: Path
    heading: dict[str, Any]
    entries: Mapping[str, Entry]
    code_page: str | None
    _file: IO[bytes]

    def line(self, entry: Entry) -> bytes:
        self._file.seek(entry.offset)
        return self._file.read(entry.length)

    def section(self, entry: Entry, line: bytes) -> dict[str, Any]:
        """The section on a line. Its parts are as yet unchecked: see `checked`."""
        section: dict[str, Any] = _parsed(line, self.path, f"sections[{entry.position}]")
        return section

    @contextlib.contextmanager
    def checked(self, entry: Entry, section: Any) -> Iterator[None]:
        """Refuses a section on whose shape a comparison stumbled."""
        try:
            yield
        except (LookupError, TypeError, AttributeError, ValueError, RecursionError):
            self.require_shape(entry, section)
            raise

    def require_shape(self, entry: Entry, section: Any) -> None:
        shape.require(section, shape.SECTION, f"sections[{entry.position}]", self.path)
        if nested_too_deep(section):
            raise _not_a_report(self.path)

    def date(self) -> datetime.date:
        """The date of a report whose provenance is whole enough to verify."""
        shape.require(self.heading["provenance"], shape.PROVENANCE, "provenance", self.path)
        written = self.heading["provenance"]["date"]
        try:
            return datetime.date.fromisoformat(written)
        except ValueError:
            message = Message(
                "report.date",
                "{date} is not a date. {remedy}",
                date=quoted(written),
                remedy=shape.REMEDY,
            )
            raise refusal(str(self.path), "provenance.date", message) from None


@contextlib.contextmanager
def open_report(path: Path, undo_code_page: bool = True) -> Iterator[Report]:
    """A report in another encoding or layout is first copied into the one that `check` writes."""
    problems = Problems()
    is_readable(path, limits.REPORT_BYTES, Place(problems, ""))
    problems.raise_any()
    with contextlib.ExitStack() as opened:
        file: IO[bytes] = opened.enter_context(path.open("rb", buffering=_BUFFER))
        start, page = file.read(4000), None
        encoding = unicode_encoding(start)
        if encoding != "utf-8-sig" or start.startswith(codecs.BOM_UTF8) or b"\r\n" in start:
            page = _code_page(path, encoding) if undo_code_page else None
            file = opened.enter_context(_copy(_as_written(path, encoding, page)))
        found = _index(file, path)
        if found is None:
            file = opened.enter_context(_copy(_one_to_a_line(file, path)))
            found = _index(file, path)
        assert found is not None
        heading, entries = found
        labels = labels_of((entry.id, entry.case) for entry in entries)
        yield Report(path, heading, dict(zip(labels, entries, strict=True)), page, file)


def _text_lines(path: Path, encoding: str) -> Iterator[str]:
    try:
        with path.open(encoding=encoding) as file:
            yield from file
    except UnicodeError as error:
        raise _not_json(path, "", error) from None


def _code_page(path: Path, encoding: str) -> str | None:
    sample = list(islice((one for one in _text_lines(path, encoding) if not one.isascii()), 200))
    return console_code_page(sample) if sample else None


def _as_written(path: Path, encoding: str, page: str | None) -> Iterator[bytes]:
    for line in _text_lines(path, encoding):
        yield (restored(line, page) if page and not line.isascii() else line).encode()


@contextlib.contextmanager
def _copy(lines: Iterable[bytes]) -> Iterator[IO[bytes]]:
    with tempfile.SpooledTemporaryFile(max_size=20 * _BUFFER, buffering=_BUFFER) as file:
        for line in lines:
            file.write(line)
        yield file


def _one_to_a_line(file: IO[bytes], path: Path) -> Iterator[bytes]:
    file.seek(0)
    report = _parsed(file.read(), path, "")
    _require_heading(report, path)
    shape.require(report, {"sections": [shape.SECTION]}, "", path)
    sections = report.pop("sections")
    yield orjson.dumps(report)[:-1] + b",\n" + _OPENING
    for position, section in enumerate(sections, start=1):
        place = {key: section[key] for key in shape.PLACE if key in section}
        line = orjson.dumps(place | {"inputs": None} | section)
        yield _INDENT + line + (b",\n" if position < len(sections) else b"\n")
    yield _CLOSING


def read_heading(lines: Iterable[bytes]) -> bytes:
    """Reads up to the first section, and gives that much as JSON; or nothing, if there is none."""
    top = io.BytesIO()
    for line in lines:
        if line == _OPENING:
            return top.getvalue() + b'"sections":null}'
        top.write(line)
    return b""


def _index(file: IO[bytes], path: Path) -> tuple[dict[str, Any], list[Entry]] | None:
    """The heading and where each section is, or None unless there is one section to a line."""
    file.seek(0)
    top = read_heading(file)
    offset, more = file.tell(), True
    entries: list[Entry] = []
    shared: dict[str, list[str] | None] = {}
    try:
        heading = orjson.loads(top)
        while more:
            line = file.readline()
            if not entries and line == b"  ]\n":
                break
            more = line.endswith(b"},\n")
            if not (line.startswith(_INDENT + b'{"id":') and (more or line.endswith(b"}\n"))):
                return None
            place = orjson.loads(line[: line.index(b',"inputs":')] + b"}")
            shape.require(place, shape.PLACE, "", path)
            # Most sections leave the same hazards unchecked, so one list serves them.
            unchecked = place.get("unchecked")
            place["unchecked"] = shared.setdefault(str(unchecked), unchecked)
            span = offset + len(_INDENT), len(line) - len(_INDENT) - 1 - more
            values: list[Any] = [*map(place.get, shape.PLACE), len(entries), *span]
            entries.append(Entry(*values))
            offset += len(line)
    except (ValueError, InputError):
        return None
    file.seek(offset)
    if file.read(100).rstrip() != _CLOSING or file.read(1):
        return None
    del heading["sections"]
    _require_heading(heading, path)
    return heading, entries


def _require_heading(report: Any, path: Path) -> None:
    version = report.get("format") if isinstance(report, dict) else None
    if type(version) is int and version > FORMAT:
        message = Message(
            "report.newer-format",
            "This report is format {found}, and this rockcheck reads format {known}. "
            "Upgrade rockcheck.",
            found=version,
            known=FORMAT,
        )
        raise refusal(str(path), "format", message)
    if type(version) is not int or version != FORMAT or nested_too_deep(report):
        raise _not_a_report(path)
    shape.require(report, shape.HEADING, "", path)


def _parsed(content: bytes, path: Path, place: str) -> Any:
    try:
        return orjson.loads(content)
    except ValueError as error:
        raise _not_json(path, place, error) from None


def _not_json(path: Path, place: str, error: Exception) -> InputError:
    message = Message(
        "report.not-json",
        "This is not JSON ({error}). {remedy}",
        error=str(error),
        remedy=shape.REMEDY,
    )
    return refusal(str(path), place, message)


def _not_a_report(path: Path) -> InputError:
    message = Message(
        "report.not-a-report",
        "This is not a report of rockcheck check. {remedy}",
        remedy=shape.REMEDY,
    )
    return refusal(str(path), "", message)
