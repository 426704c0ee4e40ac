"""The workbook of projects/road-tunnel. Write it with: python -m tests.road_tunnel_workbook"""
# ruff: noqa: E501

import datetime

import xlsxwriter

from tests.support import ROOT

PATH = ROOT / "projects/road-tunnel/design.xlsx"
_ = None
# fmt: off
SHEETS = {
    "Sections": [
        ("id", "Chainage", "Rock", "Support", "Overburden (m)", "Slope angle (deg)", "Clear distance (m)", "Water head (m)", "Water reduction", "Pore pressure (MPa)", "Remarks"),
        ("Z01", "ZK7+300~ZK7+315", "weathered", "M", "1.5~3", 0, 52, _, _, _, "Cut and cover at the entrance"),
        ("Z02", "ZK7+315~ZK7+345", "weathered", "S5-portal", "4~9", 22, 52, _, _, _, "Sloping portal"),
        ("Z03", "ZK7+345~ZK7+380", "mudstone", "S4-shallow", "9~17", 18, 50, _, _, _, "Shallow, under the same slope"),
        ("Z04", "ZK7+380~ZK7+450", "mudstone", "S4", "17~45", _, 50, _, _, _, _),
        ("Z05", "ZK7+450~ZK7+560", "mudstone", "S4", "45~95", _, 50, _, _, _, _),
        ("Z06", "ZK7+560~ZK7+900", "sandstone", "S3", "95~190", _, 50, _, _, _, _),
        ("Z07", "ZK7+900~ZK8+260", "granite", "S2", "150~320", _, 50, _, _, _, _),
        ("Z08", "ZK8+260~ZK8+320", "fault", "S5-fault", "85~100", _, 50, 30, 0.4, 0.35, "Wet fault under a valley"),
        ("Z09", "ZK8+320~ZK8+720", "sandstone", "S3", "90~180", _, 30, _, _, _, _),
        ("Z10", "ZK8+720~ZK8+950", "sandstone", "S3-close", "25~90", _, 14, _, _, _, "The tubes come close"),
        ("Z11", "ZK8+950~ZK8+995", "sandstone", "S3-shallow", "10~25", 4, 12, _, _, _, "Close and shallow"),
        ("Z12", "ZK8+995~ZK9+020", "mudstone", "S4-shallow", "4~10", 4, 12, _, _, _, "Exit portal"),
        ("Y01", "YK7+290~YK7+310", "weathered", "M", "1.5~3", 0, 52, _, _, _, "Cut and cover at the entrance"),
        ("Y02", "YK7+310~YK7+350", "weathered", "S5-portal", "4~9", 16, 52, _, _, _, "Sloping portal"),
        ("Y03", "YK7+350~YK7+390", "mudstone", "S4-shallow", "9~17", 14, 50, _, _, _, "Shallow, under the same slope"),
        ("Y04", "YK7+390~YK7+460", "mudstone", "S4", "17~45", _, 50, _, _, _, _),
        ("Y05", "YK7+460~YK7+575", "mudstone", "S4", "45~100", _, 50, _, _, _, _),
        ("Y06", "YK7+575~YK7+920", "sandstone", "S3", "100~195", _, 50, _, _, _, _),
        ("Y07", "YK7+920~YK8+285", "granite", "S2", "155~330", _, 50, _, _, _, _),
        ("Y08", "YK8+285~YK8+340", "fault", "S5-fault", "80~95", _, 50, 28, 0.4, 0.33, "Wet fault under a valley"),
        ("Y09", "YK8+340~YK8+735", "sandstone", "S3", "85~185", _, 30, _, _, _, _),
        ("Y10", "YK8+735~YK8+965", "sandstone", "S3-close", "25~85", _, 14, _, _, _, "The tubes come close"),
        ("Y11", "YK8+965~YK9+015", "sandstone", "S3-shallow", "11~25", 4, 12, _, _, _, "Close and shallow"),
        ("Y12", "YK9+015~YK9+045", "mudstone", "S4-shallow", "5~11", 4, 12, _, _, _, "Exit portal"),
    ],
    "Rock": [
        ("Rock", "granite", "sandstone", "mudstone", "weathered", "fault"),
        ("Rock class", "II", "III", "IV", "V", "V"),
        ("Unit weight (kN/m3)", 26.5, 25, 23, 19, 20),
        ("Intact strength (MPa)", 70, 45, 18, _, _),
        ("Horizontal stress ratio", 1.2, 1, 1, _, 1),
        ("Modulus (GPa)", 20, 8, 2.8, _, 1.2),
        ("Poisson's ratio", 0.22, 0.27, 0.32, _, 0.38),
        ("Cohesion (MPa)", 2, 1.1, 0.5, _, 0.2),
        ("Friction angle (deg)", 52, 44, 33, _, 27),
        ("usc_b", 0.25, _, _, _, _),
        ("softening_alpha", _, 0.1, _, _, _),
        ("Residual cohesion (MPa)", _, _, _, _, 0.15),
        ("Softening modulus (MPa)", _, _, _, _, 150),
        ("Design rrc (MPa/m)", 1400, 700, 300, 160, 130),
        ("Lateral load ratio", 0, 0.1, 0.25, 0.4, 0.4),
        ("Load friction angle (deg)", 72, 63, 53, 44, 42),
        ("Slip friction ratio", 0.9, 0.9, 0.8, 0.6, 0.6),
        ("Pillar strength (MPa)", _, 3.5, 1.2, _, _),
        ("Allowable bearing (MPa)", 6, 3, _, _, _),
        ("Groundwater", "no", "no", "no", "no", "yes"),
    ],
    "Support": [
        ("Support", "M", "S2", "S3", "S3-close", "S3-shallow", "S4", "S4-shallow", "S5-portal", "S5-fault"),
        ("Structure", "cut-and-cover", *["mined"] * 8),
        ("Shape", "with-invert", "on-feet", "on-feet", "on-feet", "on-feet", "with-invert", "with-invert", "with-invert", "with-invert"),
        ("Shotcrete thickness (mm)", _, 80, 120, 150, 180, 220, 240, 260, 280),
        ("Mesh layers", _, 0, 1, 1, 1, 1, 2, 2, 2),
        ("Bolt length (m)", _, 2.5, 3, 3, 3, 3.5, 3.5, 4, 7),
        ("Bolt spacing (m)", _, 1.2, 1.2, 1.2, 1, 1, 1, 0.8, 0.8),
        ("Steel set", _, _, _, _, "I16", "I18", "I18", "I20b", "I22b"),
        ("Steel set spacing (m)", _, _, _, _, 1, 1, 0.8, 0.6, 0.5),
        ("Support pressure (kPa)", _, 100, 250, 250, _, 400, _, _, 700),
        ("Ground model", _, _, _, _, _, "usc", _, _, "seepage"),
        ("Install distance (m)", _, _, _, _, _, 4, _, _, 2.5),
        ("Reserved deformation (mm)", _, 0, 40, 40, 50, 70, 80, 100, 120),
        ("Lining thickness (cm)", 60, 30, 35, 40, 45, 45, 55, 55, 70),
        ("Lining concrete", "C35", "C30", "C30", "C30", "C30", "C35", "C35", "C35", "C40"),
        ("Main bars", "Φ22@200", "Φ16@200", "Φ18@200", "Φ18@200", "Φ22@200", "Φ25@150", "Φ25@150", "Φ25@200", "Φ32@125"),
        ("Stirrup diameter (mm)", _, _, _, _, _, 10, 14, 10, 14),
        ("Stirrup spacing (mm)", _, _, _, _, _, 250, 250, 250, 250),
        ("Stirrup pitch (mm)", _, _, _, _, _, 300, 300, 400, 250),
        ("Load share", 1, 0.3, 0.3, 0.4, 1, 0.4, 1, 1, 0.6),
        ("Lining pressure (kPa)", _, _, 400, 400, _, _, _, _, _),
        ("Backfill unit weight (kN/m3)", 19, *[_] * 8),
        ("Backfill friction angle (deg)", 35, *[_] * 8),
        ("Backfill rrc (MPa/m)", 50, *[_] * 8),
    ],
}
# fmt: on


def write(path=PATH):
    with xlsxwriter.Workbook(path) as book:
        book.set_properties({"created": datetime.datetime(2026, 1, 1)})
        bold, left = book.add_format({"bold": True}), book.add_format({"align": "left"})
        for name, (header, *rows) in SHEETS.items():
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, header, bold)
            for number, row in enumerate(rows, start=1):
                sheet.write_row(number, 0, row, left)
            sheet.write(
                len(rows) + 2, 0, "Note: the tunnel is invented, and every value is assumed."
            )
            for column, cells in enumerate(zip(header, *rows, strict=True)):
                sheet.set_column(column, column, 3 + max(len(str(cell)) for cell in cells))
            sheet.freeze_panes(1, 1)


if __name__ == "__main__":
    write()
