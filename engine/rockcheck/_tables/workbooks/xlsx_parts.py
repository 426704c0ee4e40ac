"""The parts of an XLSX file, found by their relations: a program may give them any names."""

import io
import posixpath
import zipfile
from typing import NamedTuple
from xml.sax.saxutils import quoteattr

from rockcheck._tables.workbooks.package import Attributes, Package

WORKBOOK, STYLES, TEXTS = "xl/workbook.xml", "xl/styles.xml", "xl/sharedStrings.xml"
_USUAL_NAMES = {"styles": STYLES, "sharedStrings": TEXTS}
_RELATIONS = "<Relationships>{}</Relationships>"
_ROOT_RELATIONS = _RELATIONS.format(
    f'<Relationship Id="main" Target="{WORKBOOK}" Type="http://schemas.openxmlformats.org/'
    'officeDocument/2006/relationships/officeDocument"/>'
)


class Relation(NamedTuple):
    """The `kind` of part is the last word of the relation's `type`, such as "worksheet"."""

    type: str
    part: str

    @property
    def kind(self) -> str:
        return self.type.rpartition("/")[2]


def workbook_part(package: Package) -> str | None:
    """None for a file of another kind, such as a Word document."""
    main = [one.part for one in relations(package, "").values() if one.kind == "officeDocument"]
    part = main[0] if main else WORKBOOK
    has_sheets = any(one.kind == "worksheet" for one in relations(package, part).values())
    return part if part in package and part.lower().endswith(".xml") and has_sheets else None


def relations(package: Package, source: str) -> dict[str, Relation]:
    """Those of a part, by id. "" stands for the whole file."""
    found = {}

    def note(tag: str, attributes: Attributes) -> None:
        if tag == "Relationship":
            target = attributes["Target"]
            folder = "" if target.startswith("xl/") else posixpath.dirname(source)
            part = posixpath.normpath(posixpath.join(folder, target)).lstrip("/")
            found[attributes["Id"]] = Relation(attributes.get("Type", ""), part)

    if _relations_part(source) in package:
        package.visit(_relations_part(source), note)
    return found


def with_usual_names(content: bytes, package: Package, workbook: str) -> bytes:
    """calamine looks for parts by their usual names, so a file with others is packed anew."""
    related = relations(package, workbook)
    renamed = (one.part != _USUAL_NAMES.get(one.kind, one.part) for one in related.values())
    if workbook == WORKBOOK and not any(renamed):
        return content
    parts, entries = {WORKBOOK: workbook}, []
    for key, one in related.items():
        if one.part in package and (one.kind in _USUAL_NAMES or one.kind.endswith("sheet")):
            name = _USUAL_NAMES.get(one.kind, f"xl/{one.kind}s/{posixpath.basename(one.part)}")
            if parts.setdefault(name, one.part) != one.part:
                raise ValueError("two parts have one name")
            values = map(quoteattr, (key, one.type, name.removeprefix("xl/")))
            entries.append("<Relationship Id={} Type={} Target={}/>".format(*values))
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("_rels/.rels", _ROOT_RELATIONS)
        archive.writestr(_relations_part(WORKBOOK), _RELATIONS.format("".join(entries)))
        for name, part in parts.items():
            archive.writestr(name, package.read(part))
    return file.getvalue()


def _relations_part(source: str) -> str:
    folder, name = posixpath.split(source)
    return posixpath.join(folder, "_rels", f"{name}.rels")
