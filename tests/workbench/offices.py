"""Two workbooks for a whole journey, as an office would make them. Every value is assumed."""

from tests.tables.offices import ACROSS, DOWN

LINING = {
    "衬砌分段表": [
        ["青石岭隧道衬砌分段表（假定值）", *[ACROSS] * 6],
        ["序号", "起讫桩号", "长度(m)", "围岩级别", "埋深(m)", "衬砌类型", "备注"],
        [1, "K12+100～K12+160", 60, "Ⅳ", "30～45", "S4", "进口"],
        [2, "K12+160～K12+520", 360, "Ⅲ", "45～120", "S3", None],
        [3, "K12+520～K12+600", 80, "Ⅳ", "30～70", "S4", "出口"],
        ["合计", None, 500, *[None] * 4],
    ],
    "围岩参数": [
        ["围岩级别", "重度γ\n(kN/m³)", "E\n(GPa)", "泊松比μ", "黏聚力c(MPa)", "内摩擦角φ(°)",
         "弹性抗力系数K\n(MPa/m)", '计算摩擦角"φc"(°)'],
        ["Ⅲ级", 24, 10, 0.27, 1.2, 45, 850, 65],
        ["Ⅳ级", 22, 3.5, 0.32, 0.5, 35, 350, 55],
    ],
    "支护参数": [
        ["衬砌类型", "喷射混凝土", ACROSS, "锚杆", ACROSS, ACROSS, "钢架", ACROSS, "预留变形量(cm)",
         "二次衬砌", ACROSS, ACROSS],
        [DOWN, "厚度(cm)", "强度等级", "直径", "长度(m)", "纵×环(cm)", "型号", "间距(cm)", DOWN,
         "厚度(cm)", "混凝土", "主筋"],
        ["S3", 10, "C25", "Φ22", 2.5, "120×120", "—", "—", 5, 40, "C30", "Φ20@200"],
        ["S4", 20, DOWN, "Φ22", 3.0, "100×100", "I16", 100, 8, 50, DOWN, "Φ22@150"],
    ],
}  # fmt: skip

Q_LOG = {
    "Q log": [
        ["Access tunnel: face mapping and installed support (assumed)", *[ACROSS] * 13],
        [],
        ["Round", "Chainage", ACROSS, "Rock type", "Cover (m)", "RQD", "Jn", "Jr", "Ja", "Jw",
         "SRF", "Q", "Support class", "Mapped by"],
        [DOWN, "From", "To", *[DOWN] * 11],
        [1, "0+000", "0+120", "Gneiss", 80, 85, 9, 2, 1, 1, 1, 18.9, "II", "KL"],
        [2, "0+120", "0+160", 'Schist "B"', 110, 60, 9, 1.5, 2, 1, 1, 5.0, "III", "KL"],
        [3, "0+160", "0+400", "Gneiss", 160, 80, 9, 2, 1, 1, 1, 17.8, "II", "MH"],
    ],
    "Rock": [
        ["Rock type", "Unit weight (kN/m³)", "σci (MPa)", "mi", "ν"],
        ["Gneiss", 27, 140, 28, 0.22],
        ['Schist "B"', 27, 70, 12, 0.25],
    ],
    "Support": [
        ["Support class", "Shotcrete thickness (mm)", "Bolt length (m)", "Bolt spacing (m)"],
        ["II", 80, 3.5, 1.8],
        ["III", 120, 3.5, 1.5],
    ],
}  # fmt: skip
