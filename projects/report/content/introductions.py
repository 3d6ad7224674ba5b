"""The sentences that open each chapter: what was done, and what came out."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

import numpy as np

from engine.errors import InputError
from engine.section.strakes import Section
from engine.strength.collapse import DIRECTIONS
from engine.studies.papers.plate import PlateCase
from projects.report.content.chapters import SECOND_OPINION, Chapters
from projects.report.content.verdict import hull_indices, own_analyses
from projects.tasks.finite_elements import second_opinion_task
from projects.tasks.indices import indices_task
from projects.tasks.ship_factors import ship_factors_task
from projects.tasks.strength import strength_task
from projects.tasks.studies import combined_task, damage_task, service_life_task, sizing_task
from projects.tasks.task import Task
from projects.units import INERTIA, LENGTH, MOMENT, PERCENT, WEIGHT, Quantity
from projects.views.blocks import Block, Note, adverse_notes
from projects.views.checks.tables import check_result
from projects.views.checks.verdict import governing_check, verdict_sentence

Result = TypeVar("Result")


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def with_opening(chapters: Chapters, key: str, blocks: Sequence[Block]) -> list[Block]:
    """A chapter with nothing to say stays empty. The opening mentions its errors and warnings."""
    if not blocks:
        return []
    sentences = list(OPENINGS[key](_Openings(chapters)))
    levels = [note.level for note in adverse_notes(blocks)]
    if "error" in levels:
        sentences.append("Not every result could be computed.")
    if warnings := levels.count("warning"):
        sentences.append(f"This comes with {counted(warnings, 'warning')}.")
    return [Note(" ".join(sentences)), *blocks]


class _Openings:
    """One method for each chapter. With several sections, a figure is given as the range over them."""

    def __init__(self, chapters: Chapters) -> None:
        self.chapters, self.project = chapters, chapters.project

    def _solved(self, tasks: Iterable[Task[Result] | None]) -> list[Result]:
        outcomes = [self.chapters.outcome(task) for task in tasks if task]
        return [outcome for outcome in outcomes if not isinstance(outcome, InputError)]

    def _by_section(self, task_of: Callable[..., Task[Result] | None]) -> list[Result]:
        return self._solved(task_of(self.project, section) for section in self.project.sections)

    def _range(self, values: Sequence[float | None], quantity: Quantity, digits: int = 4) -> str:
        known = [value for value in values if value is not None and np.isfinite(value)]
        if not known:
            return "not known"
        low, high = (quantity.text(value, self.project.units, digits) for value in (min(known), max(known)))
        low, high = (each.replace(" ", "\u00a0") for each in (low, high))
        text = low if low == high else f"{low} to {high}"
        return text if len(known) == len(values) else f"{text} (where known)"

    def _each_way(
        self, values: Callable[[str], Sequence[float | None]], quantity: Quantity, digits: int = 4
    ) -> str:
        return " and ".join(f"{self._range(values(each), quantity, digits)} in {each}" for each in DIRECTIONS)

    def particulars(self) -> Iterable[str]:
        ship, count = self.project.ship, len(self.project.sections)
        yield "These are the particulars as entered; the rule's loads and limits follow from them."
        length = self._range([ship.length], LENGTH)
        yield f"The rule length is {length}, and the hull is described by {counted(count, 'section')}."

    def section(self) -> Iterable[str]:
        sections: Sequence[Section] = self.project.sections
        strakes = counted(sum(len(section.strakes) for section in sections), "strake")
        yield f"The properties are computed from {strakes} in {counted(len(sections), 'section')}."
        if records := [found.record for found in self._by_section(strength_task)]:
            inertia = self._range([record.net.inertia for record in records], INERTIA)
            weight = self._range([record.gross.weight for record in records], WEIGHT)
            yield f"The net moment of inertia is {inertia}, and the steel weighs {weight}."

    def strength(self) -> Iterable[str]:
        records = [found.record for found in self._by_section(strength_task)]
        moments = self._each_way(lambda way: [record.curve(way).ultimate for record in records], MOMENT)
        yield "The hull girder is bent to collapse by the Smith method, on net scantlings."
        yield f"The ultimate moment is {moments}."
        checks = [check for check in self.chapters.verdict().deciding if check.kind == "ultimate"]
        if failed := sum(not check.passed for check in checks):
            yield f"That fails {failed} of {counted(len(checks), 'check')} of ultimate strength."

    def finite_elements(self) -> Iterable[str]:
        opinions = self._by_section(second_opinion_task)
        panels = [panel for opinion in opinions for panel in opinion.panels]
        solved = sum(panel.ratio is not None for panel in panels)
        yield (
            f"The collapse is repeated with curves by finite elements for {solved} of "
            f"{counted(len(panels), 'panel')}. This does not decide the verdict."
        )

        def ratios(direction: str) -> list[float | None]:
            pairs = [
                (each.fe_curves[direction].ultimate, each.rule_curves[direction].ultimate)
                for each in opinions
                if each.fe_curves
            ]
            return [found / rule if found and rule else None for found, rule in pairs]

        yield f"As a share of the rule's, the ultimate moment is {self._each_way(ratios, PERCENT, 3)}."

    def loads(self) -> Iterable[str]:
        project = self.project
        yield f"These are the still-water and wave loads for the checks under {project.rule_set.title}."
        try:
            cases = {
                way: [
                    case
                    for each in project.sections
                    for case in project.ship_loads.at(each.position, way).cases
                ]
                for way in DIRECTIONS
            }
        except InputError:
            return  # the chapter says why
        if all(cases.values()):
            sums = self._each_way(lambda way: [max(c.still_water + c.wave for c in cases[way])], MOMENT)
            yield f"At sea and without factors, the two moments add up to at most {sums}."

    def checks(self) -> Iterable[str]:
        verdict = self.chapters.verdict()
        yield f"Each check sets a demand against a capacity. {verdict_sentence(verdict)}"
        if check := verdict.governing:
            result = "a screening" if check_result(check) == "screening" else "a pass"
            yield (
                f"The highest utilisation is {check.utilisation:.3f}, "
                f"{result if check.passed else 'a failure'}: {governing_check(verdict)}."
            )

    def reliability(self) -> Iterable[str]:
        yield "The probability of collapse is found by FORM. It does not decide the verdict."
        indices = [index for found in self._by_section(indices_task) for index in found.ship]
        for period in dict.fromkeys(index.period for index in indices):
            known = [(i.result.beta, i) for i in indices if i.period == period and i.result.beta is not None]
            if known:
                beta, lowest = min(known, key=lambda pair: pair[0])
                target = f"target of {lowest.target:g}"
                stands = "meets" if lowest.meets_target else "falls short of"
                yield f"The ship's lowest {period} index, {beta:.3f}, {stands} its {target}."
        yield from hull_indices(self.chapters)[0].shortfalls()

    def calibration(self) -> Iterable[str]:
        project = self.project
        models = [model for found in self._by_section(ship_factors_task) for model in found]
        if cases := [case for model in models for case in model.directions]:
            met = sum(bool(case.needed and case.ultimate >= case.needed.required) for case in cases)
            yield "The partial factors that each target index needs are set beside the rule's."
            yield f"The ultimate moment is enough for them in {met} of {counted(len(cases), 'case')}."
        if project.analyses:
            met = sum(own_analyses(self.chapters)[0].met)
            yield f"Of the project's own analyses, {met} of {len(project.analyses)} meet their target."
        if project.plate != PlateCase():
            yield "An unstiffened plate is studied apart from the ship."
        if project.tankers:
            yield f"A fleet of {counted(len(project.tankers), 'tanker')} is studied apart from the ship."

    def combined(self) -> Iterable[str]:
        yield "The collapse is repeated with vertical and horizontal bending together."
        if studies := self._by_section(combined_task):
            sideways = [min(study.diagram.at(90), study.diagram.at(270)) for study in studies]
            yield f"In horizontal bending alone the ultimate moment is {self._range(sideways, MOMENT)}."
        checks = [check for study in studies for check in study.checks]
        if over := sum(not check.passed for check in checks):
            yield (
                "Of the Navy LRFD's combined checks, which count only where they are chosen, "
                f"{over} of {len(checks)} are not met."
            )

    def damage(self) -> Iterable[str]:
        project = self.project
        tasks = (
            damage_task(project, each, damage) for each in project.sections for damage in project.damages
        )
        cases = [case for study in self._solved(tasks) for case in study.directions]
        left = [
            case.free.ultimate / case.intact.ultimate if case.free.ultimate and case.intact.ultimate else None
            for case in cases
        ]
        yield (
            f"The collapse is repeated for {counted(len(project.damages), 'damage case')}. With the neutral "
            f"axis free to turn, what is left of the ultimate moment is {self._range(left, PERCENT, 3)}."
        )
        checks = [case.check for case in cases if case.check]
        if failed := sum(not check.passed for check in checks):
            yield f"The damaged hull fails {failed} of {counted(len(checks), 'check')}."
        elif checks:
            yield f"The damaged hull meets the {counted(len(checks), 'check')} made."
        else:
            yield "No check of residual strength was made."

    def life(self) -> Iterable[str]:
        yield f"The hull is corroded year by year, over {counted(self.project.ageing.years, 'year')}."
        lives = self._by_section(service_life_task)
        kept = [
            curves
            for life in lives
            for curves in life.curves
            if curves.renewed == any(each.renewed for each in life.curves)
        ]
        betas = np.array([beta for curves in kept for beta in curves.beta])
        if np.isfinite(betas).any():
            lowest, target = np.nanmin(betas), lives[0].target
            stands = "meets" if lowest >= target else "falls short of"
            renewal = " with renewal" if any(curves.renewed for curves in kept) else ""
            yield f"The lowest annual index{renewal}, {lowest:.3f}, {stands} its target of {target:g}."
            sampled = [each.last_by_sampling for each in kept if each.last_by_sampling is not None]
            if sampled and min(sampled) < lowest:
                stands = "" if min(sampled) >= target else ", which is below the target"
                yield f"Sampling gives less for the last year: {min(sampled):.3f}{stands}."
        if np.isnan(betas).any():
            yield "Not every year has an index."

    def sizing(self) -> Iterable[str]:
        yield "The lightest scantlings that meet the goal are sought within the bounds given."
        if found := self._by_section(sizing_task):
            shares = [each.sized.weight / each.drawn.weight for each in found]
            yield f"The proposal weighs {self._range(shares, PERCENT)} of the section as drawn."

    def references(self) -> Iterable[str]:
        yield "Midship's methods come from these rules and papers. Not every one bears on this ship."


OPENINGS: dict[str, Callable[[_Openings], Iterable[str]]] = {
    "particulars": _Openings.particulars,
    "section": _Openings.section,
    "strength": _Openings.strength,
    SECOND_OPINION: _Openings.finite_elements,
    "loads": _Openings.loads,
    "checks": _Openings.checks,
    "reliability": _Openings.reliability,
    "calibration": _Openings.calibration,
    "combined": _Openings.combined,
    "damage": _Openings.damage,
    "life": _Openings.life,
    "sizing": _Openings.sizing,
    "references": _Openings.references,
}
