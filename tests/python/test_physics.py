import numpy as np
import pytest

import frontlab
from conftest import SMALL

GASES = {
    "reflective": ("fig2", {}),
    "o3": ("fig6", {"left.polarization": 0.5}),
    "rods": ("fig6", {"model.rod_length": 0.7}),
    "rods out of order": ("kinks", {"model.rod_length": -0.5}),
    "equal charges": ("crossover", {"model.charges": [0.5, 0.5, -0.5], "left.populations": [0.3, 0.6, 0.1]}),
    "galilean": ("cold-atoms", {}),
}
each_gas = pytest.mark.parametrize("preset, changes", GASES.values(), ids=GASES)


@each_gas
def test_exact_is_the_theory_table(preset, changes):
    scenario = frontlab.Scenario(preset, {**SMALL, "observe.times": [0, 10, 30], **changes})
    table = frontlab.theory(scenario)
    values = frontlab.exact(scenario, table["x"], table["t"])
    assert list(values)[:6] == ["m", "jm", "n", "jn", "e", "je"]
    for name, column in values.items():
        np.testing.assert_array_equal(column, table[name])


def test_exact_broadcasts():
    x, t = np.linspace(-50, 50, 1001), [[20], [40], [60]]
    grid = frontlab.exact("fig2", x, t)["m"]
    assert grid.shape == (3, 1001)
    np.testing.assert_array_equal(grid[1, ::-2], frontlab.exact("fig2", x[::-2], 40)["m"])
    assert frontlab.exact("fig2", 0, 60)["m"] == grid[2, 500]
    assert frontlab.exact("fig2", [], 1)["m"].shape == (0,)


@pytest.mark.parametrize("x, t", [(0, -1), (0, np.inf), (0, np.nan), (np.nan, 1), (np.inf, 1)])
def test_exact_refuses_what_is_no_place_or_time(x, t):
    with pytest.raises(frontlab.BadInput, match="cannot be"):
        frontlab.exact("fig2", [1, x], [1, t])
