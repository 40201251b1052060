"""Notes, progress and Ctrl-C."""

from __future__ import annotations

import logging
import re
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import TypeVar

from . import _core

Outcome = TypeVar("Outcome")

note = logging.getLogger("frontlab").warning


_last_noted: dict[str, float] = {}


def note_once_in_a_loop(message: str) -> None:
    """A fit asks thousands of times, and its numbers change, so notes that differ only in numbers count as one."""
    kind, now = re.sub(r"[\d.]+", "", message), time.monotonic()
    if kind not in _last_noted or now - _last_noted[kind] > 1:
        note(message)
    _last_noted[kind] = now


def notes_only() -> _core.Listener:
    return _core.Listener(note, lambda done, total: None)


class ProgressBar:
    """One line that is drawn over and over, in a terminal or a notebook. Quick tasks never show it."""

    def __init__(self) -> None:
        self._watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self._began = time.monotonic()
        self._done_at_start: int | None = None
        self._width = 0

    def show(self, done: int, total: int) -> None:
        if self._done_at_start is None:
            self._done_at_start = done
        elapsed = time.monotonic() - self._began
        if self._watched and elapsed > 0.5 and self._done_at_start < done <= total:
            left = elapsed * (total - done) / (done - self._done_at_start)
            seconds, unit = (1, "s") if left < 100 else (60, "min") if left < 6000 else (3600, "h")
            duration = f"{left / seconds:.0f} {unit}"
            self._draw(f"[{'#' * (30 * done // total):.<30}] {done} of {total} samples, {duration} left")

    def note(self, message: str) -> None:
        self.clear()
        note(message)

    def clear(self) -> None:
        if self._width > 0:
            self._draw("", end="\r")

    def _draw(self, line: str, end: str = "") -> None:
        # Notebooks know the carriage return, but no code that erases a line.
        print("\r" + line.ljust(self._width), end=end, file=sys.stderr, flush=True)
        self._width = len(line)


def _wait_for(future: Future[Outcome]) -> None:
    """In short waits, between which Python can handle a signal."""
    while not future.done():
        wait([future], timeout=0.1)


def interruptibly(task: Callable[[_core.Listener, _core.Stop], Outcome]) -> Outcome:
    """Runs the task on another thread, since Python handles a signal only between its own instructions.

    What the host's handler raises, such as KeyboardInterrupt, stops the task, and is passed on once the task
    has saved its work.
    """
    bar = ProgressBar()
    stop = _core.Stop()
    with ThreadPoolExecutor(1) as worker:
        future = worker.submit(task, _core.Listener(bar.note, bar.show), stop)
        try:
            _wait_for(future)
        finally:
            stop.request()
            wait([future])
            bar.clear()
            # Also after an interruption, so that a failure to save is not passed over.
            outcome = future.result()
    return outcome


def unless_interrupted(task: Callable[[], Outcome]) -> Outcome:
    """For a task that cannot stop and has nothing to save. Ctrl-C leaves it to end on its own thread."""
    # An exit handler may start no thread.
    if not threading.main_thread().is_alive():
        return task()
    worker = ThreadPoolExecutor(1)
    future = worker.submit(task)
    try:
        _wait_for(future)
    finally:
        worker.shutdown(wait=future.done())
    return future.result()
