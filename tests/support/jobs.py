"""Jobs for the workers' tests, in a module that a worker can import."""

import os
import time

from algos import InputError
from viz.app.workers import progress


def refuse():
    raise InputError("Say which.")


def wait_forever():
    progress(str(os.getpid()))
    time.sleep(10**4)
