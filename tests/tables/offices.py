"""Two design workbooks as an office would make them. Every value is assumed.

`python -m tests.tables.offices` writes them to projects/workbooks/, through LibreOffice.
"""

import io
import subprocess
import tempfile
from pathlib import Path

import xlsxwriter

from tests.support import ROOT

DOWN, ACROSS = object(), object()  # merged with the cell above, or on the left

EXAMPLES = ROOT / "projects" / "workbooks"

CHINESE = {
    "分段表": [
        ["示例隧道围岩分段及衬砌类型表", *[ACROSS] * 9],
        ["序号", "起讫里程", "长度(m)", "岩性", "围岩级别", "埋深（m）", "衬砌类型",
         "开挖尺寸(m)", ACROSS, "备注"],
        [*[DOWN] * 7, "宽度", "高度", DOWN],
        [1, "ZK7+310～ZK7+385", 75, "强风化泥岩", "Ⅴ", "35～50", "S5", 12.6, 10.2, "左洞"],
        [2, "ZK7+385～ZK7+620", 235, "中风化砂岩", "Ⅳ2", "50～110", "S4", 12.3, 9.9, None],
        [3, "ZK7+620～ZK8+100", 480, "微风化砂岩", "Ⅲ", "110～210", "S3", 12.0, 9.6, None],
        [4, "YK7+300～YK7+370", 70, "强风化泥岩", "Ⅴ", "35～45", "S5", 12.6, 10.2, "右洞"],
        [5, "YK7+370～YK7+640", 270, "中风化砂岩", "Ⅳ1", "45～115", "S4", 12.3, 9.9, None],
        ["合计", None, 1130, *[None] * 7],
        ["注：本工程为虚构示例，全部数值均为假定值，不得用于设计。", *[ACROSS] * 9],
    ],
    "围岩参数": [
        ["围岩物理力学参数表", *[ACROSS] * 8],
        ["围岩级别", "重度γ\n(kN/m³)", "变形模量E\n(GPa)", "泊松比μ", "抗剪强度", ACROSS,
         "弹性抗力系数K\n(MPa/m)", "计算摩擦角\n(°)", "备注"],
        [*[DOWN] * 4, "黏聚力c(MPa)", "内摩擦角φ(°)", DOWN, DOWN, DOWN],
        ["Ⅲ级", 24, 10, 0.27, 1.1, 44, 850, 65, "假定值"],
        ["Ⅳ级", 22, 3.5, 0.32, 0.45, "32°30′", 350, 55, "假定值"],
        ["Ⅴ级", 19, 1.5, 0.4, 0.18, 26, 150, 45, "假定值"],
    ],
    "支护参数": [
        ["复合式衬砌支护参数表", *[ACROSS] * 12],
        ["衬砌类型", "适用围岩", "喷射混凝土", ACROSS, "锚杆", ACROSS, ACROSS, "钢架", ACROSS,
         "预留变形量(cm)", "二次衬砌", ACROSS, ACROSS],
        [DOWN, DOWN, "厚度(cm)", "强度等级", "直径", "长度(m)", "纵×环(cm)", "型号", "间距(cm)",
         DOWN, "厚度(cm)", "混凝土", "主筋"],
        ["S3", "Ⅲ级", 10, "C25", "Φ22", 2.5, "120×120", "—", "—", 5, 35, "C30", "—"],
        ["S4", "Ⅳ级", 20, DOWN, "Φ22", 3.5, "100×120", "I16", 100, 8, 40, DOWN, "Φ20@250"],
        ["S5", "Ⅴ级", 26, DOWN, "Φ25", 5.0, "60×100", "工20b", 60, 12, 50, DOWN, "Φ22@200"],
        ["注：全部数值均为假定值。", *[ACROSS] * 12],
    ],
}  # fmt: skip

