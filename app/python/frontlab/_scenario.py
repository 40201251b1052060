from __future__ import annotations

import ast
import json
import numbers
import os
import tempfile
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Any, Union

import numpy as np

from . import _core
from ._console import note

FileName = Union[str, "os.PathLike[str]"]
ScenarioLike = Union["Scenario", FileName]


def typed(key: str, value: object, *, quoted: bool = False) -> str:
    """The value as it would be typed after --set, with every digit of a number."""
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, os.PathLike):
        value = os.fsdecode(value)
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False) if quoted else value
    if isinstance(value, numbers.Real):
        return str(value) if isinstance(value, int) else repr(float(value))
    if isinstance(value, Iterable) and not isinstance(value, (bytes, Mapping)):
        return "[" + ", ".join(typed(key, item, quoted=True) for item in value) + "]"
    raise _core.BadInput(f"{key} cannot be {value!r}. Give a real number, a text, or a list or array of them.")


def _as_csv(key: str, value: Any) -> str | None:
    """A table whose columns have names: a structured array, a dictionary or a data frame."""
    names = value.dtype.names if isinstance(value, np.ndarray) else list(value) if hasattr(value, "keys") else None
    if not names or not key.lower().endswith(("_table", ".profile")):
        return None
    if len({np.shape(value[name]) for name in names}) > 1 or np.ndim(value[names[0]]) != 1:
        raise _core.BadInput(f"The columns of {key} must be lists of one length.")
    rows = [names, *zip(*(value[name] for name in names))]
    return "".join(",".join(typed(key, cell) for cell in row) + "\n" for row in rows)


class Scenario:
    """A checked scenario, which never changes.

    `source` is a preset's name, a scenario file or another Scenario. `changes` maps keys such as "left.beta" to
    numbers, texts such as "40 K", lists or NumPy arrays, and None unsets a key. A table is a file, rows, or named
    columns. `scenario["left.beta"]` gives a key's value in natural units, or None if it has none.
    """

    def __init__(self, source: ScenarioLike = "fig2", changes: Mapping[str, object] | None = None) -> None:
        if isinstance(source, Scenario):
            base = source._checked.settings
        else:
            base = _core.Settings.load(os.fsencode(source), note)
        with ExitStack() as files:
            texts = []
            for key, value in (changes or {}).items():
                # Only a file can name its columns. The scenario keeps the rows.
                if csv := _as_csv(key, value):
                    value = Path(files.enter_context(tempfile.TemporaryDirectory()), "table.csv")
                    value.write_text(csv, encoding="utf-8")
                texts.append((key, None if value is None else typed(key, value)))
            self._checked: _core.Scenario = _core.Scenario(base, texts, note)

    @classmethod
    def from_toml(cls, text: str) -> Scenario:
        """The scenario of a file with this text."""
        return cls._of(_core.Settings.parse(text))

    @classmethod
    def _of(cls, settings: _core.Settings) -> Scenario:
        scenario = cls.__new__(cls)
        scenario._checked = _core.Scenario(settings, [], note)
        return scenario

    def replace(self, changes: Mapping[str, object]) -> Scenario:
        """A copy with these changes."""
        return Scenario(self, changes)

    def to_toml(self) -> str:
        """The text of a scenario file. It holds the rows of its tables, so it stands alone."""
        return self._checked.settings.toml()

    def __getitem__(self, key: str) -> Any:
        text = self._checked.settings.text_of(key)
        return None if text is None else ast.literal_eval(text)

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


def checked(scenario: ScenarioLike) -> _core.Scenario:
    return (scenario if isinstance(scenario, Scenario) else Scenario(scenario))._checked
