"""A review quotes the English of a JSON report in the reader's language."""

import pytest

from rockcheck._base.language import in_language, translated
from rockcheck._plugins.catalog import load_catalog
from rockcheck._review.quoting import recognised


@pytest.mark.parametrize(
    ("english", "chinese"),
    [
        (
            "usc: wall strain is over 10 %, beyond small-strain theory: read the displacement as "
            "severe squeezing, not as a prediction",
            "usc：洞壁相对位移超过 10 %，已超出小变形理论的范围："
            "该位移只表明挤压变形严重，不能作为预测值",
        ),
        (
            "modulus is outside its usual range, 50 to 1e+05 MPa. Check it and its unit.",
            "modulus 超出常见范围 50～1e+05 MPa。请核对数值及其单位。",
        ),
        (
            "Below the minimum. Lengthen the bolts or raise the support pressure.",
            "低于下限。请加长锚杆，或提高支护抗力。",
        ),
        ("Bolts and mesh, or else ribs.", "Bolts and mesh, or else ribs."),
    ],
)
def test_a_stored_text_keeps_its_english_and_finds_its_chinese(english, chinese):
    load_catalog()  # and with it the translations of the plugins
    with in_language("zh"):
        found = recognised(english)
        assert (found, translated(found)) == (english, chinese)
