"""Loads the libraries, and undoes what they do to the host as they are loaded."""

import os

# Under OMP_PROC_BIND or OMP_PLACES, the OpenMP behind BLAS binds the thread that loads it to one core.
_cores = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else None
try:
    import numpy  # noqa: F401

    from . import _core  # noqa: F401
finally:
    if _cores is not None and os.sched_getaffinity(0) != _cores:
        os.sched_setaffinity(0, _cores)
