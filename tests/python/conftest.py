"""The suite expects the package on PYTHONPATH, and the programs of the same build on PATH."""

import io
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]
MOST_SIGMAS = float(re.findall(r"mostSigmas = ([\d.]+)", (ROOT / "tests/support/physics.h").read_text("utf-8"))[0])
SMALL = {"observe.times": [10, 30], "observe.bins": 8, "run.samples": 300}


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def command_line(command, source, changes, *flags):
    sets = [word for key, value in changes.items() for word in ("--set", f"{key}={value}")]
    return subprocess.run(["frontlab-cli", command, source, *sets, *flags], capture_output=True, encoding="utf-8")


def table_of(finished):
    assert finished.returncode == 0, finished.stderr
    names = finished.stdout.partition("\n")[0].split(",")
    dtype = [(name, float) for name in names]
    return np.loadtxt(io.StringIO(finished.stdout), dtype, delimiter=",", skiprows=1, ndmin=1)


def assert_same(table, expected, tolerance=0.0):
    assert table.dtype.names == expected.dtype.names
    assert len(table) == len(expected) > 0
    for column in table.dtype.names:
        np.testing.assert_allclose(table[column], expected[column], tolerance, tolerance, err_msg=column)
