"""How one piece of work is timed. The peers' process uses this too, so it needs nothing but Python."""

import time
from statistics import median

SPELL = 0.25  # CPU seconds for one measurement


def seconds_for(work):
    """The median CPU time of a call, over at least three."""
    times = []
    while len(times) < 3 or sum(times) < SPELL:
        began = time.process_time()
        work()
        times.append(time.process_time() - began)
    return median(times)
