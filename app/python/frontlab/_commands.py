from __future__ import annotations

import json
import numbers
import os
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._console import interruptibly, notes_only
from ._result import Result, Table, structured
from ._scenario import FileName, ScenarioLike, checked, typed

# Fewer points are done too soon for Ctrl-C to matter, and a fit should not wait for a thread to start.
_MANY_POINTS = 2000
_PARTICLE = np.dtype([("x", float), ("p", float), ("v", float), ("spin", float), ("species", int)])


def _whole_number(name: str, value: object, most: int) -> int:
    if isinstance(value, numbers.Real) and 0 <= (number := float(value)) <= most and number.is_integer():
        return int(number)
    raise _core.BadInput(f"{name} cannot be {value!r}. Give a whole number from 0 to {most}.")


def _threads(threads: int | None) -> int:
    return 0 if threads is None else _whole_number("threads", threads, 4096)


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
    gas, cores = checked(scenario), _threads(threads)
    names = tables.split(",") if isinstance(tables, str) else list(tables)
    file = None if out is None else os.fsencode(out)
    return Result(interruptibly(lambda listener, stop: gas.run(names, file, resume, cores, listener, stop)))


def sweep(
    scenario: ScenarioLike, key: str, values: str | Iterable[float | str], *, threads: int | None = None
) -> Table:
    """The diffusion constant at each value of one key. A text is read as after --vary, as in "0.5:2:4"."""
    gas, cores = checked(scenario), _threads(threads)
    vary = key + "=" + (values if isinstance(values, str) else ",".join(typed(key, value) for value in values))
    return structured(interruptibly(lambda listener, stop: gas.sweep(vary, cores, listener, stop)))


def theory(scenario: ScenarioLike) -> Table:
    """The exact values of the reflective gas, and the approximations, at the centres of the scenario's bins."""
    return structured(checked(scenario).theory(notes_only()))


def front(scenario: ScenarioLike) -> dict[str, Any]:
    """The constants of the front, such as "v_star" and "D_star". One that does not exist is None."""
    constants: dict[str, Any] = json.loads(checked(scenario).front(), parse_int=float)
    return constants


def exact(scenario: ScenarioLike, x: ArrayLike, t: ArrayLike) -> dict[str, NDArray[np.float64]]:
    """The exact observables by name, such as "m" and "jm", at any x and t, which broadcast.

    They are those of the reflective gas, whatever the scenario's rule, and nan where the theory command has nan.
    """
    gas = checked(scenario)
    points = np.array(np.broadcast_arrays(x, t), dtype=np.float64, order="C")
    if points[0].size < _MANY_POINTS:
        table = gas.exact(points, _core.Stop())
    else:
        table = interruptibly(lambda listener, stop: gas.exact(points, stop))
    values = np.frombuffer(table.cells()).reshape(*points.shape[1:], len(table.columns))
    return dict(zip(table.columns, np.moveaxis(values, -1, 0).copy()))


def configurations(scenario: ScenarioLike, t: float, count: int) -> Iterator[Table]:
    """Single gases of classical spins: x, p, v, spin and species of the particles in the window at time t.

    The particles come in their order, and species count from 1. The gases are those that a run with the same
    seed averages, so the nth gas at two times is one history.
    """
    gases = _core.SingleGases(checked(scenario), t)
    indices = range(_whole_number("count", count, 10**15))
    return (structured(gases.particles(index)).astype(_PARTICLE) for index in indices)
