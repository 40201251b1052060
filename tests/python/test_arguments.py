"""Arrays, units and masks arrive whole, and whatever cannot is refused by name."""

import logging
import os
import pickle
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import frontlab
from conftest import ROOT, SMALL, assert_same, command_line, table_of

NM, PS = 20 / 8.6, 0.6582119569 / 8.6  # The natural units of the preset haldane.


@pytest.fixture(params=["astropy", "pint"])
def unit(request):
    if request.param == "pint":
        return pytest.importorskip("pint").get_application_registry().Unit
    return pytest.importorskip("astropy.units").Unit


def test_a_data_frames_labels_are_no_numbers():
    rows = [[1, 1], [2, 2], [3, 0]]
    for frame in (pd.DataFrame(rows), pd.DataFrame(rows, [7, 8, 9], ["p", "f"]).assign(remark="ok")):
        assert frontlab.Scenario("fig2", {"left.momentum_table": frame})["left.momentum_table"] == rows
    for times in (pd.DataFrame([[10, 20, 30]]), pd.DataFrame({"t": [10, 20, 30]}), pd.Series([10, 20, 30], [3, 1, 2])):
        assert frontlab.Scenario("fig2", {"observe.times": times})["observe.times"] == [10, 20, 30]


def test_texts_with_units_do_wherever_numbers_do():
    expected = frontlab.exact("haldane", [-20 / NM, 0, 20 / NM], 15 / PS)["m"]
    np.testing.assert_allclose(expected[::2], [0.0264, 0.0240], atol=5e-5)
    np.testing.assert_allclose(frontlab.exact("haldane", ["-20 nm", 0, "200 A"], "15 ps")["m"], expected)
    typed, bare = (next(frontlab.configurations("haldane", t, 1)) for t in ("2 ps", 2 / PS))
    np.testing.assert_allclose(typed["x"], bare["x"])
    profile = {"x": ["-1 nm", "10 A"], "temperature": ["4.3 meV", "8.6 meV"]}
    header, *rows = frontlab.Scenario("haldane", {"initial.profile": profile})["initial.profile"]
    assert header == ["x", "temperature"]
    np.testing.assert_allclose(rows, [[-1 / NM, 0.5], [1 / NM, 1]])


def test_quantities_are_converted(unit):
    expected = frontlab.exact("haldane", [-20 / NM, 20 / NM], 15 / PS)["m"]
    for x in (np.array([-20, 20]) * unit("nm"), [-20 * unit("nm"), 0.02 * unit("um")]):
        np.testing.assert_allclose(frontlab.exact("haldane", x, 15 * unit("ps"))["m"], expected)
    scenario = frontlab.Scenario("haldane", {
        "left.temperature": 4.3 * unit("meV"),
        "right.density": 0.1 / unit("nm"),
        "observe.times": np.array([1, 2]) * unit("ps"),
        "right.momentum_table": {"p": np.array([-1, 1]) / unit("nm"), "f": [1, 1]},
    })
    assert (scenario["left.temperature"], scenario["right.density"]) == pytest.approx((0.5, 0.1 * NM))
    assert scenario["observe.times"] == pytest.approx([1 / PS, 2 / PS])
    assert scenario["right.momentum_table"][1] == pytest.approx([NM, 1])
    for action, words in ((lambda: frontlab.exact("fig2", 1 * unit("nm"), 1), "x is in nm. That needs units.gap"),
                          (lambda: frontlab.exact("haldane", 1, 1 * unit("nm")), "t is in nm. nm is the unit of a"),
                          (lambda: frontlab.exact("haldane", [1 * unit("nm"), 2], 1), "In x: 2 has no unit"),
                          (lambda: scenario.replace({"left.beta": 1 * unit("K")}), "left.beta cannot be")):
        with pytest.raises(frontlab.BadInput, match=words):
            action()


def test_a_masked_point_stays_masked_or_is_refused():
    masked = np.ma.masked_equal([0.0, -999, 5], -999)
    m = frontlab.exact("fig2", masked, [[50], [100]])["m"]
    assert m.mask.tolist() == [[False, True, False]] * 2
    np.testing.assert_array_equal(m[1].compressed(), frontlab.exact("fig2", [0, 5], 100)["m"])
    for changes in ({"observe.times": masked}, {"left.beta": masked[1]},
                    {"left.momentum_table": {"p": [1, 2, 3], "f": masked}}):
        with pytest.raises(frontlab.BadInput, match="masked"):
            frontlab.Scenario("fig2", changes)


