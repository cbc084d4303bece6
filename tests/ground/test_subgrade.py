"""The coefficient of subgrade reaction, against a published design."""

import pytest

from kiso_calc.ground import (
    subgrade_reaction,
)
from tests.support import printed


@pytest.mark.parametrize(("alpha_e0", "k"), [(5600, "3,466"), (10640, "6,586"), (56000, "34,662")])
def test_subgrade_reaction_of_the_published_pier(alpha_e0, k):
    # The example prints 34,661 from an unrounded BH; with BH as printed, 2.8319, the last digit is 2.
    assert subgrade_reaction(alpha_e0, 2.8319).value == printed(k)
