import pickle
from pathlib import Path

import numpy as np
import pytest

import frontlab
from conftest import command_line


def test_changes_take_numbers_texts_lists_and_arrays():
    scenario = frontlab.Scenario("haldane", {
        "left.beta": np.float32(0.5),
        "right.temperature": "40 K",
        "right.polarization": 1 / 3,
        "run.samples": 1e3,
        "run.seed": np.int64(2**53 + 1),
        "observe.times": np.linspace(1, 2, 4),
        "observe.window": (-5, "100 nm"),
        "left.momentum_table": np.array([[-1, 0], [0.5, 2], [3, 0]]),
        "view.overlays": ["exact", "erf"],
        "title": 'Zaránd\'s "front"',
    })
    assert scenario["left.beta"] == 0.5
    assert scenario["left.temperature"] is None
    assert scenario["right.temperature"] == pytest.approx(40 * 0.08617333262 / 8.6)
    assert scenario["right.polarization"] == 1 / 3
    assert (scenario["run.samples"], scenario["run.seed"]) == (1000, 2**53 + 1)
    assert scenario["observe.times"] == list(np.linspace(1, 2, 4))
    assert scenario["left.momentum_table"] == [[-1, 0], [0.5, 2], [3, 0]]
    assert scenario["title"] == 'Zaránd\'s "front"'


def test_a_tables_named_columns_may_come_in_any_order():
    columns = {"f": [0, 2, 0], "p": [-1, 0.5, 3]}
    for table in (columns, np.rec.fromarrays(list(columns.values()), names="f,p")):
        scenario = frontlab.Scenario(changes={"both.momentum_table": table})
        assert scenario["right.momentum_table"] == [[-1, 0], [0.5, 2], [3, 0]]
    with pytest.raises(frontlab.BadInput, match="one length"):
        frontlab.Scenario(changes={"left.momentum_table": {**columns, "f": [0, 2]}})


def test_any_number_arrives_with_all_its_digits():
    for drift in np.random.default_rng(1).uniform(-1, 1, 50) * np.logspace(-30, -1, 50):
        assert frontlab.Scenario(changes={"both.drift": drift})["right.drift"] == drift


def test_replace_leaves_the_original_and_none_unsets():
    wide = frontlab.Scenario("rotor")
    assert wide.replace({"observe.window": None})["observe.window"] is None
    assert wide["observe.window"] == [-200, 200]


def test_a_scenario_stands_alone_as_a_pickle_or_a_file():
    Path("f.csv").write_text("p,f\n-1,0\n0,1\n2,0\n")
    scenario = frontlab.Scenario("haldane", {"left.momentum_table": Path("f.csv")})
    Path("f.csv").unlink()
    assert pickle.loads(pickle.dumps(scenario)) == scenario != frontlab.Scenario("haldane")
    Path("é.toml").write_text(scenario.to_toml(), "utf-8")
    assert frontlab.Scenario(Path("é.toml")) == scenario


@pytest.mark.parametrize("source, changes", [
    ("fig22", {}),
    ("missing.toml", {}),
    ("fig2", {"left.betta": 1}),
    ("fig2", {"left.beta": -1}),
    ("fig2", {"left.beta": float("nan")}),
    ("fig2", {"left.temperature": "40 K"}),
    ("fig2", {"left.populations": [0.5, 0.2, 0.1]}),
    ("fig2", {"observe.times": 1e11}),
])
def test_bad_input_has_the_command_lines_message(source, changes):
    with pytest.raises(ValueError) as refusal:
        frontlab.run(frontlab.Scenario(source, changes))
    printed = command_line("run", source, changes)
    assert printed.returncode == 2
    assert printed.stderr.replace("--set: ", "") == f"frontlab: {refusal.value}\n"
    assert str(pickle.loads(pickle.dumps(refusal.value))) == str(refusal.value)


@pytest.mark.parametrize("value", [1j, {"beta": 1}, True, [[1], 2], object()])
def test_a_value_of_the_wrong_kind_is_refused_by_its_key(value):
    with pytest.raises(frontlab.BadInput, match="left.beta"):
        frontlab.Scenario(changes={"left.beta": value})


def test_a_change_without_effect_is_noted(caplog):
    frontlab.Scenario("fig2", {"model.coupling": 2})
    assert "sine-gordon" in caplog.text


def test_what_was_passed_over_in_a_table_is_noted_once(caplog):
    Path("f.csv").write_text("My momenta\nmeasured on Monday\np,f\n-1,0\n0,0.1\n2,0\n")
    Path("s.toml").write_text('left.momentum_table = "f.csv"')
    printed = command_line("front", "s.toml", {}).stderr
    for source, changes in (("s.toml", {}), ("fig2", {"left.momentum_table": "f.csv"})):
        caplog.clear()
        frontlab.Scenario(source, changes).replace({"right.beta": 3})
        assert printed and printed == "".join(f"frontlab: note: {message}\n" for message in caplog.messages)


def test_a_scenario_prints_what_it_is():
    assert repr(frontlab.Scenario()) == (
        "<Scenario 'Figure 2: the spin front': reflective scattering, classical spins, t = 100, 300, 700, "
        "10000 samples>"
    )