@pytest.mark.parametrize("action, words", [
    (lambda: frontlab.Scenario(3), "The scenario cannot be 3"),
    (lambda: frontlab.Scenario("fig2", [1]), "changes cannot be"),
    (lambda: frontlab.Scenario("fig2", {1: 1}), "A key cannot be 1"),
    (lambda: frontlab.Scenario("fig2", {"title": "\ud800"}), "title cannot be"),
    (lambda: frontlab.Scenario("fig2", {"observe.times": np.array([1], "m8[ms]")}), "observe.times cannot be"),
    (lambda: frontlab.Scenario.from_toml(None), "text cannot be None"),
    (lambda: frontlab.Scenario(os.fsdecode(b"caf\xe9.toml")), "Cannot read café.toml"),
    (lambda: frontlab.load(os.fsdecode(b"caf\xe9.h5")), "Cannot read café.h5"),
    (lambda: frontlab.load("a\0b"), "path cannot be"),
    (lambda: frontlab.merge([1]), "Result 0 cannot be 1"),
    (lambda: frontlab.merge(1), "results cannot be 1"),
    (lambda: frontlab.run("fig2", 3), "tables cannot be 3"),
    (lambda: frontlab.run("fig2", "profil"), "^A table cannot be profil"),
    (lambda: frontlab.run("fig2", out=3), "out cannot be 3"),
    (lambda: frontlab.run("fig2", resume=True), "^resume=True needs the file to continue. Name it with out="),
    (lambda: frontlab.exact("fig2", None, 1), "x cannot be None"),
    (lambda: frontlab.exact("fig2", 1j, 1), "x cannot be 1j"),
    (lambda: frontlab.exact("fig2", [[1], [1, 2]], 1), "x cannot be"),
    (lambda: frontlab.exact("fig2", 1, "soon"), "In t: .soon. is not a number"),
    (lambda: frontlab.exact("fig2", [1, 2], [1, 2, 3]), "do not broadcast"),
    (lambda: frontlab.configurations("fig2", "15 ps", 1), "t is in ps. That needs units.gap"),
    (lambda: frontlab.configurations("fig2", [], 1), "t must be one time"),
    (lambda: frontlab.configurations("fig2", 1, 10**400), "count cannot be"),
    (lambda: frontlab.sweep("fig2", None, [1]), "key cannot be None"),
    (lambda: frontlab.sweep("fig2", "left.beta", None), "values cannot be None"),
    (lambda: frontlab.theory("fig2", lab_units=True), "^lab_units needs units.gap"),
    (lambda: frontlab.show(3), "cannot be 3"),
])
def test_a_bad_argument_is_named_in_pythons_words(action, words):
    with pytest.raises(frontlab.BadInput, match=words) as refusal:
        action()
    assert "--" not in str(refusal.value)


def test_an_output_never_replaces_an_input():
    Path("f.csv").write_text("p,f\n-1,1\n1,1\n")
    Path("s.toml").write_text('run.samples = 2\nleft.momentum_table = "f.csv"')
    for action in (lambda: frontlab.run("s.toml", out="s.toml"), lambda: frontlab.run("s.toml", out="f.csv"),
                   lambda: frontlab.run("s.toml").save("f.csv")):
        with pytest.raises(frontlab.BadInput, match="would replace"):
            action()


def test_exact_says_when_the_rule_is_not_reflective(caplog):
    frontlab.exact("fig2", 0, 1)
    assert not caplog.messages
    for _ in range(3):
        frontlab.exact(frontlab.Scenario("fig2", {"model.scattering": "transmissive"}), 0, 1)
    assert 1 <= len(caplog.messages) < 3 and "rule is transmissive" in caplog.text


