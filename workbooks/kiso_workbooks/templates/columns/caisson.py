"""A pier on a caisson: stability, level 2 and member sizes."""

from kiso_udfs.subjects.columns.column_blocks import CAISSON, MEMBERS
from kiso_workbooks.layout import Book, Ref, Rows
from kiso_workbooks.templates.columns._column_parts import LOAD_HEADER, SOIL_COLUMNS, level2, stability

TITLE = "ケーソン基礎"

SOIL: Rows = [
    ["層厚", "土質", "N値", "γ", "c", "φ", "DE", "DEタイプⅠ", "DEタイプⅡ"],
    [4.0, "砂", 10, 18.0, 0, 30, 1, 0.333, 0.333],
    [5.0, "粘土", 6, 17.0, 45, 0, None, None, None],
    [7.0, "砂", 28, 19.0, 0, 34, 1, 1, 1],
    [14.0, "砂礫", 50, 20.0, 0, 40, None, None, None],
]
CONDITIONS = {
    "基礎形式": "ニューマチックケーソン",
    "平面形状": "小判形",
    "橋軸方向幅": 8.0,
    "直角方向幅": 11.0,
    "基礎長": 16.0,
    "天端深度": 2.0,
    "側壁厚": 1.2,
    "地下水位": 1.0,
    "構造物": "橋脚",
    "基礎有効重量": 14500,
    "コンタクトグラウト": "あり",
    "主鉄筋径": "D29",
    "主鉄筋本数": 320,
    "主鉄筋かぶり": 0.15,
    "帯鉄筋径": "D22",
    "帯鉄筋間隔": 150,
    "常時の地盤反力度の制限値": 1200,
}
SIZES = {
    "頂版厚": 3.0,
    "パラペット厚": 0.4,
    "作業室天井スラブ厚": 1.2,
    "シャフト孔径": 1.2,
    "作業室高さ": 2.3,
    "フリクションカット幅": 0.05,
    "中間帯鉄筋径": "D16",
    "中間帯鉄筋の水平間隔": 900,
    "中間帯鉄筋の鉛直間隔": 600,
}
LOADS: Rows = [
    LOAD_HEADER,
    ["常時", "常時", "橋軸", 21000, 0, 0],
    ["地震時橋軸", "地震時", "橋軸", 18000, 4500, 52000],
    ["地震時直角", "地震時", "直角", 18000, 4200, 56000],
    ["D+L", "変動D+L", "橋軸", 22650, 0, 0],
]
PIER = {
    "地域区分": "A2",
    "死荷重時鉛直力": 18000,
    "上部構造重量": 12000,
    "上部構造の作用高さ": 13.0,
    "躯体重量": 5000,
    "躯体の重心高さ": 7.5,
    "固有周期": 0.8,
    "橋脚の水平耐力": 7200,
    "基礎の塑性化": "液状化時のみ",
}
ACROSS = {"上部構造重量": 11000, "上部構造の作用高さ": 14.5, "固有周期": 0.6, "橋脚の水平耐力": 7000}


def build(book: Book) -> None:
    caisson = book.block(CAISSON, CONDITIONS)
    foundation = [book.soil(SOIL, SOIL_COLUMNS), caisson]
    stability(book, "KISO_CAISSON", foundation, LOADS, ["水平変位", "地盤反力度", "最大曲げモーメント"])
    runs = [
        run.item("基礎本体の降伏") for run in level2(book, "KISO_CAISSON_LEVEL2", foundation, PIER, ACROSS)
    ]
    either = ",".join(f'{run.formula}="あり"' for run in runs)
    yields = Ref(f'IF(OR({either}),"あり","なし")', max((str(run.value) for run in runs), key="あり".__eq__))
    members = book.block(MEMBERS, SIZES | {"基礎本体の降伏": yields})
    book.analysis("形状と部材寸法", "KISO_CAISSON_DETAILS", caisson, members, spare_steps=5)
