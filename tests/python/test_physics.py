import re

import numpy as np
import pytest

import frontlab
from conftest import MOST_SIGMAS, ROOT, SMALL

GASES = {
    "reflective": ("fig2", {}),
    "o3": ("fig6", {"left.polarization": 0.5}),
    "rods": ("fig6", {"model.rod_length": 0.7}),
    "rods out of order": ("kinks", {"model.rod_length": -0.5}),
    "solitons": ("fig6", {"model.phase_shift": 3}),
    "equal charges": ("crossover", {"model.charges": [0.5, 0.5, -0.5], "left.populations": [0.3, 0.6, 0.1]}),
    "galilean": ("cold-atoms", {}),
    "cloud": ("fig6", {"both.density": 0, "region.cloud.span": (-20, 5), "region.cloud.density": 0.2}),
    "grating": ("fig2", {"initial.profile": {"x": np.arange(-9, 10), "polarization": np.cos(np.arange(19) / 3)}}),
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


@each_gas
@pytest.mark.parametrize("t", [0, 30])
def test_configurations_add_up_to_the_plain_run(preset, changes, t):
    scenario = frontlab.Scenario(preset, {**SMALL, "observe.times": [0, 30], **changes})
    profile = frontlab.run(scenario.replace({"run.estimator": "plain"}))["profile"]
    rows = profile[profile["t"] == t]
    width = rows["x"][1] - rows["x"][0]
    edges = np.append(rows["x"] - width / 2, rows["x"][-1] + width / 2)
    particles = np.concatenate(list(frontlab.configurations(scenario, t, 300)))
    first = "n_plus" if "n_plus" in rows.dtype.names else "n_1"
    assert particles.dtype.names == ("x", "p", "v", "spin", "species", "rank", "line")
    assert np.histogram(particles["x"], edges)[0].sum() == len(particles)
    weights = {"m": particles["spin"], "jm": particles["spin"] * particles["v"], first: particles["species"] == 1}
    for name, weight in weights.items():
        counted = np.histogram(particles["x"], edges, weights=1.0 * weight)[0] / (300 * width)
        np.testing.assert_allclose(counted, rows[name], atol=1e-12, err_msg=name)


@each_gas
@pytest.mark.parametrize("estimator", ["plain", "reduced"])
def test_covariance_is_that_of_the_configurations(preset, changes, estimator):
    scenario = frontlab.Scenario(preset, {**SMALL, "observe.times": 30, "run.estimator": estimator, **changes})
    table = frontlab.run(scenario, ["covariance"])["covariance"]
    centres = np.unique(table["x1"])
    width = centres[1] - centres[0]
    edges = np.append(centres - width / 2, centres[-1] + width / 2)
    gases = list(frontlab.configurations(scenario, 30, 300))
    for column, power in (("C_m", 1), ("C_n", 0)):
        totals, selves = (np.array([np.histogram(gas["x"], edges, weights=1.0 * gas["spin"] ** k)[0] for gas in gases])
                          for k in (power, 2 * power))
        counted = (np.cov(totals.T) - np.diag(selves.mean(0))).ravel() / width**2
        if estimator == "plain":
            np.testing.assert_allclose(table[column], counted, atol=1e-12, err_msg=column)
        else:
            # One history has the noise of the reduced estimator, and more of its own.
            plain = frontlab.run(scenario.replace({"run.estimator": "plain"}), ["covariance"])["covariance"]
            assert (abs(table[column] - counted) <= MOST_SIGMAS * plain[column + "_err"]).all()


def test_reflected_particles_keep_their_order_and_spins():
    scenario = frontlab.Scenario("fig2", {"both.polarization": 0, "both.density": 1, "observe.window": [-80, 80]})
    narrow = scenario.replace({"observe.window": [-40, 40]})
    for early, late in zip(frontlab.configurations(scenario, 0, 20), frontlab.configurations(narrow, 30, 20)):
        assert (np.diff(late["x"]) > 0).all() and len(late) > 40
        np.testing.assert_allclose(late["v"], late["p"] / np.hypot(1, late["p"]))
        assert bytes(list(late["species"])) in bytes(list(early["species"]))


@pytest.mark.parametrize("changes", [{}, {"model.rod_length": 0.5}, {"observe.window": [20, 40]}])
def test_a_rank_keeps_its_spin_and_a_line_its_momentum(changes):
    scenario = frontlab.Scenario("fig2", {"both.polarization": 0, "both.density": 0.7, **changes})
    wide = scenario.replace({"observe.window": [-150, 150]})
    histories = frontlab.configurations(scenario, [30, 10], 10)
    for start, history in zip(frontlab.configurations(wide, 0, 10), histories):
        assert (start["rank"] == start["line"]).all() and ((start["rank"] < 0) == (start["x"] < 0)).all()
        assert len(history) == 2
        for gas in history:
            assert (np.diff(gas["rank"]) == 1).all() and (gas["rank"] != gas["line"]).any()
            np.testing.assert_array_equal(gas["spin"], start["spin"][gas["rank"] - start["rank"][0]])
            np.testing.assert_array_equal(gas["p"], start["p"][gas["line"] - start["line"][0]])


@pytest.mark.parametrize("source, t, count, words", [
    ("coherent", 1, 1, "Quantum spins"),
    ("fig2", -1, 1, "times cannot be .-1"),
    ("fig2", 1, -1, "count cannot be -1"),
    ("fig2", 1e11, 1, "particles"),
])
def test_configurations_are_refused_at_the_call(source, t, count, words):
    with pytest.raises(frontlab.BadInput, match=words):
        frontlab.configurations(source, t, count)


def example(number):
    examples = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text("utf-8"), re.DOTALL)
    assert len(examples) == 3
    names = {}
    exec(examples[number], names)
    return names


def test_the_manuals_fit_finds_the_scenario():
    fit = example(0)["fit"]
    assert fit.converged and not fit.warnings and fit.points == 40
    for key, truth, start in (("left.beta", 1, 2), ("left.polarization", 0.8, 0.5)):
        assert abs(fit.values[key] - truth) < MOST_SIGMAS * fit.errors[key] < abs(start - truth)
        assert fit.scenario[key] == fit.values[key] and key in repr(fit)


def test_the_manuals_scan_starts_at_the_reflective_constant_and_rises():
    scan = example(1)["scan"]
    assert abs(scan["D_fit"][0] - scan["D_fit_theory"][0]) < MOST_SIGMAS * scan["D_fit_err"][0]
    assert (np.diff(scan["D_fit"]) > 0).all()


def test_the_manuals_tagged_particle_diffuses_with_the_front():
    x = np.array(example(2)["x"])
    ratio = np.var(x[:, 1], ddof=1) / (2 * 400 * frontlab.front("fig2")["D_star"])
    assert abs(ratio - 1) < MOST_SIGMAS * np.sqrt(2 / len(x))
