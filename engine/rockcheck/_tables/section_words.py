"""Headers for the keys of a section that are no inputs. Each input declares its own."""

import re

from rockcheck._declare.quantity import Quantity

_PLACES = ("Chainage", "Station", "Location", "Stretch", "Ch", "里程", "桩号",
           "起讫里程", "起讫桩号", "起止里程", "起止桩号", "里程桩号", "里程范围")  # fmt: skip
_STARTS = ("From", "Start", "起点", "起始", "起")
_ENDS = ("To", "End", "终点", "终止", "止", "讫")


def _pairs(ends: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(text for a in _PLACES for b in ends for text in (f"{a} {b}", f"{b} {a}"))


# A word in both lists is sure alone, but not below another header: "No." may count bolts.
POSITION_WORDS = {
    "chainage": Quantity(
        "m",
        "Where the section starts",
        headers=("Station", "From", *_PLACES[5:], *_pairs(_STARTS)),
        proposed_for=(*_STARTS, "Ch", "Sta", "Km", "Stretch", "Location"),
    ),
    "chainage_end": Quantity(
        "m",
        "Where the section ends",
        headers=("To", *_pairs(_ENDS)),
        proposed_for=_ENDS,
    ),
}
NAME_WORDS = {
    "id": Quantity(
        "",
        "The name of the section",
        kind="text",
        headers=("No", "Section no", "Section id", "序号", "编号", "断面编号", "段落编号"),
        proposed_for=("No", "编号", "Section", "Name"),
    ),
    "tube": Quantity(
        "",
        "The tube that the section is in",
        kind="text",
        headers=("洞别", "线别", "左右洞", "左右线"),
        proposed_for=("Bore", "Carriageway"),
    ),
    "rock": Quantity(
        "",
        "The name of the rock",
        kind="text",
        headers=(
            "Rock type", "Rock name", "Rock unit", "Lithology", "围岩名称", "岩性", "地层岩性",
        ),
        proposed_for=("Ground type", "Geology", "Formation", "地层"),
    ),
    "support": Quantity(
        "",
        "The name of the support class",
        kind="text",
        headers=(
            "Support class", "Support type", "Support category", "衬砌类型", "衬砌型式", "衬砌形式",
            "支护类型", "支护型式",
        ),
        proposed_for=("Lining type", "Lining class"),
    ),
}  # fmt: skip
LIST_KEYS = ("models", "rulesets", "cases", "must_cover")
# A header of only these words, or a label such as "Date: ...", changes none of those below it.
PLAIN_GROUP = re.compile(
    r"(?i).*:.*|(?:[\s,/&、-]|and|of|design|rock|mass|ground|tunnel|excavation|support|geometry"
    r"|geology|geotechnical|physical|mechanical|elastic|shear|peak|strength|stiffness|deformability"
    r"|deformation|classification|quality|hoek|brown|mohr|coulomb|parameters?|properties|values?"
    r"|data|inputs?|设计|建议|推荐|主要|围岩|岩体|隧道|开挖|断面|初期|支护|地质|物理|力学|性质|抗剪断?"
    r"|峰值|强度|变形|参数|指标|取?值|及|与)++"
)
