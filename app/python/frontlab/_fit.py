from __future__ import annotations

import json
import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ._commands import thread_count
from ._console import interruptibly
from ._scenario import Scenario, ScenarioLike, checked
from ._values import Numbers, words


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """What the command `fit` gives. An error is infinite where the data say nothing of its key."""

    values: dict[str, float]
    errors: dict[str, float]
    covariance: Numbers  # In the order of the keys.
    chi2: float
    points: int
    converged: bool
    simulated: bool  # Whether the model was the simulation, and not the exact theory.
    notes: list[str]  # How the model and the errors were found.
    warnings: list[str]  # Why the answer may be false. A sound fit has none.
    units: dict[str, str]  # By key, with lab_units.
    scenario: Scenario  # With the best values.
    _text: str

    def __repr__(self) -> str:
        return self._text


def fit(
    scenario: ScenarioLike, keys: str | Iterable[str], *, threads: int | None = None, lab_units: bool = False
) -> Fit:
    """Varies these keys, from the scenario's values, to fit all the profiles in its [data]."""
    gas, names, cores = checked(scenario), words("keys", keys), thread_count(threads)
    units = gas.settings.units(bool(lab_units))
    report, text, best = interruptibly(lambda listener, stop: gas.fit(names, units, cores, listener, stop))
    members = json.loads(report, parse_int=float)
    members.update(
        errors={key: math.inf if error is None else error for key, error in members["errors"].items()},
        covariance=np.array(members["covariance"], dtype=np.float64),
        chi2=math.nan if members["chi2"] is None else members["chi2"],
        points=int(members["points"]),
    )
    return Fit(**members, scenario=Scenario._of(best), _text=text.rstrip())
