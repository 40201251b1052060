"""Spin fronts in semiclassical gases: simulation beside exact theory.

>>> result = frontlab.run(frontlab.Scenario("fig6", {"left.beta": 0.5}))
>>> result["profile"]["m"]

Wherever a scenario is taken, a preset's name or a file's path will do. Bare numbers are in natural units,
and wherever one is taken, a text such as "2 ms" or a quantity of astropy or pint will do.
Bad input raises BadInput, a ValueError. Notes and warnings go to the logger "frontlab".
"""

from . import _host  # noqa: F401  It comes first.
from ._commands import chain, configurations, exact, front, run, sweep, theory
from ._core import BadInput
from ._core import version as __version__
from ._fit import Fit, fit
from ._result import Result, load, merge
from ._scenario import Scenario
from ._window import show

__all__ = [
    "BadInput",
    "Fit",
    "Result",
    "Scenario",
    "__version__",
    "chain",
    "configurations",
    "exact",
    "fit",
    "front",
    "load",
    "merge",
    "run",
    "show",
    "sweep",
    "theory",
]
