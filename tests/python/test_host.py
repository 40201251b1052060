"""The package is a guest in someone's process."""

import ctypes
import io
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

import frontlab
from conftest import SMALL, assert_same

ENDLESS = {**SMALL, "run.samples": 10**12}


def run_until(condition, **options):
    """Presses Ctrl-C from another thread, which can only work while the run has let go of the interpreter."""

    def press():
        deadline = time.monotonic() + 120
        while not condition() and time.monotonic() < deadline:
            time.sleep(0.02)
        os.kill(os.getpid(), signal.SIGINT)

    # A test runner in the background inherits SIGINT as ignored.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=press).start()
    with pytest.raises(KeyboardInterrupt):
        frontlab.run(frontlab.Scenario("fig6", ENDLESS), threads=1, **options)
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler


def test_ctrl_c_keeps_the_samples():
    run_until(Path("r.h5").exists, out="r.h5")
    stopped = frontlab.load("r.h5")
    whole = frontlab.run(frontlab.Scenario("fig6", {**SMALL, "run.samples": stopped.samples}))
    assert_same(stopped["profile"], whole["profile"], 1e-9)


@pytest.mark.parametrize("where", ["terminal", "notebook"])
def test_progress_is_shown_and_then_erased(where, monkeypatch):
    screen = io.StringIO()
    monkeypatch.setattr(sys, "stderr", screen)
    if where == "terminal":
        screen.isatty = lambda: True
    else:
        monkeypatch.setitem(sys.modules, "ipykernel", sys)
    run_until(screen.getvalue)
    lines = screen.getvalue().split("\r")
    assert f"of {10**12} samples" in lines[1]
    assert lines[-2].isspace() and lines[-1] == ""


@pytest.mark.skipif(not Path("/proc/self/maps").exists(), reason="Reads /proc")
def test_signal_handlers_and_blas_threads_stay_as_they_were():
    libraries = {line.split()[-1] for line in Path("/proc/self/maps").read_text().splitlines() if "libopenblas" in line}
    blases = [blas for blas in map(ctypes.CDLL, libraries) if hasattr(blas, "openblas_set_num_threads")]
    for blas in blases:
        blas.openblas_set_num_threads(2)

    def state():
        status = Path("/proc/self/status").read_text().splitlines()
        handlers = [line for line in status if line.startswith(("SigIgn", "SigCgt", "SigBlk"))]
        return handlers, [blas.openblas_get_num_threads() for blas in blases]

    # The C library takes a signal of its own for the first thread.
    threading.Thread().start()
    before = state()
    result = frontlab.run(frontlab.Scenario("coherent", {"observe.times": 120, "run.samples": 4}), out="r.h5")
    assert result["coherence"]["bond"][0] > 8
    assert state() == before


@pytest.mark.skipif(not Path("/proc/self/maps").exists(), reason="Reads /proc")
def test_the_package_loads_no_qt():
    script = "import frontlab; print(open('/proc/self/maps').read())"
    mapped = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "_core" in mapped and "libQt" not in mapped


def printed_by(script, **environment):
    finished = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=300,
                              env={**os.environ, **environment})
    assert finished.returncode == 0, finished.stderr
    return finished.stdout.strip()


@pytest.mark.skipif(not Path("/proc/self/maps").exists(), reason="Reads /proc")
def test_openmp_confines_neither_the_host_nor_the_workers():
    cores, bound = str(len(os.sched_getaffinity(0))), {"OMP_PROC_BIND": "true", "OMP_PLACES": "threads"}
    assert printed_by("import frontlab, os; print(len(os.sched_getaffinity(0)))", **bound) == cores
    # Here it is NumPy that loads OpenMP.
    assert printed_by("""if True:
        import numpy, frontlab, os, threading, time
        endless = frontlab.Scenario("fig6", {"run.samples": 1e12, "observe.times": 10, "observe.bins": 2})
        before = os.listdir("/proc/self/task")
        threading.Thread(target=lambda: frontlab.run(endless, out="r.h5"), daemon=True).start()
        while not os.path.exists("r.h5"):
            time.sleep(0.05)
        print(max(len(os.sched_getaffinity(int(task))) for task in os.listdir("/proc/self/task") if task not in before))
        print(end="", flush=True) or os._exit(0)""", **bound) == cores


@pytest.mark.skipif(not hasattr(os, "fork"), reason="Forks")
def test_a_child_can_work_though_it_was_forked_while_a_result_was_read():
    assert printed_by("""if True:
        import frontlab, os, pickle, signal, threading
        packed = pickle.dumps(frontlab.run(frontlab.Scenario("fig2", {"run.samples": 2, "observe.bins": 2})))
        def read():
            while True:
                pickle.loads(packed)
        threading.Thread(target=read, daemon=True).start()
        statuses = []
        for _ in range(10):
            if os.fork() == 0:
                signal.alarm(20)
                os._exit(pickle.loads(packed).samples - 2)
            statuses.append(os.wait()[1])
        print(any(statuses), flush=True)
        os._exit(0)""") == "False"


def test_ctrl_c_ends_a_long_theory():
    endless = frontlab.Scenario("hard-rods", {"observe.bins": 10**6, "observe.times": [1e4, 2e4]})
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    began = time.process_time()
    with pytest.raises(KeyboardInterrupt):
        frontlab.theory(endless)
    signal.signal(signal.SIGINT, before)
    assert time.process_time() - began < 10  # The whole table takes minutes.


def test_ctrl_c_does_not_wait_for_the_theory_of_a_table():
    assert printed_by("""if True:
        import frontlab, os, signal, threading
        late = {"observe.times": [2e4], "observe.bins": 20000, "observe.frames": 0, "run.samples": 2}
        result = frontlab.run(frontlab.Scenario("box", late))
        signal.signal(signal.SIGINT, signal.default_int_handler)
        press = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
        press.start()
        try:
            result["profile"]
        except KeyboardInterrupt:
            press.join()
            print("still at work" if threading.active_count() > 1 else "waited", flush=True)
        os._exit(0)""") == "still at work"


def test_an_exit_handler_can_read_a_table():
    assert printed_by("""if True:
        import atexit, frontlab
        result = frontlab.run(frontlab.Scenario("fig2", {"run.samples": 2, "observe.bins": 3, "observe.times": 5}))
        atexit.register(lambda: print(len(result["profile"])))""") == "3"


def test_show_hands_the_window_a_file_and_keeps_what_is_saved_there(tmp_path, monkeypatch, caplog):
    window = tmp_path / "window"
    window.write_text('#!/bin/sh\necho "$1" > name; cp "$1" shown; [ ! -e save ] || touch -t 203001010000 "$1"\n')
    window.chmod(0o755)
    monkeypatch.setattr("shutil.which", lambda *names, **places: window)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    scenario = frontlab.Scenario("fig6", SMALL)
    frontlab.show(frontlab.run(scenario))
    assert frontlab.load("shown").samples == 300
    assert not Path(Path("name").read_text().strip()).parent.exists()
    Path("save").touch()
    frontlab.show(scenario)
    kept = Path(Path("name").read_text().strip())
    assert frontlab.Scenario(kept) == scenario and str(kept.parent) in caplog.text


def test_show_says_how_to_get_the_window(monkeypatch):
    monkeypatch.setattr("shutil.which", lambda *names, **places: None)
    with pytest.raises(RuntimeError, match="./run build"):
        frontlab.show("fig2")
