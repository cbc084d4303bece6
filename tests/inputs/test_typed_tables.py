"""Soil tables as people lay them out. Each must give the layers of the clean table, or name the cause."""

import pytest

from kiso_calc.core import InputError
from kiso_calc.ground import SoilKind, classify
from kiso_udfs.common.soil import SOIL
from kiso_udfs.common.water import WATER_DEPTH
from kiso_workbooks.sites import read_soil
from tests.support import REFERENCE, needs_reference_files, reason

_ = None
DATA = [[2.5, "シルト", 3, 16, 7, 25, 0], [4, "砂", 20, 18, 9, 0, 32]]
NAMES = ["層厚", "土質", "N値", "γ", "γ'", "c", "φ"]
UNITS = ["m", _, "回", "kN/m³", "kN/m³", "kN/m²", "度"]
GROUPS = ["層厚", "土質", "N値", "単位体積重量", _, "強度定数", _]
WORDS = ["層厚", "土質名", "平均N値", "単位体積重量", "水中単位体積重量", "粘着力", "内部摩擦角"]


def layers(*rows):
    return SOIL.build(SOIL.parse(rows)).layers


HEADERS = {
    "title": [["表-3 地盤定数"], [], ["調査年", 2025], NAMES],
    "title that is a label": [["土質", "柱状図による"], NAMES],
    "units": [NAMES, UNITS],
    "units after a blank row": [NAMES, [_] * 7, UNITS],
    "merged down and across": [GROUPS, [_, _, _, "γ", "γ'", "c", "φ"]],
    "merged, with units": [["地盤定数一覧"], GROUPS, [_, _, _, "γt", "γ′", "c", "φ"], UNITS],
    "units beside symbols": [GROUPS, ["(m)", _, _, "湿潤", "水中", "c (kN/m2)", "φ(°)"]],
    "groups above": [[_, _, _, "単位体積重量(kN/m3)", _, "せん断強度", _], NAMES],
    "names over symbols": [WORDS, ["h", _, "N", "γ", "γ'", "c", "φ"], [f"({u})" if u else u for u in UNITS]],
    "words broken over rows": [
        ["層厚", "土質", "平均", "単位体積", "水中単位", "粘着力", "せん断"],
        [_, _, "N値", "重量", "体積重量", _, "抵抗角"],
    ],
    "lines in one cell": [
        ["層厚\nH\n(m)", "土　質", "Ｎ値", "単位体積重量\nγ\nkN/m3", "γ' kN/m3", "c\nkPa", "φ"]
    ],
    "powers lost in cp932": [["層厚(m)", "土質", "N値", "γ(kN/m?)", "γ'(kN/m?)", "c(kN/m?)", "φ"]],
}


@pytest.mark.parametrize("header", HEADERS.values(), ids=HEADERS)
def test_headers(header):
    assert layers(*header, *DATA) == layers(NAMES, *DATA)


def test_blank_rows_a_total_and_a_footnote_are_no_layers():
    rows = [[_, *DATA[0]], [], [_, *DATA[1]], ["合計", 6.5], [_, "※N値は平均値"], [_, _, "注) γは推定"]]
    assert layers(["No.", *NAMES], *rows) == layers(NAMES, *DATA)


def test_a_merged_header_gives_its_unit_and_its_name_to_each_column():
    header = [
        ["深度(cm)", _, "N値", _, _, "DE", _],
        ["上端", "下端", "最小", "平均", "最大", "レベル1", "タイプⅡ"],
    ]
    (layer,) = layers(*header, [0, 250, 2, 5, 9, 0.5, 0.25])
    assert (layer.thickness, layer.n, layer.de, layer.de_type2) == (2.5, 5, 0.5, 0.25)


