"""The loads, computed and described in one step since nothing else needs these curves."""

import numpy as np

from engine.errors import InputError, Progress
from engine.loads import whipping
from engine.loads.design import LoadingCondition
from engine.loads.envelope import SIGNS, Condition
from engine.loads.long_term import (
    DESIGN_LIFE,
    DESIGN_PROBABILITY,
    FREQUENCIES,
    REVISIONS,
    WaveSettings,
    long_term,
    transfer_function,
)
from engine.loads.plausibility import bonjean_warnings, wave_ratio_warnings, weight_warnings
from engine.loads.rule import LoadRule
from engine.loads.ship_loads import ShipLoads, floating
from engine.loads.still_water import BonjeanPoint
from engine.reliability.distributions import density_curve, marginal
from engine.rules.hull_girder import HullGirder
from engine.ship import Ship
from projects.units import FORCE, FREQUENCY, LENGTH, MASS, MOMENT, NUMBER, SECONDS, TRANSFER, WEIGHT
from projects.views.blocks import (
    GREY,
    Axis,
    Block,
    Cell,
    Chart,
    Column,
    Note,
    Series,
    Table,
    Value,
    facts,
    warning_notes,
)
from projects.views.loads.envelopes import service_load_blocks, wave_shear_chart
from projects.views.strength.collapse import MOMENT_AXIS

_PLOTTED_HEADINGS = np.array([180.0, 150.0, 120.0])


def design_moment_blocks(
    ship_loads: ShipLoads, own_rule: LoadRule, position: float, progress: Progress
) -> list[Block]:
    """`own_rule` is the rule set's, which has the service conditions."""
    x = np.linspace(0, 1, 101)
    rows: list[list[Cell]] = []
    series: list[Series] = []
    warnings: list[str] = []
    for direction, sign in SIGNS.items():
        loads = ship_loads.at(position, direction)
        warnings += ship_loads.warnings(direction, position)
        rows += [
            [case.condition, direction, case.still_water, case.wave, case.source] for case in loads.cases
        ]
        still_water = np.array([ship_loads.permissible(Condition.SEAGOING, direction, at).value for at in x])
        wave = ship_loads.wave_amidships(None, direction) * ship_loads.rule.wave_share(direction, x)
        series.append(Series("Still water" if sign > 0 else "", x, sign * still_water, "line", 1))
        series.append(Series("Wave" if sign > 0 else "", x, sign * wave, "bold"))
    reach = [min(np.min(each.y) for each in series), max(np.max(each.y) for each in series)]
    series.append(Series("This section", [position] * 2, reach, "dashed", GREY))
    columns = (
        Column("Condition"),
        Column("Direction"),
        Column("Still water", MOMENT),
        Column("Wave", MOMENT),
        Column("Still water from"),
    )
    service = service_load_blocks(ship_loads, own_rule, position)
    return [
        *(note for note in warning_notes(warnings) if note not in service),
        *service,
        Table(f"Seagoing design moments at x/L = {position:g}", columns, rows),
        Chart("Along the ship, hogging positive", Axis("x/L"), MOMENT_AXIS, series),
        wave_shear_chart(ship_loads),
    ]


def still_water_blocks(
    condition: LoadingCondition, bonjean: tuple[BonjeanPoint, ...], ship: Ship, progress: Progress
) -> list[Block]:
    afloat, along = floating(condition, bonjean), Axis("x from aft", LENGTH)
    middle = (afloat.x[1:] + afloat.x[:-1]) / 2
    # A point mass would be a spike that flattens everything else.
    weight = np.minimum(afloat.weight, 3 * np.quantile(afloat.weight, 0.98) or np.inf)
    return [
        *warning_notes([*weight_warnings(condition.weights, ship), *bonjean_warnings(bonjean, ship)]),
        facts(
            f"Afloat: {condition.name}",
            [
                ("Displacement", Value(afloat.displacement, MASS)),
                ("Centre of gravity from aft", Value(afloat.centre_of_gravity, LENGTH)),
                ("Draught at the first station", Value(afloat.draught_aft, LENGTH)),
                ("Draught at the last station", Value(afloat.draught_forward, LENGTH)),
                ("Maximum shear force", Value(abs(afloat.shear).max(), FORCE)),
                ("Maximum hogging moment", Value(max(round(afloat.moment.max(), 4), 0.0), MOMENT)),
                ("Maximum sagging moment", Value(max(round(-afloat.moment.min(), 4), 0.0), MOMENT)),
            ],
        ),
        Chart(
            "Weight and buoyancy",
            along,
            Axis("Per length", WEIGHT),
            [Series("Weight", middle, weight, colour=1), Series("Buoyancy", middle, afloat.buoyancy)],
        ),
        Chart("Shear force", along, Axis("Shear force", FORCE), [Series("", afloat.x, afloat.shear)]),
        Chart(
            "Still-water moment, hogging positive", along, MOMENT_AXIS, [Series("", afloat.x, afloat.moment)]
        ),
    ]


def wave_moment_warnings(ship: Ship, waves: WaveSettings, rule: LoadRule) -> list[str]:
    """Where the user's own tables give a moment far from the rule's. Rev.1 is what the rules rest on."""
    if not (waves.scatter or waves.transfer):
        return []
    try:
        moment = long_term(ship, waves, "Rev.1").moment_at(DESIGN_PROBABILITY)
        rule_moment = sum(rule.wave_moment(ship, direction) for direction in SIGNS) / 2
    except InputError as error:
        return [f"The wave moment could not be compared with the rule's. {error}"]
    return wave_ratio_warnings(moment, rule_moment)


