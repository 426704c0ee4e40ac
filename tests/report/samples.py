"""Audits that have one of everything, and each format read back as a user's program would."""

import csv
import datetime
import functools
import io
import zipfile
from html.parser import HTMLParser
from xml.etree import ElementTree

import openpyxl
import pypdf
from markdown_it import MarkdownIt

import rockcheck
from rockcheck._audit.figures import exhibits_at
from tests.support import project

SIGNED = ("pdf", "docx")
FORMATS = ("html", *SIGNED, "xlsx", "csv", "junit", "markdown")
DATE = datetime.date(2027, 3, 1)
QUIET = {"rulesets": ["bolting"]}  # With these defaults a section has no warning or caution.


def mixed_project():
    """A1 passes in two cases, A2 is waived, A3 collapses, A4 is incomplete and A5 excluded."""
    return project(
        {"chainage": "K1+100", "cases": ["building", "EN1997-M2"]},
        {"chainage": "K1+180", "bolt_length": 1.0},
        {"chainage": "K1+300", "cohesion": 0, "rock": "fault"},
        {"chainage": "K1+420", "models": ["seepage"]},
        {"bolt_length": 0, "unit_weight": 45},
        project={"name": "North adit", "revision": "C"},
        rock={"fault": {}},
        case={"building": {"support_pressure": "200 kPa", "factors": {"cohesion": 0.9}}},
        parameters={"bolting": {"anchorage": "0.6 m"}},
        waiver=[waiver("A2")],
        exclusion=[{"rule": "bolting/bolts-needed", "sections": ["A5"], "reason": "Segments"}],
    )


def waiver(*sections, reason="Cable bolts", approved_by="Design checker"):
    rule = "bolting/bolt-length"
    return {"rule": rule, "sections": list(sections), "reason": reason, "approved_by": approved_by}


@functools.cache
def mixed():
    return rockcheck.check(mixed_project(), date=DATE)


@functools.cache
def long_tunnel():
    """10,000 sections, of which only A3334 fails and only A7001 is incomplete."""
    sections = [{"chainage": 2 * n} for n in range(10_000)]
    sections[3333]["bolt_length"] = 1
    sections[7000]["models"] = ["seepage"]
    return rockcheck.check(project(*sections), date=DATE)


@functools.cache
def rendered(sample, name):
    return sample().render(name)


def figures_at(overview, row):
    found = exhibits_at(overview, row)
    return found.figures, found.faults


class Page(HTMLParser):
    """The elements of some HTML, and the text that it shows."""

    def __init__(self, html):
        super().__init__()
        self.elements, self.texts = [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))

    def handle_data(self, data):
        if self.cdata_elem not in ("script", "style"):
            self.texts.append(data)


def csv_lines(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline="")))


def workbook(content):
    return openpyxl.load_workbook(io.BytesIO(content))


def sheet_lines(sheet):
    titles, *rows = sheet.values
    return [dict(zip(titles, row, strict=True)) for row in rows]


def pdf_pages(content):
    return [page.extract_text() for page in pypdf.PdfReader(io.BytesIO(content)).pages]


def word_part(content, name="document"):
    return ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(content)).read(f"word/{name}.xml"))


def markdown_page(content):
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    return Page(parser.render(content.decode()))


_TEXTS = {
    "text": lambda content: [content.decode()],
    "html": lambda content: Page(content.decode()).texts,
    "pdf": pdf_pages,
    "docx": lambda content: [one.text or "" for one in word_part(content).findall(".//{*}t")],
    "xlsx": lambda content: [
        str(value) for sheet in workbook(content) for row in sheet.values for value in row if value
    ],
    "csv": lambda content: [cell for line in csv_lines(content) for cell in line.values()],
    "junit": lambda content: [
        text
        for element in ElementTree.fromstring(content).iter()
        for text in (*element.attrib.values(), element.text or "")
    ],
    "markdown": lambda content: markdown_page(content).texts,
}


def squeezed(text):
    """Without its spaces, as lines wrap anywhere."""
    return "".join(text.split())


def missing_from(name, content, phrases):
    text = squeezed("".join(_TEXTS[name](content)))
    return [phrase for phrase in phrases if squeezed(phrase) not in text]