@pytest.mark.parametrize(
    ("typed", "n"),
    [("１２", 12), ("50/12", 125), ("50/120mm", 125), ("50以上", 50), ("―", None), ("-", None)],
)
def test_n_as_typed(typed, n):
    assert layers(["層厚", "N値"], [1, typed])[0].n == n


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([["層厚", "N値", _], [_, "最小", "最大"], [1, 2, 9]], "「最小」"),
        ([["層厚", "変形係数"], ["m", "αE0"], [1, 5600]], "αE0"),
        ([["層厚", "土質", "変形係数αE0"], [1, "砂", 5600]], "変形係数αE0"),
        ([["層厚", "γ"], ["ft", "kN/m3"], [1, 18]], "ft"),
        ([["層厚", "N値"], [1, "Dec-50"]], "日付"),
        ([["層厚", "N値"], [1, 18598.0]], "日付"),
        ([["層厚", "N値"], ["1,5", 3]], "小数点"),
        ([["層厚", "土質"], ["厚い", "砂"], [1, "砂"]], "2 行目"),
    ],
)
def test_what_is_ambiguous_is_refused_with_its_cause(rows, cause):
    with pytest.raises(InputError, match=cause):
        layers(*rows)


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        (
            SoilKind.SAND,
            ["ｼﾙﾄ混じり砂", "礫・シルトまじり砂", "シルト 質 砂", "細～中砂", "まさ", "埋土（砂）"],
        ),
        (SoilKind.CLAY, ["砂質シルト", "砂利・礫混り砂質シルト", "高有機質土(腐植土)"]),
        (SoilKind.GRAVEL, ["盛土(砂礫)", "玉石まじり砂れき"]),
        (SoilKind.ROCK, ["砂岩", "砂岩　頁岩・頁岩互層", "礫岩"]),
        (None, ["表土", "盛土", "崖錐堆積物", "不明", "", "砂～シルト", "シルト　砂・砂互層", "礫混り土砂"]),
    ],
)
def test_soil_names(kind, names):
    assert {name: classify(name) for name in names} == dict.fromkeys(names, kind)


@needs_reference_files
def test_the_commonest_real_names_follow_their_last_noun():
    lines = (REFERENCE / "boring" / "soil_names.tsv").read_text(encoding="utf-8").splitlines()[1:]
    endings = {"砂": SoilKind.SAND, "礫": SoilKind.GRAVEL, "シルト": SoilKind.CLAY, "粘土": SoilKind.CLAY}
    names = [name for line in lines if not (name := line.split("\t")[1]).endswith("土砂")]
    plain = {name: kind for name in names for end, kind in endings.items() if name.endswith(end)}
    assert len(plain) > 100
    assert {name: classify(name) for name in plain} == plain


@pytest.mark.parametrize(
    ("typed", "depth"), [("地表面", 0), ("地表面下2.0m", 2), ("地表より上1m", -1), ("GLから下に150cm", 1.5)]
)
def test_a_level_in_words(typed, depth):
    assert WATER_DEPTH.parse(typed) == depth


@pytest.mark.parametrize("typed", ["地表面下", "地表面から2m", "地表面付近", "地表面下-2m"])
def test_words_that_leave_the_level_open_are_refused(typed):
    with pytest.raises(InputError, match="数値として読めません"):
        WATER_DEPTH.parse(typed)


def test_a_footnote_does_not_hide_a_soils_class():
    assert layers(["層厚", "土質"], [2, "シルト※1"])[0].kind is SoilKind.CLAY


@pytest.mark.parametrize("heading", ["αE0", "α・E0(kN/m2)"])
def test_a_product_is_not_to_be_relabelled_as_its_factor(heading):
    with pytest.raises(InputError, match="2 列に分けて"):
        layers(["層厚", "N値", heading], [2, 5, 14000])


def test_an_elevation_is_not_to_be_relabelled_as_a_depth():
    assert "標高では入力できません" in reason(
        "KISO_PILE_RA", [NAMES, *DATA], [["杭径", 1], ["地下水位標高", 3.5]]
    )


def test_a_stray_zero_byte_is_named_by_its_line(tmp_path):
    (path := tmp_path / "soil.csv").write_bytes("層厚,土質,N値\n4.5,シルト\0,3\n8,砂礫,50\n".encode())
    with pytest.raises(InputError, match="2 行目に読めない文字"):
        read_soil(path)
