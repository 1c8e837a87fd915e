"""Limits, interruptions and the life of the worker processes."""

import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from conftest import ENDLESS, PRIME, is_running

import cycalg
from cycalg import _worker


@pytest.fixture
def worker():
    """The id of the process that takes the next question."""
    cycalg.stop_workers()
    cycalg.split("(1,1)")
    [only] = _worker._idle
    return only.process.pid


def python(code):
    """Tests that run in the background would hand on an ignored SIGINT."""
    start = "import cycalg, os, signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    command = [sys.executable, "-c", start + code]
    return subprocess.Popen(command, stdout=subprocess.PIPE, text=True, start_new_session=True)


def test_one_worker_answers_question_after_question(worker):
    with pytest.raises(cycalg.InputError):
        cycalg.split("(0,1)")
    assert cycalg.split("(3,-2)", timeout=60, memory="1G") and not cycalg.split("(-1,-1)")
    assert [idle.process.pid for idle in _worker._idle] == [worker]


def test_a_timeout_raises_and_ends_the_work(worker):
    with pytest.raises(TimeoutError, match="time limit") as caught:
        cycalg.split(ENDLESS, timeout=0.3)
    error = pickle.loads(pickle.dumps(caught.value))
    assert type(error) is cycalg.TimeLimitError and error.step and error.verdict is None
    assert str(error) == str(caught.value) and not is_running(worker)
    assert cycalg.split(ENDLESS, primes=[PRIME]).answer is False


def test_a_memory_limit_raises():
    with pytest.raises(cycalg.MemoryLimitError, match="16 MiB"):
        cycalg.eval("(-1,-1)", "3^20000000 * i", memory="16M")


def test_progress_names_the_step_and_may_stop_the_work(worker):
    def stop(line):
        if "(131 digits); see --primes" in line:
            raise StopIteration

    with pytest.raises(StopIteration):
        cycalg.split(ENDLESS, progress=stop, timeout=60)
    assert not is_running(worker)


def test_progress_and_explanations_go_to_stderr(capsys):
    with pytest.raises(cycalg.TimeLimitError):
        cycalg.split(ENDLESS, progress=True, timeout=0.7)
    assert " s] " in capsys.readouterr().err
    cycalg.split("(3,-2)", method="paper", explain=True)
    assert " = " in capsys.readouterr().err


def test_a_killed_worker_is_an_error_and_is_replaced(worker):
    with pytest.raises(cycalg.WorkerError, match="signal 9"):
        cycalg.split(ENDLESS, progress=lambda _: os.kill(worker, signal.SIGKILL))
    assert cycalg.split("(3,-2)")
    idle = _worker._idle[0].process
    idle.kill()
    idle.wait()
    assert cycalg.split("(3,-2)")


@pytest.mark.parametrize(
    "call", ["cycalg.split(endless)", "cycalg.batch([{'command': 'split', 'inputs': [endless]}] * 9, jobs=2)"]
)
def test_ctrl_c_stops_the_work_and_leaves_the_interpreter_usable(call):
    with python(
        f"""
import threading
endless = {ENDLESS!r}
threading.Timer(0.3, os.killpg, [0, signal.SIGINT]).start()
try:
    {call}
except KeyboardInterrupt:
    print(len(cycalg._worker._all), cycalg.split("(3,-2)").answer)"""
    ) as child:
        assert child.communicate(timeout=60)[0] == "0 True\n"


def test_a_worker_does_not_outlive_python():
    report = "print(next(iter(cycalg._worker._all)).process.pid, flush=True)"
    with python(f"cycalg.split({ENDLESS!r}, progress=lambda _: {report})") as child:
        worker = int(child.stdout.readline())
        assert is_running(worker)
        child.kill()
    assert any(not is_running(worker) or time.sleep(0.02) for _ in range(3000))


def index(p):
    return cycalg.info(cycalg.quaternion(-1, p)).index


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_threads_and_forked_children_have_their_own_workers(worker):
    primes = [3, 5, 7, 11, 13, 17, 19, 23, 29] * 3
    wanted = [2 if p % 4 == 3 else 1 for p in primes]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(index, primes, chunksize=1) == wanted
    assert is_running(worker)
    with ThreadPoolExecutor(3) as threads:
        assert list(threads.map(index, primes)) == wanted


@pytest.mark.parametrize(("program", "words"), [("/missing/cycalg", "cannot start"), ("false", "status 1")])
def test_a_wrong_program_is_named(monkeypatch, program, words):
    monkeypatch.setenv("CYCALG_BINARY", program)
    with pytest.raises(cycalg.WorkerError, match=words):
        cycalg.split("(3,-2)")
