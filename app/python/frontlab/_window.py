from __future__ import annotations

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from ._console import note
from ._core import BadInput
from ._result import Result
from ._scenario import Scenario, ScenarioLike
from ._values import encoded


def _open_window(name: str) -> None:
    beside_the_build = Path(__file__).resolve().parents[2] / "bin"
    program = shutil.which("frontlab", path=beside_the_build) or shutil.which("frontlab")
    if program is None:
        raise RuntimeError(
            "The window is a program of its own, frontlab, which is not on the PATH. Install Frontlab's package "
            "for your system, or run ./run build in its source and add build/bin to the PATH."
        )
    window = subprocess.run([program, name], stderr=subprocess.PIPE, encoding="utf-8", errors="replace")
    if window.returncode != 0:
        message = window.stderr.strip().removeprefix("frontlab: ") or f"The window ended with {window.returncode}."
        raise BadInput(message) if window.returncode == 2 else RuntimeError(message)


def show(scenario_or_result: ScenarioLike | Result) -> None:
    """Opens the window on it, and returns when the window is closed."""
    if not isinstance(scenario_or_result, (Scenario, Result)):
        name = encoded("What is shown", scenario_or_result, "Give a scenario, a result or a file.")
        return _open_window(os.fsdecode(name))
    folder = Path(tempfile.mkdtemp(prefix="frontlab-"))
    if isinstance(scenario_or_result, Result):
        scenario_or_result.save(file := folder / "result.h5")
    else:
        (file := folder / "scenario.toml").write_text(scenario_or_result.to_toml(), encoding="utf-8")
    written = file.stat().st_mtime_ns
    try:
        _open_window(str(file))
    finally:
        # Ctrl+S in the window saves to this folder.
        if list(folder.iterdir()) == [file] and file.stat().st_mtime_ns == written:
            shutil.rmtree(folder)
        else:
            note(f"What you saved in the window is in {folder}.")
