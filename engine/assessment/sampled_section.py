"""The ultimate moment as a function of random scantlings: one whole Smith analysis for each sample."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from engine.section.elements import Elements, scantling_table
from engine.strength.collapse import ultimate_moment, ultimate_moments
from engine.units import MM, Array

NUMBERS_PER_CHUNK = 500_000
LEAST_FACTOR = 0.02  # a wide normal variable can go negative, and a scantling cannot
LAST_THICKNESS = 0.05  # the share that a plate corroded through is left with


class Effect(NamedTuple):
    """A variable multiplies these columns of the scantling table, for one strake or (None) for all."""

    name: str
    columns: tuple[int, ...]
    strake: int | None = None


class Wastage(NamedTuple):
    """A variable, times `scale`, is a loss of thickness on these strakes' plates and profiles."""

    name: str
    strakes: tuple[int, ...]
    scale: float = 1.0


class SampledSection:
    """`losses` are fixed losses of thickness, one for each strake."""

    def __init__(
        self,
        elements: Elements,
        direction: str | float,
        curves: str = "rule",
        effects: Sequence[Effect] = (),
        wastage: Sequence[Wastage] = (),
        losses: Array | None = None,
    ) -> None:
        self.elements, self.direction, self.curves, self.effects, self.wastage = (
            elements,
            direction,
            curves,
            effects,
            wastage,
        )
        strakes = elements.section.strakes
        self.losses = np.zeros(len(strakes)) if losses is None else losses
        # Every dimension is linear in the loss, a bulb's too.
        self._per_loss = (
            scantling_table(strakes, [MM] * len(strakes)) - scantling_table(strakes, [0.0] * len(strakes))
        ) / MM
        self._most_loss = np.array([(1 - LAST_THICKNESS) * strake.thinnest for strake in strakes])
        # One-sided stiffeners on a centre girder make a section lopsided by a hair; a level axis is five
        # times quicker.
        level, free = (ultimate_moment(elements, direction, axis=axis) for axis in ("level", "free"))
        self.axis = "level" if abs(level - free) < 1e-4 * free and self._stays_symmetric() else "free"

    def _stays_symmetric(self) -> bool:
        """Whether whatever varies does so on both sides alike."""
        strakes = self.elements.section.strakes
        touched = {effect.strake for effect in self.effects} | {
            index for each in self.wastage for index in each.strakes
        }
        touched |= set(np.flatnonzero(self.losses).tolist())
        return all(strakes[index].mirror for index in touched if index is not None)

    def scantlings(self, values: Mapping[str, Array], count: int) -> Array:
        tables = np.repeat(self.elements.scantlings[None], count, axis=0)
        if self.wastage or self.losses.any():
            losses = np.repeat(self.losses[None], count, axis=0)
            for name, strakes, scale in self.wastage:
                losses[:, strakes] += scale * np.maximum(values[name], 0)[:, None]
            tables += np.minimum(losses, self._most_loss)[:, :, None] * self._per_loss
        for name, columns, strake in self.effects:
            rows = slice(None) if strake is None else slice(strake, strake + 1)
            for column in columns:
                tables[:, rows, column] *= np.maximum(values[name], LEAST_FACTOR)[:, None]
        return tables

    def ultimate(self, values: Mapping[str, Array], count: int) -> Array:
        chunk, moments = max(1, NUMBERS_PER_CHUNK // self.elements.scantlings.size), []
        for start in range(0, count, chunk):
            part = {name: value[start : start + chunk] for name, value in values.items()}
            tables = self.scantlings(part, min(chunk, count - start))
            moments.append(
                ultimate_moments(self.elements, self.direction, tables, axis=self.axis, curves=self.curves)
            )
        return np.concatenate(moments)
