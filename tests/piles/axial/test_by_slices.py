"""Ru and Pu on random ground against a sum of thin slices, with the H29 tables typed a second time."""

import random
from math import pi

import pytest

from kiso_udfs import evaluate
from tests.support import block

# qd of sand and gravel; f of sand; f of clay from N, and its factor on c (静岡市 表3.3-1, 表3.3-2).
TABLES = {
    ("打込み", 1): ((130, 6500), (130, 6500), (5, 100), (6, 70), 1),
    ("場所打ち", 1): ((110, 3300), (160, 8000), (5, 120), (5, 100), 1),
    ("中掘り", 1): ((220, 11000), (250, 12500), (2, 100), (4, 70), 0.8),
    ("プレボーリング", 1): ((240, 12000), (300, 15000), (5, 120), (7, 100), 1),
    ("鋼管ソイルセメント", 1): ((190, 9500), (240, 12000), (9, 300), (10, 200), 1),
    ("回転", 1.5): ((120, 6000), (130, 6500), (3, 150), (10, 100), 1),
    ("回転", 2): ((100, 5000), (115, 5750), (3, 150), (10, 100), 1),
}


@pytest.mark.parametrize(("method", "wing"), TABLES)
def test_against_slices(method, wing):
    rng = random.Random(method)
    on_sand, on_gravel, sand, clay, on_c = TABLES[method, wing]
    for _ in range(20):
        # In whole decimetres, so that the slices are exact.
        layers = [
            (rng.randint(10, 60), "粘土", rng.randint(0, 19), rng.choice([None, rng.randint(5, 190)]))
            if rng.random() < 0.5
            else (rng.randint(10, 60), "砂", rng.randint(1, 29), None)
            for _ in range(5)
        ]
        top = sum(layer[0] for layer in layers)
        layers.append((100, rng.choice(["砂", "砂礫"]), rng.randint(30, 70), None))
        diameter, head, tip = rng.choice([6, 10, 12]), rng.randint(0, 20), top + rng.randint(0, 40)
        friction = []
        for thickness, name, n, c in layers:
            if name != "粘土":
                f = min(sand[0] * n, sand[1])
            else:
                f = min(on_c * c if c else clay[0] * n * (n >= 5), clay[1])
            friction += [f] * thickness
        push = pull = tip
        if method == "回転":
            push = pull = min(top, tip - round(wing * diameter))
        elif method != "打込み":
            push = tip - diameter
        factor, cap = on_sand if layers[-1][1] == "砂" else on_gravel
        from_tip = min(factor * layers[-1][2], cap) * pi * (wing * diameter / 10) ** 2 / 4

        soil = [["層厚", "土質", "N値", "c"], *([t / 10, *rest] for t, *rest in layers)]
        pile = block(
            工法=method,
            杭径=diameter / 10,
            杭長=(tip - head) / 10,
            杭頭深度=head / 10,
            羽根径比=max(wing, 1.5),
        )
        area = pi * diameter / 100
        assert evaluate("KISO_PILE_RU", soil, pile) == pytest.approx(
            from_tip + area * sum(friction[head:push])
        )
        assert evaluate("KISO_PILE_PU", soil, pile) == pytest.approx(area * sum(friction[head:pull]))
