"""Against NumPy's unique rows."""

from itertools import groupby

import numpy as np

from engine.section.elements.grouping_kernel import EMPTY, clear, first_equal, slots_for


def test_rows_that_lie_close_together_are_told_apart_without_long_queues():
    """As the heights of a very large section's longitudinals do, each with its mirror image."""
    rows = np.tile(np.column_stack([np.linspace(-1, 1, 2000), np.full(2000, 654.0)]), (2, 1))
    slots = slots_for(len(rows))
    clear(slots)
    with np.errstate(over="ignore"):  # the hash wraps round
        found = [first_equal(rows, row, slots) for row in range(len(rows))]
    assert found == np.unique(rows, axis=0, return_inverse=True)[1].ravel().tolist()
    assert max(len(list(queue)) for is_taken, queue in groupby(slots != EMPTY) if is_taken) < 100
