"""The words by which a row is known to be a total, a summary or a note."""

import re

TOTAL = re.compile(r"(?i)(((grand|sub)[ -]?)?totals?|sum|summe|gesamt|[合总小共]\s*计)[:： ]*")
# The number of a column: 3, (3), ③, (3)=(1)×(2), or the -3 that a spreadsheet makes of (3).
COLUMN_NUMBER = re.compile(r"[-(\[]?(\d{1,3})[)\]]?( ?=.+)?")
SUMMARY = re.compile(
    r"(?i)average|mittelwert|durchschnitt|moyenne|avg\.?|mean|(max|min)(imum)?|平\s*均值?|最[大小]值"
    r"|total length|[全总]长度?"
)
NOTE = re.compile(
    r"(?i)#(?![\w/-]+[!?]?$)|[*†‡]\S*\s|[*＊]+[一-鿿]|//"
    r"|(notes?|remarks?|sources?|注|备注|附注|说明)\s*\d*\s*([:：]|$)"
)
SIGNATURE = re.compile(
    r"(?i)(编\s*制|设\s*计|计\s*算|制\s*表|复\s*核|校\s*核|审\s*核|审\s*定)人?\s*[:：]"
    r"|(prepared|designed|checked|reviewed|approved)( by\b|\s*:)"
)
SUPERSEDED = re.compile(
    r"(?i)\b(super[sc]eded|obsolete|withdrawn|do not use)\b|作废|废弃|废止|旧版|勿用"
)
# Columns of a transposed table that only describe its names.
DESCRIPTION = re.compile(r"(?i)symbols?|notes?|remarks?|comments?|sources?|符号|备注|说明")
