"""A model's frames, and the places between them at which to cut."""

from dataclasses import dataclass

import numpy as np

from engine.units import Array
from projects.exchange.ocx.model import Model, supports_of
from projects.exchange.ocx.spans import ONE_FRAME


@dataclass(frozen=True)
class Places:
    """Each is an x in metres. `first` is the offered place to show first: the nearest to amidships."""

    frames: tuple[float, ...]
    offered: tuple[float, ...]
    first: float


def _distinct(values: Array, aft: float, fore: float) -> Array:
    values = np.sort(values[(values >= aft - ONE_FRAME) & (values <= fore + ONE_FRAME)])
    return values[np.diff(values, prepend=-np.inf) > ONE_FRAME]


def places_in(model: Model) -> Places:
    """The frames are what the model has across the ship, or without that its frame table."""
    aft, fore = model.extent
    bars = supports_of([trace for panel in model.panels for trace in panel.frames])
    frames = _distinct(np.concatenate([model.supports.x, bars.x]), aft, fore)
    if not len(frames):
        frames = _distinct(np.array(model.grid), aft, fore)
    bounds = _distinct(np.concatenate([frames, [aft, fore]]), aft, fore)
    middles = (bounds[1:] + bounds[:-1]) / 2
    along = model.plate_extents[[not plate.is_across for plate in model.plates]]
    begun, ended = (np.searchsorted(np.sort(ends), middles) for ends in along.T)
    plates = begun - ended
    if not plates.any():
        middles, plates = along[:1].mean(axis=1), np.ones(1, int)
    middles, plates = middles[plates > 0].round(3), plates[plates > 0]
    ship = model.particulars
    amidships = ship.aft_end + ship.length / 2 if ship.length else np.inf
    target = amidships if aft <= amidships <= fore else (aft + fore) / 2
    # The ends of a model often hold only a few plates that overhang.
    full = middles[plates >= 0.5 * plates.max()]
    first = float(full[abs(full - target).argmin()])
    return Places(tuple(frames.round(3).tolist()), tuple(middles.tolist()), first)
