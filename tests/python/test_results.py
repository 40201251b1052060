import json
import multiprocessing
import pickle

import h5py
import numpy as np
import pytest

import frontlab
from conftest import ROOT, SMALL, assert_same, command_line, table_of

QUANTUM = {"observe.times": [10, 20], "observe.bins": 4, "run.samples": 10}


def small(changes=()):
    return frontlab.Scenario("fig6", {**SMALL, **dict(changes)})


@pytest.mark.parametrize("preset, changes, named", [
    ("fig2", SMALL, "profile"),
    ("fig6", {**SMALL, "observe.frames": 2}, "mixing"),
    ("hard-rods", SMALL, "profile"),
    ("drude", SMALL, "correlation,kubo"),
    ("coherent", QUANTUM, "profile"),
])
def test_every_table_is_the_command_lines_to_the_last_bit(preset, changes, named):
    result = frontlab.run(frontlab.Scenario(preset, changes), named.split(","), threads=3)
    assert command_line("run", preset, changes, "--table", named, "--out", "r.h5").returncode == 0
    assert result.samples == changes["run.samples"]
    with h5py.File("r.h5") as file:
        assert set(result.tables) == set(file) - {"sums"} >= set(named.split(","))
        for table in result:
            assert_same(result[table], file[table][:])


def test_theory_front_and_sweep_are_the_command_lines():
    assert_same(frontlab.theory(small()), table_of(command_line("theory", "fig6", SMALL)))
    assert frontlab.front(small()) == json.loads(command_line("front", "fig6", SMALL).stdout)
    printed = table_of(command_line("sweep", "fig6", SMALL, "--vary", "left.beta=0.5,1"))
    for values in (np.array([0.5, 1]), ["1/2", 1], "0.5:1:2"):
        assert_same(frontlab.sweep(small(), "left.beta", values), printed)


def test_chain_is_the_command_lines(caplog):
    changes = {"model.dispersion": "hopping", "observe.times": [2, 3], "observe.window": [-4, 4],
               "units.energy": "500 Hz", "units.length": "0.5 um"}
    scenario = frontlab.Scenario("fig2", changes)
    printed = command_line("chain", "fig2", changes)
    table = frontlab.chain(scenario)
    assert_same(table, table_of(printed), 1e-12)
    assert table.dtype.names == ("t", "x", "n", "m") and list(table["x"][:8]) == list(np.arange(-3.5, 4))
    assert caplog.messages[-1] in printed.stderr
    assert_same(frontlab.chain(scenario, lab_units=True),
                table_of(command_line("chain", "fig2", changes, "--lab-units")), 1e-12)
    assert command_line("chain", "fig2", {}).returncode == 2
    with pytest.raises(frontlab.BadInput, match="hopping"):
        frontlab.chain("fig2")


def test_fit_is_the_command_lines_for_a_matrix_in_hdf5():
    x, t = np.linspace(-30, 30, 13), np.array([20, 40])
    truth = frontlab.Scenario("fig2", {"units.gap": "1 meV", "units.velocity": "1 km/s"})
    m = frontlab.exact(truth, x, t[:, None])["m"] + np.random.default_rng(1).normal(0, 1e-3, (2, 13))
    with h5py.File("dmrg.h5", "w") as file:
        file["Sz"], file["t"] = m, t
    start = {"left.temperature": 1.3, "units.gap": "1 meV", "units.velocity": "1 km/s"}
    read = {"file": "dmrg.h5", "dataset": "Sz", "layout": "row-per-time", "time_column": "t", "x_offset": -7,
            "x_factor": 5}
    keys = ["left.temperature", "left.polarization"]
    for flags in ([], ["--lab-units"]):
        printed = command_line("fit", "fig2", {**start, **{"data.d." + key: value for key, value in read.items()}},
                               "--vary", ",".join(keys), *flags)
        assert printed.returncode == 0 and "each row is taken for a profile" in printed.stderr, printed.stderr
        members = json.loads(printed.stdout)
        fit = frontlab.fit(frontlab.Scenario("fig2", start).with_data("d", x, m, t=t), keys, lab_units=bool(flags))
        assert (fit.values, fit.errors, fit.chi2, fit.points) == tuple(
            members[name] for name in ("values", "errors", "chi2", "points"))
        assert fit.covariance.tolist() == members["covariance"] and fit.points == 26
        assert fit.values[keys[0]] == pytest.approx(11.6045 if flags else 1, rel=0.03)
    assert pickle.loads(pickle.dumps(fit)).scenario == fit.scenario
    assert command_line("fit", "fig2", {}, "--vary", "left.beta").returncode == 2
    with pytest.raises(frontlab.BadInput, match="Did you mean left.beta"):
        frontlab.fit(fit.scenario, "left.betta")


