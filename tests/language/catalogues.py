"""Brings the catalogues up to date with the code, and lists what has no translation.

Run it with `python -m tests.language.catalogues`. Then fill in each empty msgstr that it names.
"""

import io
import sys
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from tests.language.extraction import Text, texts_by_package
from tests.support import ROOT

_HEADER = r"""# rockcheck in Simplified Chinese, with the terms of JTG 3370.1-2018.
# A language model wrote these translations. See docs/language.md to correct or extend them.
msgid ""
msgstr ""
"Language: zh_CN\n"
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=utf-8\n"
"Content-Transfer-Encoding: 8bit\n"

"""


def catalogue_of(package: Path) -> Path:
    return package / "locale" / "zh.po"


def translations_in(path: Path) -> dict[Text, str]:
    entries = read_po(io.BytesIO(path.read_bytes()), abort_invalid=True)
    return {Text(one.id, one.context): one.string for one in entries if one.id and not one.fuzzy}


def as_po(texts: dict[Text, str], known: dict[Text, str]) -> str:
    """With no dates and no line numbers, so that it changes only when the words do."""
    catalogue, file = Catalog(), io.BytesIO()
    for text, home in texts.items():
        entry = catalogue.add(text.template, known.get(text, ""), context=text.sense)
        entry.auto_comments, entry.flags = [home], set()
    write_po(file, catalogue, width=0, omit_header=True)
    return _HEADER + file.getvalue().decode().rstrip("\n") + "\n"


def main() -> int:
    packages = texts_by_package()
    known = {}
    for package in packages:  # A text that moves to another package takes its translation along.
        known |= {text: one for text, one in translations_in(catalogue_of(package)).items() if one}
    missing = 0
    for package, texts in packages.items():
        path = catalogue_of(package)
        path.write_text(as_po(texts, known), "utf-8", newline="\n")
        for text in (text for text in texts if text not in known):
            print(f"{path.relative_to(ROOT)}: {texts[text]}: {text.template!r}")
            missing += 1
    print(f"{missing} of {sum(map(len, packages.values()))} texts have no translation.")
    return 1 if missing else 0


if __name__ == "__main__":
    sys.exit(main())
