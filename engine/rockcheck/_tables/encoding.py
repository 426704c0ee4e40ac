"""The encoding of a text table. GBK and Windows-1252 carry no mark, and differ only in sense."""

import codecs
import re

from rockcheck._base.language import Message, label
from rockcheck._base.wording import alternatives, quoted
from rockcheck._read.files import unicode_encoding
from rockcheck._tables.grid import BadTable, Places

_CODE_PAGES = re.compile(
    r"utf-(8|16|32).*|ascii|(cp|iso8859|gb|big5|euc_|shift_jis|mac-|koi8|tis-).*"
)
_FOREIGN = re.compile(r"[^\x00-\x7f]+")
# Western text has its accents and signs alone or in pairs, never in long runs.
_WESTERN = re.compile(r"\xa0*(.|[ß-öø-ÿ]{2}|[À-ÖØ-Þ][À-ÖØ-öø-ÿ]|[°²³][·”’»]|[–—·]+|“.|.”)?\xa0*")
_HAN_IN_A_WORD = re.compile(r"[A-Za-z][\u4e00-\u9fff][a-z]")
# What GBK becomes in the rare file that is also valid UTF-8: phonetic signs, Armenian, Arabic.
_UNLIKELY = re.compile("[\u0250-\u02b8\u0500-\u058f\u0700-\u07ff]")
_SAMPLE = 200_000
_BOMS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_SAVE_AGAIN = Message("table.save-as-utf8", "Save it again, as CSV UTF-8.")
_CORRECT = Message("table.correct-encoding", "Correct encoding, or save the file as CSV UTF-8.")


def as_utf8(content: bytes, stated: str | None) -> tuple[bytes, str]:
    """With a caution, if some of its letters rest on a guess of the encoding."""
    marked, doubt = unicode_encoding(content), ""
    codec = _codec(stated) if stated else None
    if marked != "utf-8-sig" or content.startswith(_BOMS):
        text = _decoded(content, marked, _SAVE_AGAIN)
    elif codec:
        text = _decoded(content, codec, _CORRECT)
    elif content.isascii():
        return content, ""
    else:
        name, text = _detected(content)
        doubt = "" if name == "utf-8" else _doubt(name, text)
    return text.lstrip("\ufeff").encode(), doubt


def _doubt(encoding: str, text: str) -> str:
    """Korean, Russian and Big5 can pass for GBK, and Polish for Windows-1252."""
    runs = _FOREIGN.findall(_from_first_foreign(text, _SAMPLE))
    word = next((run for run in runs if any(map(str.isalpha, run))), "")
    message = Message(
        "table.encoding-guessed",
        "Its encoding was guessed to be {encoding}, which gives {sample}. If that is right, set "
        'encoding = "{encoding}"; if not, save the file as CSV UTF-8.',
        encoding=encoding,
        sample=quoted(word[:20]),
    )
    return message if word else ""


def _codec(stated: str) -> str:
    try:
        name = codecs.lookup(stated).name
    except (LookupError, ValueError):
        name = ""
    if not _CODE_PAGES.fullmatch(name):
        raise BadTable(
            Message(
                "table.unknown-encoding",
                'encoding = {name} is not known. Write "utf-8", "gbk" or "windows-1252".',
                name=quoted(stated),
            )
        )
    return "gb18030" if name.startswith("gb") else name


def _decoded(content: bytes, codec: str, remedy: str) -> str:
    try:
        return content.decode(codec)
    except UnicodeError as error:
        line = content[: getattr(error, "start", 0)].count(b"\n") + 1
        name = codec.removesuffix("-sig").upper()
        raise BadTable(
            Message(
                "table.wrong-encoding",
                "This is not {encoding} text. {remedy}",
                encoding=name,
                remedy=remedy,
            ),
            Places().row(line),
        ) from None


def _detected(content: bytes) -> tuple[str, str]:
    """The name of the encoding, and the text."""
    unicode = _attempt(content, "utf-8")
    if unicode is not None and not _UNLIKELY.search(unicode):
        return "utf-8", unicode
    chinese = _attempt(content, "gb18030")
    western = None if unicode else _attempt(content, "cp1252")
    readings = {
        "utf-8": unicode,
        "gbk": chinese if chinese and _is_chinese(chinese) else None,
        "windows-1252": western if western and _is_western(western) else None,
    }
    likely = {name: text for name, text in readings.items() if text}
    if len(likely) == 1:
        return likely.popitem()
    start = re.search(rb"[\x80-\xff]", content)
    where = Places().row(len(content[: start.end() if start else 1].splitlines()))
    if likely:
        options = [
            label(
                'encoding = "{name}" for {sample}',
                name=name,
                sample=quoted(_from_first_foreign(text, 4).splitlines()[0]),
            )
            for name, text in likely.items()
        ]
        raise BadTable(
            Message(
                "table.unclear-encoding",
                "The encoding is unclear. Set {options}.",
                options=alternatives(options),
            ),
            where,
        )
    raise BadTable(
        Message(
            "table.no-encoding",
            "This is not UTF-8, nor does it read as Chinese or Western text. Save it as "
            'CSV UTF-8, or set its encoding, such as encoding = "gbk", "big5" or '
            '"windows-1252".',
        ),
        where,
    )


def _attempt(content: bytes, codec: str) -> str | None:
    try:
        return content.decode(codec)
    except UnicodeError:
        return None


def _from_first_foreign(text: str, length: int) -> str:
    match = _FOREIGN.search(text)
    return text[match.start() : match.start() + length] if match else ""


def _is_chinese(text: str) -> bool:
    foreign = "".join(_FOREIGN.findall(_from_first_foreign(text, _SAMPLE)))
    everyday = len(foreign.encode("gb2312", "ignore")) // 2 + sum(map(foreign.count, "·—–"))
    in_words = len(_HAN_IN_A_WORD.findall(text, 0, _SAMPLE))
    return everyday - in_words >= 0.75 * len(foreign)


def _is_western(text: str) -> bool:
    runs = set(_FOREIGN.findall(_from_first_foreign(text, _SAMPLE)))
    return all(_WESTERN.fullmatch(run[:20]) for run in runs)
