"""Finds rows of numbers that are equal but for rounding, so that each is worked on once."""

import numpy as np

from engine.compiled import inlined
from engine.units import Array, Indices

EMPTY = -1
SCATTER = 0x61C8864680B583EB  # Knuth's multiplier, from the golden ratio


def slots_for(rows: int) -> Indices:
    """A hash table for so many rows. Its size is a power of two, and leaves a slot free."""
    return np.empty(1 << rows.bit_length(), np.int64)


@inlined
def clear(slots: Indices) -> None:
    for slot in range(len(slots)):
        slots[slot] = EMPTY


@inlined
def are_equal(rows: Array, first: int, second: int) -> bool:
    same = True
    for column in range(rows.shape[1]):
        value = rows[np.uint64(first), column]
        same &= abs(value - rows[np.uint64(second), column]) <= 1e-11 * (abs(value) + 1e-2)
    return same


@inlined
def first_equal(rows: Array, newest: int, slots: Indices) -> int:
    """The earlier row that equals the newest. If none does, that one is entered in `slots` and returned."""
    key = 0.0
    for column in range(rows.shape[1]):
        key += rows[np.uint64(newest), column] * (12371.37 + 7317.19 * column)
    # Neighbouring keys are scattered, or the rows of a large section would queue for the same slots.
    scattered = int(abs(key) if abs(key) < 1e15 else 0.0) * SCATTER
    slot = (scattered >> 32) & (len(slots) - 1)
    while slots[slot] != EMPTY:
        if are_equal(rows, newest, slots[slot]):
            return slots[slot]
        slot = (slot + 1) & (len(slots) - 1)
    slots[slot] = newest
    return newest
