"""Calls of column foundations and of piles at level 2 in which the inputs that the examples leave idle do matter."""

from kiso_udfs import find
from kiso_workbooks.templates.columns import caisson, shinso
from kiso_workbooks.templates.piles import pile_level2, pile_level2_abutment, pile_spreading
from tests.support import block


def changed(name, at, **lines):
    """The example, with those lines in its block at that place."""
    args = list(find(name).example.args)
    args[at] = block(**dict(args[at]) | lines)
    return args


OVAL = {"平面形状": "小判形", "直角方向幅": 11}
SHAKEN = [["設計状況", "V", "H", "M"], ["常時", 10_000, 0, 0], ["地震時", 10_000, 100, 300]]
FLOW = block(
    死荷重時鉛直力=9000, 水際線からの距離=30, 液状化層の上端深度=2, 液状化層の下端深度=8, 柱の受圧幅=3
)
PILE = block(
    工法="場所打ち",
    杭径=1.2,
    杭長=21,
    杭頭深度=3,
    地下水位=2,
    主鉄筋かぶり=0.16,
    帯鉄筋間隔=150,
    **pile_level2.BARS,
)
GRID = pile_level2_abutment.POSITIONS
SHINSO = block(**shinso.CONDITIONS, 本体の設計水平震度=0.2, 地下水位=0.5, 摩擦係数=0.001)
STUBS = [shinso.PILES[0], *([x, y, 4, 3, 2] for x, y, *_ in shinso.PILES[1:])]
SLIDING = [*SHAKEN[:2], ["地震時", 1000, 5000, 20_000]]


def shaken(name, loads=SHAKEN, **lines):
    args = changed(name, 1, **lines)
    return [*args[:-2], loads]


CALLS = {
    "KISO_CAISSON": [shaken("KISO_CAISSON", 橋軸方向幅=1.2, 側壁厚=0, 主鉄筋本数=20)],
    "KISO_CAISSON_LEVEL2_ABUTMENT": [changed("KISO_CAISSON_LEVEL2_ABUTMENT", 1, **OVAL)],
    "KISO_CAISSON_SPREADING": [[*changed("KISO_CAISSON_SPREADING", 1, 天端深度=2, **OVAL)[:2], FLOW]],
    "KISO_CAISSON_DETAILS": [
        [block(**caisson.CONDITIONS), block(**caisson.SIZES | {"基礎本体の降伏": "あり"})],
    ],
    "KISO_PIPE_SHEET_PILE": [shaken("KISO_PIPE_SHEET_PILE", 橋軸方向幅=1.3, 鋼管径=0.3, 鋼管矢板の本数=8)],
    "KISO_PIPE_SHEET_PILE_SPREADING": [[*changed("KISO_PIPE_SHEET_PILE_SPREADING", 1, 天端深度=2)[:2], FLOW]],
    "KISO_PIPE_SHEET_PILE_SECTION": [changed("KISO_PIPE_SHEET_PILE_SECTION", 0, **OVAL)],
    "KISO_SHINSO": [shaken("KISO_SHINSO", SLIDING), shaken("KISO_SHINSO", 杭径=1.2, 主鉄筋本数=20)],
    **{
        name: [changed(name, 1, 斜面による支持力の低減係数=0.08)]
        for name in ("KISO_SHINSO_LEVEL2", "KISO_SHINSO_LEVEL2_ABUTMENT")
    },
    "KISO_SHINSO_FOOTING": [
        [
            shinso.SOIL,
            SHINSO,
            STUBS,
            [*SHAKEN[:2], ["地震時", 3000, 3000, 9000]],
            block(**shinso.FOOTING),
            None,
        ],
        [
            shinso.SOIL,
            SHINSO,
            shinso.PILES,
            [*SHAKEN[:2], ["地震時", 3000, 5000, 40_000]],
            block(**shinso.FOOTING),
            None,
        ],
    ],
    "KISO_PILE_SPREADING": [[pile_spreading.SOIL, PILE, GRID, block(**pile_spreading.CONDITIONS)]],
}
