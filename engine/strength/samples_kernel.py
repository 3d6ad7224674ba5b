"""One whole collapse analysis for each sample of the scantlings."""

import numpy as np

from engine.compiled import Kernel
from engine.section.elements import codes as e
from engine.section.elements.assembly_kernel import Assembly, assemble_into, empty_assembly
from engine.strength.bending_kernel import Bending, Room, bend, room_for
from engine.strength.collapse_codes import MOMENT
from engine.strength.curves_kernel import Recipe, tabulate_into
from engine.units import Array

# Python runs the short loop almost as fast, which spares the first screen a compilation. But it holds the GIL
# between the kernels, so after this many samples the compiled loop takes over.
SAMPLES_IN_PYTHON = 1000

_samples_so_far = 0


def peak_moments(
    layout: Array, pieces: Array, samples: Array, recipe: Recipe, bending: Bending, steps: int
) -> Array:
    """NaN where a sample has no peak."""
    global _samples_so_far
    _samples_so_far += len(samples)
    count = len(layout)
    moments = np.empty(len(samples))
    tables = np.empty((count, e.NODE_COUNT + 1))
    loop = _analyse_each if _samples_so_far > SAMPLES_IN_PYTHON else _analyse_each.as_python
    loop(
        layout,
        pieces,
        samples,
        recipe,
        bending,
        empty_assembly(count),
        tables,
        room_for(count, steps),
        moments,
    )
    return moments


@Kernel
def _analyse_each(
    layout: Array,
    pieces: Array,
    samples: Array,
    recipe: Recipe,
    bending: Bending,
    assembly: Assembly,
    tables: Array,
    room: Room,
    moments: Array,
) -> None:
    fibres, panels, panel_index, _, _ = assembly
    for sample in range(len(samples)):
        distinct = assemble_into(assembly, layout, pieces, samples[sample])
        tabulate_into(tables, panels[:distinct], recipe)
        ending, _, peak = bend(fibres, panel_index, tables, bending, room)
        moments[sample] = peak[MOMENT] if ending == e.PEAK or ending == e.PLATEAU else np.nan