ENGLISH = {
    "Schedule": [
        ["Example tunnel: schedule of ground and support", *[ACROSS] * 9],
        [],
        ["No.", "Chainage", ACROSS, "Rock type", "Overburden (m)", ACROSS, "Support class",
         "Excavation (m)", ACROSS, "Remarks"],
        [DOWN, "From", "To", DOWN, "Min", "Max", DOWN, "Span", "Height", DOWN],
        [1, "0+000", "0+180", "Mudstone", 40, 90, "SC3", 8.4, 8.0, "West end"],
        [2, "0+180", "0+640", "Sandstone", 90, 210, "SC2", 8.2, 7.8, None],
        [3, "0+640", "0+700", "Mudstone", 130, 150, "SC3", 8.4, 8.0, "Faulted"],
        [4, "0+700", "1+150", "Granite", 150, 330, "SC1", 8.0, 7.6, "Best ground"],
        [],
        ["Note: the tunnel is invented. Every value is assumed, and none is for design.",
         *[ACROSS] * 9],
    ],
    "Rock": [
        ["Design parameters", *[ACROSS] * 7],
        ["Rock type", "Density", "UCS", "GSI", "mi", "Young's modulus", "Poisson's ratio",
         "Source"],
        [None, "g/cm³", "MPa", "-", "-", "GPa", "-", None],
        ["Granite", 2.65, 120, 65, 28, 22, 0.22, "Assumed"],
        ["Sandstone", 2.45, 55, 50, 15, 6.5, 0.25, "Assumed"],
        ["Mudstone", 2.3, 18, 35, 7, 1.2, 0.3, "Assumed"],
    ],
    "Support": [
        ["Support classes", *[ACROSS] * 4],
        [],
        ["Item", "Unit", "SC1", "SC2", "SC3"],
        ["Shotcrete thickness", "cm", 8, 10, 20],
        ["Bolt length", "m", 3.5, 3.5, 4.5],
        ["Bolt pattern", "m", "1.5 x 1.5", "1.2 x 1.5", "1.0 x 1.2"],
        ["Bolt capacity", "kN", 150, 150, 200],
        ["Round length", "m", 4, 2.5, 1.2],
        [],
        ["Note: every value is assumed.", *[ACROSS] * 4],
    ],
}  # fmt: skip
BOOKS = {"zh": CHINESE, "en": ENGLISH}


def office_workbook(sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        boxed = {"align": "center", "valign": "vcenter", "text_wrap": True, "border": 1}
        words, decimals = book.add_format(boxed), book.add_format(boxed | {"num_format": "0.00"})
        title = book.add_format({"align": "center", "bold": True, "font_size": 14})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.set_landscape()
            sheet.fit_to_pages(1, 0)
            cells = {(r, c): cell for r, row in enumerate(rows) for c, cell in enumerate(row)}
            widths = {}
            for (r, c), cell in cells.items():
                if cell in (DOWN, ACROSS):
                    continue
                bottom, right = _merged_to(cells, r, c)
                style = decimals if isinstance(cell, float) else words
                if right - c > 3:
                    style = None if r else title
                elif right == c:
                    widths[c] = max(widths.get(c, 8), *map(_width, str(cell).split("\n")))
                    sheet.set_column(c, c, widths[c] + 2)
                if (bottom, right) != (r, c):
                    sheet.merge_range(r, c, bottom, right, "", style)
                sheet.write(r, c, cell, style)
    return file.getvalue()


def _width(text):
    return sum(1 if sign.isascii() else 2 for sign in text)


def _merged_to(cells, r, c):
    bottom, right = r, c
    while cells.get((bottom + 1, c)) is DOWN:
        bottom += 1
    while cells.get((r, right + 1)) is ACROSS:
        right += 1
    return bottom, right


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"design-{language}.xlsx") for language in BOOKS]
        for path, sheets in zip(paths, BOOKS.values(), strict=True):
            path.write_bytes(office_workbook(sheets))
        profile = f"-env:UserInstallation={Path(folder, 'profile').as_uri()}"
        saving = ["--headless", "--convert-to", "xlsx", "--outdir", EXAMPLES]
        subprocess.run(["soffice", profile, *saving, *paths], check=True)
