"""Random tables in random ordinary forms give their own numbers, or a refusal that names the cell."""

import re
from dataclasses import astuple
from random import Random

import pytest
from pytest import approx

from engine import InputError
from projects.exchange.tables.envelopes import read_envelope
from projects.exchange.tables.grids import rows_as_text, text_grid
from projects.exchange.tables.loads.reading import read_load_table
from projects.exchange.tables.reader import read_table
from projects.inputs.loads import BONJEAN, SCATTER, TRANSFER_FUNCTION, WEIGHTS
from projects.inputs.strakes import STRAKES
from projects.inputs.studies import SURVEY
from tests.projects.exchange.tables.loads.samples import SHIP

TABLES_OF_A_KIND = 60
LENGTHS = {"m": 1, "mm": 0.001, "ft": 0.3048}
SIZES = {"mm": 0.001, "cm": 0.01, "in": 0.0254}
MOMENTS = {"MNm": 1, "kNm": 0.001, "kN·m": 0.001, "t-m": 0.00981}
UNIT_STYLES = (
    "{} [{}]",
    "{} ({})",
    "{}/{}",
    "{} / {}",
    "{}, {}",
    "{} in {}",
    "{}_{}",
    "{}（{}）",
    "row",
    "cell",
)
TITLES = ("", "Hull 1234 rev. B", "M/V Sea Star, 120 m", "Checked in May by T. Long", "# exported 2024-05-12")
FULL_WIDTH = str.maketrans("0123456789.", "０１２３４５６７８９．")


def loads(schema):
    return lambda grids: read_load_table(grids, schema, SHIP).records


# For each kind: its reader, and each column's heading, field, units and range. Ranges rise from row to row.
KINDS = {
    "strakes": (
        lambda grids: read_table(grids, STRAKES).records,
        [
            ("y1", "y1", LENGTHS, 0, 3),
            ("z1", "z1", LENGTHS, 0, 3),
            ("y2", "y2", LENGTHS, 4, 20),
            ("z2", "z2", LENGTHS, 4, 20),
            ("t", "thickness", SIZES, 0.006, 0.03),
            ("span", "span", SIZES, 0.8, 4),
            ("steel", "AH32"),
        ],
    ),
    "gaugings": (
        lambda grids: read_table(grids, SURVEY).records,
        [("Strake", "Deck"), ("Gauged", "thickness", SIZES, 0.006, 0.03)],
    ),
    "envelope": (
        lambda grids: read_envelope(grids).records,
        [
            ("x", "x", LENGTHS, 1, 120),
            ("Hogging", "hogging", MOMENTS, 10, 900),
            ("Sagging", "sagging", MOMENTS, 10, 900),
            ("SF", "shear_negative", {"MN": 1, "kN": 0.001, "t": 0.00981}, 1, 30),
        ],
    ),
    "weights": (
        loads(WEIGHTS),
        [
            ("Item", "Cargo"),
            ("Mass", "mass", {"t": 1, "kg": 0.001, "LT": 1.0160469088}, 10, 4000),
            ("Aft", "aft", LENGTHS, 0, 50),
            ("Fwd", "forward", LENGTHS, 60, 120),
        ],
    ),
    "scatter": (
        loads(SCATTER),
        [("Hs", 0, LENGTHS, 0.5, 6), ("Tz", 1, {"s": 1}, 7, 14), ("Count", 2, {"": 1}, 1, 3000)],
    ),
    "transfer": (
        loads(TRANSFER_FUNCTION),
        [
            ("Frequency", "frequency", {"rad/s": 1, "Hz": 6.283185307179586}, 0.2, 1.5),
            ("Amplitude", "amplitude", {"MNm/m": 1, "kNm/m": 0.001}, 1, 90),
        ],
    ),
    "bonjean": (
        loads(BONJEAN),
        [
            ("x", "x", LENGTHS, 0, 120),
            ("Draught", "draught", LENGTHS, 0.5, 9),
            ("Area", "area", {"m2": 1, "m²": 1, "ft2": 0.3048**2}, 5, 150),
        ],
    ),
}


def written(value, digits):
    grouped = f"{value:,.4f}".rstrip("0").rstrip(".")
    return {
        "point": grouped.replace(",", ""),
        "comma": grouped.replace(",", "").replace(".", ","),
        "grouped": grouped,
        "spaced": grouped.replace(",", "\u00a0").replace(".", ","),
        "continental": grouped.translate(str.maketrans(",.", ".,")),
        "exponent": f"{value:.12E}",
        "full width": grouped.replace(",", "").translate(FULL_WIDTH),
    }[digits]


def random_table(columns, random):
    """The text of a table, and the values that it means, by field."""
    style = random.choice(UNIT_STYLES)
    digits = random.choice(("point", "comma", "grouped", "spaced", "continental", "exponent", "full width"))
    count = random.randint(3, 5)
    table, meant = [], {}
    for heading, key, *measure in random.sample(columns, len(columns)):
        heading = random.choice((heading, heading.upper(), heading.lower()))
        if not measure:
            table.append([heading, *([""] if style == "row" else []), *[key] * count])
            continue
        units, low, high = measure
        unit = random.choice(list(units))
        steps = [low + (high - low) * (row + random.uniform(0.1, 0.9)) / count for row in range(count)]
        values = [round(step / units[unit], random.choice((2, 3, 4))) for step in steps]
        meant[key] = [value * units[unit] for value in values]
        cells = [f"{written(value, digits)} {unit if style == 'cell' else ''}".strip() for value in values]
        if style == "row":
            table.append([heading, unit, *cells])
        else:
            table.append([style.format(heading, unit) if unit and style != "cell" else heading, *cells])
    # A spreadsheet that groups with points parts its cells with semicolons.
    separator = ";" if digits == "continental" else random.choice(",;\t|")
    return rows_as_text([[random.choice(TITLES)], *zip(*table, strict=True)], separator), meant


@pytest.mark.parametrize("kind", KINDS)
def test_any_ordinary_form_gives_the_same_numbers_or_names_the_cell(kind):
    reader, columns = KINDS[kind]
    refusals = []
    for seed in range(TABLES_OF_A_KIND):
        text, meant = random_table(columns, Random(f"{kind} {seed}"))
        try:
            records = reader([text_grid(text)])
        except InputError as error:
            refusals.append(f"{error}\n{text}")
            continue
        for key, values in meant.items():
            found = [astuple(each)[key] if isinstance(key, int) else getattr(each, key) for each in records]
            assert found == approx(values, rel=1e-9), text
    assert [refusal for refusal in refusals if not re.match(r"Row \d+.*'.+'", refusal)] == []
    assert len(refusals) < TABLES_OF_A_KIND / 10