@pytest.mark.parametrize("path", sorted((ROOT / "tests/data/format-2").glob("*/*.h5")), ids=lambda p: p.parent.name)
def test_a_released_file_gives_every_table_that_its_release_stored(path):
    result = frontlab.load(path)
    with h5py.File(path) as file:
        assert set(result.tables) >= set(file) - {"sums"}
        for table in set(file) - {"sums"}:
            stored = file[table][:]
            values = [name for name in stored.dtype.names if not name.endswith("_err")]
            assert_same(result[table][values], stored[values], 1e-9)
            # The releases' errors were too small where events are few.
            for name in set(stored.dtype.names) - set(values):
                assert not (result[table][name] < stored[name] - 1e-9).any(), name


def test_a_result_is_saved_pickled_and_resumed():
    result = frontlab.run(small(), out="r.h5")
    result.save("é.h5")
    for again in (frontlab.load("r.h5"), frontlab.load("é.h5"), pickle.loads(pickle.dumps(result))):
        assert_same(again["profile"], result["profile"])
        assert again.scenario["observe.bins"] == 8
    assert_same(table_of(command_line("export", "é.h5", {})), result["profile"])
    longer = small({"run.samples": 500})
    assert_same(frontlab.run(longer, out="r.h5", resume=True)["profile"], frontlab.run(longer)["profile"], 1e-9)


@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_a_scan_spreads_over_processes_and_merges(start):
    scenarios = [small({"run.seed": seed}) for seed in (1, 2)]
    here = [frontlab.run(scenario) for scenario in scenarios]
    with multiprocessing.get_context(start).Pool(2) as pool:
        pooled = frontlab.merge(pool.map(frontlab.run, scenarios))
    assert (pooled.samples, here[0].samples) == (600, 300)
    np.testing.assert_allclose(pooled["profile"]["n"], np.mean([part["profile"]["n"] for part in here], axis=0))


@pytest.mark.parametrize("action, words", [
    (lambda result: result["kubo"], "uniform|same|equal"),
    (lambda result: result["mixing"], "only on request"),
    (lambda result: result["profil"], "Did you mean profile"),
    (lambda result: result.save("nowhere/r.h5"), "nowhere"),
    (lambda result: result.plot("mm"), "Choose from m, jm"),
    (lambda result: frontlab.merge([result, result]), "Cannot merge result 1 with result 0: their samples overlap"),
    (lambda result: frontlab.merge([]), "nothing to merge"),
    (lambda result: frontlab.load(__file__), "not a Frontlab result"),
    (lambda result: frontlab.run(small(), ["coherence"]), "coherence"),
    (lambda result: frontlab.run(small(), threads=-1), "threads cannot be -1"),
    (lambda result: frontlab.run(small(), resume=True), "needs the file"),
    (lambda result: frontlab.run(small(), out="nowhere/r.h5"), "nowhere"),
    (lambda result: frontlab.sweep(small(), "model.coupling", [1, 2]), "sine-gordon"),
])
def test_what_cannot_be_done_is_refused(action, words):
    result = frontlab.run(small({"run.samples": 5}))
    with pytest.raises(frontlab.BadInput, match=words):
        action(result)


@pytest.mark.parametrize("stored_as", [str, lambda text: np.bytes_(text.encode())], ids=["str", "fixed"])
def test_h5py_reads_and_edits_in_the_same_process(stored_as):
    frontlab.run(small(), out="r.h5")
    frontlab.load("r.h5")
    with h5py.File("r.h5", "r+") as file:
        file.attrs["scenario"] = stored_as(file.attrs["scenario"].replace("bins = 8", "bins = 9"))
    with pytest.raises(frontlab.BadInput, match="has been edited"):
        frontlab.load("r.h5")


def test_a_result_prints_and_plots_itself():
    matplotlib = pytest.importorskip("matplotlib")
    matplotlib.use("agg")
    result = frontlab.run(small())
    assert "o3 scattering" in repr(result)
    assert "300 samples; tables profile, front" in repr(result)
    axes = result.plot("jm")
    late = result["profile"][8:]
    np.testing.assert_array_equal(axes.containers[1].lines[0].get_ydata(), late["jm"])
    np.testing.assert_array_equal(axes.lines[-1].get_ydata(), late["jm_theory"])
    assert [text.get_text() for text in axes.get_legend().texts] == ["exact, reflective", "$t$ = 10", "$t$ = 30"]
