"""The ultimate moment as a function of random scantlings: one whole Smith analysis for each sample."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np

from engine.reliability.variable import Variable
from engine.section.elements.discretisation import Elements, scantling_table
from engine.section.elements.symmetry import folded
from engine.strength.collapse import ultimate_moments
from engine.units import MM, Array, Indices

NUMBERS_PER_CHUNK = 500_000
PROBES = 4
LEAST_FACTOR = 0.02  # a wide normal variable can go negative, and a scantling cannot
FADING_FROM = 0.1  # of a thickness: the last of it fades smoothly, since FORM cannot settle on a kink


class Effect(NamedTuple):
    """A variable multiplies these columns of the scantling table, for one strake or (None) for all.

    `by_nominal` turns the variable's values and a column's nominal ones into a factor for each strake.
    """

    name: str
    columns: tuple[int, ...]
    strake: int | None = None
    by_nominal: Callable[[Array, Array], Array] | None = None


Losses: TypeAlias = Callable[[Mapping[str, Array], int], Array]


@lru_cache(maxsize=8)
def _share_per_loss(elements: Elements) -> Array:
    """Of each scantling. Every dimension is linear in the loss of thickness, a bulb's too."""
    strakes = elements.section.strakes
    intact = scantling_table(strakes, [0.0] * len(strakes))
    thinner = scantling_table(strakes, [MM] * len(strakes))
    return (intact - thinner) / MM / np.maximum(elements.scantlings, 1e-12)


@lru_cache(maxsize=8)
def _is_balanced(elements: Elements) -> bool:
    """Whether the axis stays level whatever the scantlings: it does with an odd factor on each of them."""
    odd = elements.scantlings * np.random.default_rng(0).uniform(1, 2, elements.scantlings.shape)
    level, free = (ultimate_moments(elements, "sagging", odd[None], axis=axis) for axis in ("level", "free"))
    return bool(level == free)


def _distinct_rows(rows: Array) -> tuple[Indices, Indices]:
    """The first of each kind, and each row's place among those."""
    as_bytes = np.ascontiguousarray(rows).view(f"V{rows.shape[1] * rows.itemsize}").ravel()
    _, first, which = np.unique(as_bytes, return_index=True, return_inverse=True)
    return first, which


def _share_left(losses: Array, share_per_loss: Array) -> Array:
    left = 1 - np.maximum(losses, 0)[:, :, None] * share_per_loss
    if left.min() <= FADING_FROM:
        fades = left <= FADING_FROM
        left[fades] = FADING_FROM * np.exp(np.maximum(left[fades] / FADING_FROM - 1, -6))
    return left


class SampledSection:
    """`losses` gives each strake's loss of thickness, plate and profile alike, for so many samples."""

    def __init__(
        self,
        elements: Elements,
        direction: str,
        variables: Sequence[Variable],
        curves: str = "rule",
        effects: Sequence[Effect] = (),
        losses: Losses | None = None,
    ) -> None:
        self.elements = elements
        self.direction = direction
        self.curves = curves
        self.effects = effects
        self.losses = losses
        self.axis = "level" if _is_balanced(elements) or self._is_nearly_balanced(variables) else "free"
        self._bent = folded(elements) if self.axis == "level" else elements

    def _is_nearly_balanced(self, variables: Sequence[Variable]) -> bool:
        """One-sided stiffeners on a centre girder make a section lopsided by a hair.

        A level axis is quicker, and is taken if a few uneven samples cannot tell it from a free one.
        """
        random = np.random.default_rng(0)
        uneven = {v.name: v.mean_value + v.deviation * random.uniform(-1, 2, PROBES) for v in variables}
        probe = self.scantlings(uneven, PROBES)
        level = ultimate_moments(self.elements, self.direction, probe, axis="level", curves=self.curves)
        free = ultimate_moments(self.elements, self.direction, probe, axis="free", curves=self.curves)
        return np.allclose(level, free, rtol=1e-4, atol=0)

    def _losses(self, values: Mapping[str, Array], count: int) -> Array:
        return self.losses(values, count) if self.losses else np.zeros((count, 1))

    def scantlings(self, values: Mapping[str, Array], count: int) -> Array:
        return self._tables(values, self._losses(values, count))

    def _tables(self, values: Mapping[str, Array], losses: Array) -> Array:
        nominal = self.elements.scantlings
        # Most variables act alike on every strake, and those are applied in one go.
        common = np.ones((len(losses), 1, nominal.shape[1]))
        uneven = []
        for effect in self.effects:
            drawn = np.maximum(values[effect.name], LEAST_FACTOR)[:, None]
            if effect.strake is None and effect.by_nominal is None:
                for column in effect.columns:
                    common[:, :, column] *= drawn
            else:
                uneven.append((effect, drawn))
        tables = nominal * common
        for (_, columns, strake, by_nominal), drawn in uneven:
            rows = slice(None) if strake is None else slice(strake, strake + 1)
            for column in columns:
                tables[:, rows, column] *= by_nominal(drawn, nominal[rows, column]) if by_nominal else drawn
        if self.losses:
            tables *= _share_left(losses, _share_per_loss(self.elements))
        return tables

    def ultimate(self, values: Mapping[str, Array], count: int) -> Array:
        chunk = max(1, NUMBERS_PER_CHUNK // self.elements.scantlings.size)
        moments = []
        for start in range(0, count, chunk):
            part = {name: value[start : start + chunk] for name, value in values.items()}
            moments.append(self._ultimate_of_distinct(part, min(chunk, count - start)))
        return np.concatenate(moments)

    def _ultimate_of_distinct(self, values: Mapping[str, Array], count: int) -> Array:
        """Samples that differ only in their loads, as many of FORM's do, share one analysis."""
        losses = self._losses(values, count)
        if not self.effects or len(np.unique(values[self.effects[0].name])) < count:
            first, which = _distinct_rows(np.column_stack([losses, *(values[e.name] for e in self.effects)]))
            return self._analysed({name: value[first] for name, value in values.items()}, losses[first])[
                which
            ]
        return self._analysed(values, losses)

    def _analysed(self, values: Mapping[str, Array], losses: Array) -> Array:
        tables = self._tables(values, losses)
        return ultimate_moments(self._bent, self.direction, tables, axis=self.axis, curves=self.curves)
