from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._console import notes_only, unless_interrupted
from ._scenario import Scenario, UnknownName
from ._values import FileName, encoded, file_name, refusal

Table = NDArray[Any]


def structured(table: _core.Table, units: _core.Units | None = None) -> Table:
    if units is not None:
        table = table.in_units(units)
    return np.frombuffer(table.cells(), dtype=[(column, np.float64) for column in table.columns])


class Result(Mapping[str, Table]):
    """The sums of a run, as a mapping from the names of its tables to structured arrays."""

    def __init__(self, sums: _core.Result) -> None:
        self._sums = sums

    @property
    def tables(self) -> list[str]:
        """The names of the tables that were measured."""
        return self._sums.tables()

    @property
    def scenario(self) -> Scenario:
        return Scenario._of(self._sums.settings())

    @property
    def samples(self) -> int:
        """The number of configurations that it holds."""
        return self._sums.samples()

    def save(self, path: FileName) -> None:
        """Writes a result file, which the window and the command line open."""
        self._sums.save(file_name("path", path))

    def table(self, name: str, lab_units: bool = False) -> Table:
        """A table with the command line's columns. In laboratory units, their names say which: "t [ms]"."""
        units = self._sums.settings().units(bool(lab_units))
        wanted = encoded("The table's name", name)
        return structured(unless_interrupted(lambda: self._sums.table(wanted, notes_only())), units)

    def plot(self, observable: str = "m", ax: Any = None) -> Any:
        """Draws the profile at each time under its theory, with matplotlib, and returns the axes."""
        profile = self["profile"]
        known = [column[:-4] for column in profile.dtype.names or () if column.endswith("_err")]
        if observable not in known:
            raise _core.BadInput(f"There is no observable {observable}. Choose from {', '.join(known)}.")
        if ax is None:
            try:
                from matplotlib import pyplot
            except ImportError as missing:
                raise ImportError("plot() needs matplotlib. Install it, or use frontlab.show().") from missing
            ax = pyplot.subplots()[1]
        label = "exact" if self.scenario["model.scattering"] == "reflective" else "exact, reflective"
        for t in np.unique(profile["t"]):
            rows = profile[profile["t"] == t]
            ax.errorbar(rows["x"], rows[observable], rows[observable + "_err"], fmt="o", ms=3, label=f"$t$ = {t:g}")
            if np.isfinite(exact := rows[observable + "_theory"]).any():
                ax.plot(rows["x"], exact, color="0.15", linewidth=1, zorder=3, label=label)
                label = ""
        ax.set(xlabel="$x$", ylabel=observable)
        ax.legend()
        return ax

    def __getitem__(self, table: str) -> Table:
        try:
            return self.table(table)
        except _core.BadInput as fault:
            raise UnknownName(*fault.args) from None

    def __contains__(self, table: object) -> bool:
        return table in self.tables

    def __len__(self) -> int:
        return len(self.tables)

    def _ipython_key_completions_(self) -> list[str]:
        return self.tables

    # Tables have no truth value to compare by.
    def __eq__(self, other: object) -> bool:
        return self is other

    def __hash__(self) -> int:
        return id(self)

    def __iter__(self) -> Iterator[str]:
        return iter(self.tables)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpack, (self._sums.pack(),)

    def __repr__(self) -> str:
        return f"<Result of {self.scenario._summary()}, {self.samples} samples; tables {', '.join(self.tables)}>"


def _unpack(packed: bytes) -> Result:
    return Result(_core.Result.unpack(packed))


def load(path: FileName) -> Result:
    """Opens a result file."""
    sums = _core.Result.load(file_name("path", path))
    sums.note_truncation(notes_only())
    return Result(sums)


def merge(results: Iterable[Result | FileName]) -> Result:
    """Pools results, or result files, of the same physics that share no sample: give each its own run.seed."""
    if isinstance(results, (Result, str, os.PathLike)):
        raise _core.BadInput("merge() takes a list of results, and was given a single one.")
    if not isinstance(results, Iterable):
        raise refusal("results", results, "Give a list of results, or of their files.")
    names, parts = [], []
    for place, part in enumerate(results):
        names.append(f"result {place}".encode() if isinstance(part, Result) else file_name(f"Result {place}", part))
        parts.append(part._sums if isinstance(part, Result) else _core.Result.load(names[-1]))
    sums = _core.Result.merge(names, parts)
    sums.note_truncation(notes_only())
    return Result(sums)
