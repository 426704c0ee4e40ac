"""Two design workbooks as an office would make them. Every value is assumed."""

import io

import xlsxwriter

DOWN, ACROSS = object(), object()  # merged with the cell above, or on the left

CHINESE = {
    "分段表": [
        ["青石岭隧道围岩分段及衬砌类型表", *[ACROSS] * 9],
        ["序号", "起讫里程", "长度(m)", "岩性", "围岩级别", "埋深（m）", "衬砌类型",
         "开挖尺寸(m)", ACROSS, "备注"],
        [*[DOWN] * 7, "宽度", "高度", DOWN],
        [1, "ZK7+310～ZK7+385", 75, "强风化泥岩", "Ⅴ", "45～65", "S5", 12.6, 10.2, "进口段"],
        [2, "ZK7+385～ZK7+620", 235, "中风化砂岩", "Ⅳ2", "65～140", "S4", 12.3, 9.9, None],
        [3, "ZK7+620～ZK8+100", 480, "微风化砂岩", "Ⅲ", "140～210", "S3", 12.0, 9.6, None],
        [4, "YK7+300～YK7+640", 340, "中风化砂岩", "Ⅳ1", "60～150", "S4", 12.3, 9.9, "右洞"],
        ["合计", None, 1130],
        ["注：里程以设计线为准。", *[ACROSS] * 9],
    ],
    "围岩参数": [
        ["围岩物理力学参数表", *[ACROSS] * 8],
        ["围岩级别", "重度γ\n(kN/m³)", "变形模量E\n(GPa)", "泊松比μ", "抗剪强度", ACROSS,
         "弹性抗力系数K\n(MPa/m)", "计算摩擦角\n(°)", "备注"],
        [*[DOWN] * 4, "黏聚力c(MPa)", "内摩擦角φ(°)", DOWN, DOWN, DOWN],
        ["Ⅲ级", 24, 10, 0.27, 1.1, 44, 850, 65, None],
        ["Ⅳ级", 22, 3.5, 0.32, 0.45, "32°30′", 350, 55, None],
        ["Ⅴ级", 19, 1.5, 0.4, 0.12, 24, 150, 45, "经验值"],
    ],
    "支护参数": [
        ["复合式衬砌支护参数表", *[ACROSS] * 12],
        ["衬砌类型", "适用围岩", "喷射混凝土", ACROSS, "锚杆", ACROSS, ACROSS, "钢架", ACROSS,
         "预留变形量(cm)", "二次衬砌", ACROSS, ACROSS],
        [DOWN, DOWN, "厚度(cm)", "强度等级", "直径", "长度(m)", "纵×环(cm)", "型号", "间距(cm)",
         DOWN, "厚度(cm)", "混凝土", "主筋"],
        ["S3", "Ⅲ级", 10, "C25", "Φ22", 2.5, "120×120", "—", "—", 5, 35, "C30", "—"],
        ["S4", "Ⅳ级", 20, DOWN, "Φ22", 3.0, "100×120", "I16", 100, 8, 40, DOWN, "Φ20@250"],
        ["S5", "Ⅴ级", 26, DOWN, "Φ25", 3.5, "60×100", "工20b", 60, 12, 50, DOWN, "Φ22@200"],
    ],
}  # fmt: skip

ENGLISH = {
    "Cover": [["North Ridge Tunnel"], ["Revision", "B"], ["Status", "For review"]],
    "Schedule": [
        ["North Ridge Tunnel: schedule of ground and support", *[ACROSS] * 9],
        [],
        ["No.", "Chainage", ACROSS, "Rock type", "Overburden (m)", ACROSS, "Support class",
         "Excavation (m)", ACROSS, "Remarks"],
        [DOWN, "From", "To", DOWN, "Min", "Max", DOWN, "Span", "Height", DOWN],
        [1, "0+000", "0+180", "Mudstone", 40, 90, "SC3", 8.4, 8.0, "Portal end"],
        [2, "0+180", "0+640", "Sandstone", 90, 210, "SC2", 8.2, 7.8, None],
        [3, "0+640", "1+150", "Granite", 210, 330, "SC1", 8.0, 7.6, "Best ground"],
        [],
        ["Note: chainages are along the tunnel's axis.", *[ACROSS] * 9],
    ],
    "Rock": [
        ["Design parameters", *[ACROSS] * 8],
        ["Rock type", "Density", "UCS", "GSI", "mi", "Young's modulus", "Poisson's ratio", "K0",
         "Source"],
        [None, "g/cm³", "MPa", "-", "-", "GPa", "-", "-", None],
        ["Granite", 2.65, 120, 65, 28, 22, 0.22, 1.0, "Tests"],
        ["Sandstone", 2.45, 55, 50, 15, 6.5, 0.25, 1.0, "Tests"],
        ["Mudstone", 2.3, "18*", 35, 7, 1.2, 0.3, 1.0, None],
        ["* estimated from a nearby site"],
    ],
    "Support": [
        ["Support classes", *[ACROSS] * 4],
        [],
        ["Item", "Unit", "SC1", "SC2", "SC3"],
        ["Shotcrete thickness", "cm", 5, 10, 20],
        ["Bolt length", "m", 3, 3.5, 4],
        ["Bolt pattern", "m", "2.0 x 2.0", "1.5 x 1.8", "1.0 x 1.2"],
        ["Bolt capacity", "kN", 150, 150, 200],
        ["Round length", "m", 4, 2.5, 1.2],
    ],
}  # fmt: skip


def office_workbook(sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        words = book.add_format({"align": "center", "valign": "vcenter", "text_wrap": True})
        decimals = book.add_format({"align": "center", "num_format": "0.00"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            cells = {(r, c): cell for r, row in enumerate(rows) for c, cell in enumerate(row)}
            for (r, c), cell in cells.items():
                if cell not in (None, DOWN, ACROSS):
                    bottom, right = _merged_to(cells, r, c)
                    style = decimals if isinstance(cell, float) else words
                    if (bottom, right) != (r, c):
                        sheet.merge_range(r, c, bottom, right, "", style)
                    sheet.write(r, c, cell, style)
    return file.getvalue()


def _merged_to(cells, r, c):
    bottom, right = r, c
    while cells.get((bottom + 1, c)) is DOWN:
        bottom += 1
    while cells.get((r, right + 1)) is ACROSS:
        right += 1
    return bottom, right
