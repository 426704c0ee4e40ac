"""What the tables of a tunnel's design call its rocks and its support classes."""

from rockcheck import Subject

ROCK = Subject(
    "rock",
    headers=("Rock type", "Rock name", "Rock unit", "Lithology", "围岩名称", "岩性", "地层岩性"),
    proposed_for=("Ground type", "Geology", "Formation", "地层"),
    groups=(
        "rock", "mass", "ground", "geology", "geotechnical", "physical", "mechanical", "elastic",
        "shear", "peak", "strength", "stiffness", "deformability", "deformation", "classification",
        "quality", "hoek", "brown", "mohr", "coulomb",
        "围岩", "岩体", "地质", "物理", "力学", "抗剪", "抗剪断", "峰值", "强度", "变形",
    ),
)  # fmt: skip
SUPPORT = Subject(
    "support",
    headers=(
        "Support class", "Support type", "Support category",
        "衬砌类型", "衬砌型式", "衬砌形式", "支护类型", "支护型式",
    ),
    proposed_for=("Lining type", "Lining class"),
    groups=("support", "tunnel", "excavation", "geometry", "初期", "支护", "隧道", "开挖", "断面"),
)  # fmt: skip
