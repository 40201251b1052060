from __future__ import annotations

import ast
from collections.abc import Iterator, Mapping
from typing import Any, Union

import numpy as np

from . import _core
from ._console import note
from ._core import BadInput
from ._values import FileName, Measured, change, encoded, measured, refusal

ScenarioLike = Union["Scenario", FileName]


class UnknownName(BadInput, KeyError):
    """What a mapping raises, so that `in` and `get` work."""

    __str__ = BadInput.__str__


class Scenario(Mapping[str, Any]):
    """A checked scenario: a mapping that never changes.

    `source` is a preset's name, a scenario file or another Scenario. `changes` maps keys such as "left.beta" to
    numbers, texts such as "40 K", quantities, lists or arrays, and None unsets a key. A table is a file, rows, or
    named columns. It lists the keys that have a value, its own or the default. `scenario["left.beta"]` gives that
    value in natural units, or None for a key that has none.
    """

    def __init__(self, source: ScenarioLike = "fig2", changes: Mapping[str, object] | None = None) -> None:
        if isinstance(source, Scenario):
            base = source._checked.settings
        else:
            name = encoded("The scenario", source, "Give a Scenario, a preset's name or a file's.")
            base = _core.Settings.load(name, note)
        if changes is not None and not hasattr(changes, "items"):
            raise refusal("changes", changes, "Give a dictionary such as {'left.beta': 2}.")
        changed = [] if changes is None else [change(key, value) for key, value in changes.items()]
        self._checked: _core.Scenario = _core.Scenario(base, changed, note)

    @classmethod
    def from_toml(cls, text: str) -> Scenario:
        """The scenario of a file with this text."""
        return cls._of(_core.Settings.parse(encoded("text", text)))

    @classmethod
    def _of(cls, settings: _core.Settings) -> Scenario:
        scenario = cls.__new__(cls)
        scenario._checked = _core.Scenario(settings, [], note)
        return scenario

    def replace(self, changes: Mapping[str, object]) -> Scenario:
        """A copy with these changes."""
        return Scenario(self, changes)

    def with_data(self, name: str, x: Any, y: Any, error: Any = None, t: Any = None, **keys: object) -> Scenario:
        """A copy with this profile as [data.NAME], in place of any data of that name.

        `t` is one time, a time for each point, or one for each row of a matrix `y`. `keys` are those of
        [data.NAME], such as quantity, resolution and shots. Points that are masked or nan are left out.
        """
        if not isinstance(name, str):
            raise refusal("name", name, "Give a word such as 'dmrg'.")
        section = f"data.{name.lower()}."
        changes: dict[str, object] = {key: None for key in self if key.startswith(section)}
        for leaf, value in _points(x, y, error, t).items():
            changes[section + leaf] = value
            if leaf in keys:
                raise BadInput(f"{leaf} is given, and the numbers have a unit of their own. Keep one.")
        scenario = self.replace({**changes, **{section + leaf: value for leaf, value in keys.items()}})
        scenario._checked.settings.check_data(encoded("name", name.lower()))
        return scenario

    def to_toml(self) -> str:
        """The text of a scenario file. It holds the rows of its tables, so it stands alone."""
        return self._checked.settings.toml()

    def __getitem__(self, key: str) -> Any:
        try:
            text = self._checked.settings.text_of(encoded("A key", key))
        except BadInput as fault:
            raise UnknownName(*fault.args) from None
        return None if text is None else ast.literal_eval(text)

    def get(self, key: str, default: Any = None) -> Any:
        return self[key] if key in self else default

    def __contains__(self, key: object) -> bool:
        return isinstance(key, str) and key.lower() in self._checked.settings.keys()

    def __iter__(self) -> Iterator[str]:
        return iter(self._checked.settings.keys())

    def __len__(self) -> int:
        return len(self._checked.settings.keys())

    def _ipython_key_completions_(self) -> list[str]:
        return list(self)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scenario) and self.to_toml() == other.to_toml()

    def __hash__(self) -> int:
        return hash(self.to_toml())

    def __reduce__(self) -> tuple[Any, ...]:
        return Scenario.from_toml, (self.to_toml(),)

    def __repr__(self) -> str:
        return f"<Scenario {self._summary()}, {self['run.samples']} samples>"

    def _summary(self) -> str:
        times = [f"{t:g}" for t in self["observe.times"]]
        shown = ", ".join(times if len(times) <= 5 else [times[0], "…", times[-1]])
        title = f"{self['title']!r}: " if self["title"] else ""
        return f"{title}{self['model.scattering']} scattering, {self['model.spins']} spins, t = {shown}"


def _in_unit_of(y: Measured, error: Measured) -> Measured:
    if error.unit == y.unit:
        return error
    if not error.unit or not y.unit:
        raise BadInput("Only one of y and error has a unit. Give it to both.")
    ratio = measured("error", ["1 " + y.unit, "1 " + error.unit]).values[1]
    return Measured(error.values * ratio, y.unit, error.mask)


def _points(x: object, y: object, error: object, t: object) -> dict[str, object]:
    """The keys of [data.NAME] that hold these points and their units."""
    given = {"x": measured("x", x), "y": measured("y", y)}
    if error is not None:
        given["error"] = _in_unit_of(given["y"], measured("error", error))
    if t is not None:
        given["t"] = measured("t", t)
    columns = {leaf: array.values for leaf, array in given.items()}
    shape = columns["y"].shape
    if len(shape) == 2 and shape[0] > 1 and (t is None or columns["t"].size == 1):
        raise BadInput(f"y has {shape[0]} rows. Give t, with a time for each.")
    if len(shape) == 2 and t is not None and columns["t"].ndim == 1:
        columns["t"] = columns["t"][:, np.newaxis]
    try:
        if len(shape) not in (1, 2) or columns["x"].shape[-1:] != shape[-1:]:
            raise ValueError
        columns = {leaf: np.broadcast_to(column, shape).ravel() for leaf, column in columns.items()}
    except ValueError:
        shapes = ", ".join(f"{leaf} {array.values.shape}" for leaf, array in given.items())
        raise BadInput(f"The shapes do not fit: {shapes}. Give y a value for each x, and a row for each t.") from None
    kept = ~np.isnan(list(columns.values())).any(axis=0)
    if not kept.any():
        raise BadInput("There is no point that has all its values.")
    if not kept.all():
        note(f"{np.count_nonzero(~kept)} of the {kept.size} points are masked or nan, and are left out.")
    units = {leaf + "_unit": array.unit for leaf, array in given.items() if array.unit and leaf != "error"}
    return {**{leaf: column[kept] for leaf, column in columns.items()}, **units}


def checked(scenario: ScenarioLike) -> _core.Scenario:
    return (scenario if isinstance(scenario, Scenario) else Scenario(scenario))._checked
