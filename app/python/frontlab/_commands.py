from __future__ import annotations

import json
import os
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from . import _core
from ._console import interruptibly, note_once_in_a_loop
from ._result import Result, Table, structured
from ._scenario import ScenarioLike, checked
from ._values import FileName, Measured, Numbers, encoded, file_name, ma, measured, typed, whole_number, words

# Fewer points are done too soon for Ctrl-C to matter, and a fit should not wait for a thread to start.
_MANY_POINTS = 2000
_PARTICLE = np.dtype([(name, float) for name in ("x", "p", "v", "spin")]
                     + [(name, int) for name in ("species", "rank", "line")])


def thread_count(threads: int | None) -> int:
    return 0 if threads is None else whole_number("threads", threads, 4096)


def run(
    scenario: ScenarioLike,
    tables: str | Iterable[str] = (),
    *,
    threads: int | None = None,
    out: FileName | None = None,
    resume: bool = False,
) -> Result:
    """Simulates, on all cores by default, and measures the cheap tables and those named.

    `out` names a result file, which gets checkpoints and keeps the samples after Ctrl-C. With `resume`, the
    run continues that file if it exists.
    """
    gas, cores, names = checked(scenario), thread_count(threads), words("tables", tables)
    file = None if out is None else file_name("out", out)
    inputs = [file_name("scenario", scenario)] if isinstance(scenario, (str, os.PathLike)) else []
    sums = interruptibly(lambda listener, stop: gas.run(names, file, bool(resume), inputs, cores, listener, stop))
    return Result(sums)


def sweep(
    scenario: ScenarioLike,
    key: str,
    values: str | Iterable[float | str],
    *,
    threads: int | None = None,
    lab_units: bool = False,
) -> Table:
    """The diffusion constant at each value of one key. A text is a list or a range, as in "0.5:2:4"."""
    gas, cores = checked(scenario), thread_count(threads)
    units = gas.settings.units(bool(lab_units))
    listed = typed("values", values)
    if not isinstance(values, str):
        listed = listed.strip(b"[]").replace(b'"', b"")
    vary = encoded("key", key) + b"=" + listed
    return structured(interruptibly(lambda listener, stop: gas.sweep(vary, cores, listener, stop)), units)


def theory(scenario: ScenarioLike, *, lab_units: bool = False) -> Table:
    """The exact values of the reflective gas, and the approximations, at the centres of the scenario's bins."""
    gas = checked(scenario)
    units = gas.settings.units(bool(lab_units))
    return structured(interruptibly(gas.theory), units)


def chain(scenario: ScenarioLike, *, threads: int | None = None, lab_units: bool = False) -> Table:
    """The real quantum chain that the gas stands for, on the sites within the window."""
    gas, cores = checked(scenario), thread_count(threads)
    units = gas.settings.units(bool(lab_units))
    return structured(interruptibly(lambda listener, stop: gas.chain(cores, listener, stop)), units)


def front(scenario: ScenarioLike, *, lab_units: bool = False) -> dict[str, Any]:
    """The constants of the front, such as "v_star" and "D_star". One that does not exist is None."""
    gas = checked(scenario)
    gas.note_occupation(note_once_in_a_loop)
    constants: dict[str, Any] = json.loads(gas.front(gas.settings.units(bool(lab_units))), parse_int=float)
    return constants


def _natural(gas: _core.Scenario, name: str, given: Measured) -> Numbers:
    return given.values * gas.settings.size_of(name, encoded(name, given.unit)) if given.unit else given.values


def exact(scenario: ScenarioLike, x: Any, t: Any, *, lab_units: bool = False) -> dict[str, Numbers]:
    """The exact observables by name, such as "m" and "jm", at any x and t, which broadcast.

    They are those of the reflective gas, whatever the scenario's rule, and nan where the theory command has nan.
    Bare numbers are in natural units, also with `lab_units`. A point that is masked stays so.
    """
    gas, places, times = checked(scenario), measured("x", x), measured("t", t)
    units = gas.settings.units(bool(lab_units))
    if lab_units and any(not given.unit and given.values.any() for given in (places, times)):
        note_once_in_a_loop("Bare numbers in x and t are in natural units. For others, give texts such as '2 ms'.")
    try:
        mask = places.mask | times.mask
    except ValueError:
        raise _core.BadInput(f"x of shape {places.mask.shape} and t of {times.mask.shape} do not broadcast.") from None
    pairs = np.broadcast_arrays(_natural(gas, "x", places), _natural(gas, "t", times))
    points = np.array([column[~mask] for column in pairs], order="C")
    gas.note_occupation(note_once_in_a_loop)
    gas.note_on_exact(note_once_in_a_loop)
    if points[0].size < _MANY_POINTS:
        table = structured(gas.exact(points, _core.Stop()), units)
    else:
        table = structured(interruptibly(lambda listener, stop: gas.exact(points, stop)), units)
    masked = mask.any() or ma.isMaskedArray(x) or ma.isMaskedArray(t)
    observables: dict[str, Numbers] = {}
    for name in table.dtype.names or ():
        values = np.full(mask.shape, np.nan)
        values[~mask] = table[name]
        observables[name] = ma.array(values, mask=mask.copy()) if masked else values[()]
    return observables


def configurations(scenario: ScenarioLike, t: Any, count: int) -> Iterator[Any]:
    """Single gases of classical spins: x, p, v, spin, species, rank and line of the particles in the window.

    Each is an array at the time t, or for a list of times a list of arrays, which are one history. The particles
    come in their order. `rank` is the place in that order, with -1 and 0 beside the interface, and `line` is
    the rank that the particle's line began with. Species count from 1. The gases are those that a run with the
    same seed averages.
    """
    gas = checked(scenario)
    times = _natural(gas, "t", measured("t", t).whole("t"))
    if times.ndim > 1 or not 1 <= times.size <= 2000:
        raise _core.BadInput("t must be one time, or a list of 1 to 2000.")
    views = [_core.SingleGases(gas, float(moment)) for moment in times.flat]
    gas.note_occupation(note_once_in_a_loop)
    indices = range(whole_number("count", count, 10**15))
    histories = ([structured(view.particles(index)).astype(_PARTICLE) for view in views] for index in indices)
    return (history if times.ndim == 1 else history[0] for history in histories)
