import os
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from algos import InputError
from tests.support import jobs
from viz.app import workers
from viz.app.cache import SizedCache
from viz.app.workers import WorkerError, in_worker


def is_running(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


def test_each_job_gets_a_fresh_process():
    assert len({os.getpid(), in_worker(os.getpid), in_worker(os.getpid)}) == 3


def test_bad_input_keeps_its_message_and_a_bug_gets_one():
    with pytest.raises(InputError, match=r"^Say which\.$"):
        in_worker(jobs.refuse)
    with pytest.raises(WorkerError, match="ZeroDivisionError"):
        in_worker(divmod, 1, 0)


def test_a_job_past_its_time_is_stopped():
    with pytest.raises(WorkerError, match=r"after 0\.5 seconds"):
        in_worker(jobs.wait_forever, seconds=0.5)


@pytest.mark.skipif(sys.platform != "linux", reason="memory is limited on Linux only")
def test_a_job_past_its_memory_is_stopped():
    with pytest.raises(WorkerError, match="more than 64 MB"):
        in_worker(bytearray, 2**30, memory=2**26)


def test_a_report_that_raises_cancels_the_job():
    def cancel(text):
        if text.isdigit():
            raise KeyboardInterrupt(int(text))

    with pytest.raises(KeyboardInterrupt) as caught:
        in_worker(jobs.wait_forever, report=cancel)
    assert not is_running(caught.value.args[0])


def test_a_killed_worker_gives_a_message_and_the_next_job_works():
    def kill(text):
        if text.isdigit():
            os.kill(int(text), signal.SIGKILL)

    with pytest.raises(WorkerError, match="ended from outside"):
        in_worker(jobs.wait_forever, report=kill)
    assert in_worker(abs, -3) == 3


def test_long_jobs_do_not_keep_a_short_one_waiting(monkeypatch):
    monkeypatch.setattr(workers, "_quick_places", threading.Semaphore(1))
    monkeypatch.setattr(workers, "QUICK_SECONDS", 0.3)
    started, finished = threading.Event(), threading.Event()

    def until_finished(_):
        started.set()
        if finished.is_set():
            raise TimeoutError

    with ThreadPoolExecutor() as pool:
        long_job = pool.submit(in_worker, jobs.wait_forever, report=until_finished)
        assert started.wait(60)
        assert in_worker(abs, -1) == 1
        assert not long_job.done()
        finished.set()


def test_the_cache_is_bounded_and_computes_once_for_a_crowd():
    cache, calls = SizedCache(10, len), []

    def get(key):
        def compute():
            calls.append(key)
            time.sleep(0.05)
            return key * 4

        return cache.get(key, compute, lambda: None)

    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(get, "a" * 8)) == {"aaaa"}
    for key in "bacab":
        get(key)
    assert calls == ["a", "b", "c", "b"]