def long_term_blocks(ship: Ship, waves: WaveSettings, rule: LoadRule, progress: Progress) -> list[Block]:
    figures, exceedance, extremes = [], [], []
    warnings: list[str] = []
    for colour, revision in enumerate(REVISIONS):
        progress(colour / 2)
        peaks = long_term(ship, waves, revision)
        annual, life = peaks.extreme(waves.exposure), peaks.extreme(DESIGN_LIFE)
        column: dict[str, Cell] = {"Mean response period": Value(peaks.period, SECONDS)}
        if not waves.is_direct:
            column |= {"Weibull shape": peaks.shape, "Weibull scale": Value(peaks.scales[0], MOMENT)}
        figures.append(column | {
            "At a probability of 1e-8": Value(peaks.moment_at(1e-8), MOMENT),
            "Most probable in 25 years": Value(life.most_probable, MOMENT),
            "Annual extreme, most probable": Value(annual.most_probable, MOMENT),
            "Annual extreme, mean": Value(annual.mean, MOMENT),
            "Annual extreme, COV": Value(annual.std / annual.mean, NUMBER, 3),
        })  # fmt: skip
        moments = np.linspace(0, peaks.moment_at(1e-9), 60)
        exceedance.append(Series(revision, moments, peaks.exceedance(moments), colour=colour))
        values, density = density_curve(marginal("gumbel", annual.mean, annual.std))
        extremes.append(Series(revision, values, density * annual.scale * np.e, colour=colour))
        warnings += peaks.warnings
    blocks: list[Block] = [
        *warning_notes([*warnings, *wave_moment_warnings(ship, waves, rule)]),
        Table(
            f"Linear wave moment amidships, {'computed directly' if waves.is_direct else 'by regression'}",
            (Column("IACS Rec. 34"), *(Column(revision, NUMBER) for revision in REVISIONS)),
            [[name, *(each[name] for each in figures)] for name in figures[0]],
        ),
        Chart("Exceedance of one peak", MOMENT_AXIS, Axis("Probability", log=True), exceedance),
        Chart("Annual extreme (Gumbel)", MOMENT_AXIS, Axis("Relative density"), extremes),
    ]
    if waves.transfer or ship.draught:
        shown = FREQUENCIES <= 1.8
        transfer = transfer_function(ship, waves, waves.revision, _PLOTTED_HEADINGS)[:, shown]
        series = [
            Series(f"{heading:g}°", FREQUENCIES[shown], transfer[i], colour=i)
            for i, heading in enumerate(_PLOTTED_HEADINGS)
        ]
        title = f"{'Your' if waves.transfer else 'Jensen’s'} transfer function (180° is head seas)"
        blocks.append(Chart(title, Axis("Wave frequency", FREQUENCY), Axis("Amplitude", TRANSFER), series))
    return blocks


def whipping_blocks(ship_loads: ShipLoads, girder: HullGirder | None, progress: Progress) -> list[Block]:
    ship, settings = ship_loads.ship, ship_loads.settings
    position = girder.section.position if girder else 0.5
    loads = {direction: ship_loads.at(position, direction) for direction in SIGNS}
    mean = whipping.mean_whipping_moment(
        ship.particular("length"), ship.particular("breadth"), settings.fine_bow
    )
    horizontal = ship_loads.horizontal_moment(position)
    rows: list[list[Cell]] = [
        ["Wave moment Mw", *(Value(each.wave, MOMENT) for each in loads.values())],
        ["Whipping moment MD", *(Value(each.whipping, MOMENT) for each in loads.values())],
        ["Correlation kD", *(Value(each.k_d, NUMBER, 3) for each in loads.values())],
        ["Mw + kD MD", *(Value(each.wave + each.k_d * each.whipping, MOMENT) for each in loads.values())],
    ]
    if girder and girder.section.strakes:
        net = girder.capacity.net
        ratio = min(net.deck_modulus, net.bottom_modulus) / net.side_modulus
        combined = (
            whipping.combined_wave_moment(each.wave, horizontal, ratio, settings.horizontal_correlation)
            for each in loads.values()
        )
        rows.append(
            ["Mw with the horizontal moment (Kaplan)", *(Value(moment, MOMENT) for moment in combined)]
        )
    return [
        facts(
            "Whipping and horizontal bending",
            [
                ("Mean whipping, peak to peak", Value(mean, MOMENT)),
                ("Lifetime extreme, peak to peak", Value(whipping.LIFETIME_FACTOR * mean, MOMENT)),
                ("Taken as MD amidships", Value(ship_loads.lifetime_whipping, MOMENT)),
                ("Horizontal wave moment", Value(horizontal, MOMENT)),
            ],
        ),
        Table(
            f"Combined at x/L = {position:g}",
            (Column("Load"), Column("Hogging", NUMBER), Column("Sagging", NUMBER)),
            rows,
        ),
        Note(
            "Ayyub et al., hull girder LRFD, Eqs. 18 and 21 to 28. The default horizontal moment "
            "is the CSR's; its default correlation is unconfirmed."
        ),
    ]


def charted_whipping_blocks(
    ship_loads: ShipLoads, girder: HullGirder | None, progress: Progress
) -> list[Block]:
    x = np.linspace(0, 1, 41)
    series = []
    for direction, sign in SIGNS.items():
        along = [ship_loads.at(float(position), direction) for position in x]
        wave = np.array([loads.wave for loads in along])
        added = np.array([loads.k_d * loads.whipping for loads in along])
        series.append(Series("Wave, Mw" if sign > 0 else "", x, sign * wave, "line"))
        series.append(
            Series("With whipping, Mw + kD MD" if sign > 0 else "", x, sign * (wave + added), "bold", 1)
        )
    chart = Chart("Along the ship, hogging positive", Axis("x/L"), MOMENT_AXIS, series)
    return [*whipping_blocks(ship_loads, girder, progress), chart]