def test_scenarios_and_results_are_mappings():
    scenario = frontlab.Scenario("fig6", SMALL)
    result = frontlab.run(scenario)
    for mapping, known, unknown in ((scenario, "left.beta", "left.betta"), (result, "profile", "kubo")):
        assert isinstance(mapping, Mapping) and known in mapping and unknown not in mapping and 3 not in mapping
        assert list(dict(mapping)) == mapping._ipython_key_completions_() and len(mapping) == len(list(mapping))
        assert mapping.get(unknown, 7) == 7 and {mapping: 1}[mapping] == 1
        with pytest.raises(KeyError):
            mapping[unknown]
        with pytest.raises(TypeError):
            mapping[known] = 1
    assert None not in scenario.values() and scenario["left.temperature"] is None
    assert dict(frontlab.Scenario("fig2", scenario)) == dict(scenario)


def test_laboratory_units_give_the_command_lines_columns():
    changes = {"observe.times": "1 ps", "observe.bins": 4, "run.samples": 20}
    scenario = frontlab.Scenario("haldane", changes)

    def printed(command, *flags):
        return table_of(command_line(command, "haldane", changes, "--lab-units", *flags))

    theory = frontlab.theory(scenario, lab_units=True)
    assert_same(theory, printed("theory"))
    assert_same(frontlab.run(scenario).table("profile", lab_units=True), printed("run"))
    assert_same(frontlab.sweep(scenario, "left.temperature", ["40 K", "50 K"], lab_units=True),
                printed("sweep", "--vary", "left.temperature=40 K,50 K"))
    assert frontlab.front(scenario, lab_units=True)["n_left [1/nm]"] == pytest.approx(
        frontlab.front(scenario)["n_left"] / NM)
    exact = frontlab.exact(scenario, [f"{x} nm" for x in theory["x [nm]"]], "1 ps", lab_units=True)
    np.testing.assert_allclose(exact["jm [1/ps]"], theory["jm [1/ps]"])


def test_with_data_takes_points_or_a_matrix(caplog):
    fig2 = frontlab.Scenario("fig2")
    y = np.ma.masked_equal([[1, 2, 3], [4, -9, 6]], -9)
    with caplog.at_level(logging.WARNING):
        scenario = fig2.with_data("mine", [-1, 0, 1], y, 0.5, [10, 20], quantity="n", shots=30)
    assert "1 of the 6 points" in caplog.text
    assert [scenario["data.mine." + leaf] for leaf in ("x", "y", "error", "t", "quantity", "shots", "plot")] == [
        [-1, 0, 1, -1, 1], [1, 2, 3, 4, 6], [0.5] * 5, [10, 10, 10, 20, 20], "n", 30, None]
    again = scenario.with_data("mine", pd.Series([1, 2]), [3, 4])
    assert again == fig2.with_data("mine", [1, 2], [3, 4]) == pickle.loads(pickle.dumps(again))
    for arguments, keys, words in ((([1, 2], [1, 2, 3]), {}, "shapes do not fit"),
                                   (([1], [[1], [2]]), {}, "a time for each"),
                                   (([1], [np.nan]), {}, "no point"),
                                   (([1], [1], -1), {}, "data.mine.error"),
                                   ((["1 nm"], [1]), {}, "needs units.gap"),
                                   (([1], [1]), {"quantity": "Sz"}, "Choose from: m"),
                                   (([1], [1]), {"shot": 1}, "Did you mean shots")):
        with pytest.raises(frontlab.BadInput, match=words):
            fig2.with_data("mine", *arguments, **keys)


def test_with_data_keeps_units(unit):
    y, error = np.array([1, 2]) / unit("nm"), 100 / unit("um")
    scenario = frontlab.Scenario("haldane").with_data("mine", np.array([1, 2]) * unit("nm"), y, error, "2 ps")
    assert [scenario["data.mine." + leaf] for leaf in ("x_unit", "t_unit", "t")] == ["nm", "ps", [2, 2]]
    assert scenario["data.mine.error"] == pytest.approx([0.1, 0.1])


def test_a_released_pickle_opens():
    folder = ROOT / "tests/data/format-2"
    scenario, result = pickle.loads((folder / "regions/objects.pickle").read_bytes())
    assert scenario == frontlab.Scenario(folder / "scenarios/regions.toml")
    assert_same(result["profile"], frontlab.load(folder / "regions/result.h5")["profile"])
