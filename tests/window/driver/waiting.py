"""Polling, since nothing on a busy machine happens after a known time."""

import os
import time

TIMEOUT = float(os.environ.get('TRIFUSE_TEST_TIMEOUT', 60))
FIRST_PAUSE = 0.05
LONGEST_PAUSE = 1.0


def wait_for(condition, what='a condition', timeout=TIMEOUT):
    """Returns the first true value of condition()."""
    deadline = time.monotonic() + timeout
    pause = FIRST_PAUSE
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f'Waited {timeout} s in vain for {what}')
        time.sleep(pause)
        pause = min(pause * 1.5, LONGEST_PAUSE)
    return value
