"""Text whose cells are parted by spaces."""

from pathlib import Path

import pytest

from engine.errors import InputError
from projects.exchange.tables.grids import read_grids, text_grid
from projects.exchange.tables.reader import read_table
from projects.inputs.strakes import STRAKES

CASES = Path(__file__).parents[3] / "data" / "cases"
COMMAS = """name,y1 [m],z1,y2,z2,t [mm],steel,profile,count,first,spacing,span
Inner bottom 1,0,0,4,0,16,AH32,FB 200x16,4,800,800,4000
Side,4,0,4,6.4,13,A,,,,,4000
"""
QUOTED = """name y1 [m] z1 y2 z2 t [mm] steel profile count first spacing span
# checked in May, by the yard
"Inner bottom 1" 0 0 4 0 16 AH32 "FB 200x16" 4 800 800 4000
Side 4 0 4 6,4 13 A - - - - 4000
"""
ALIGNED = """# name          y1 [m]  z1  y2  z2   t [mm]  steel  profile    count  first  spacing  span
--------------  ------------------------------------------------------------------------
Inner bottom 1  0       0   4   0    16      AH32   FB 200x16  4      800    800      4000
Side            4       0   4   6.4  13      A      -          -      -      -        4000
"""


def strakes(text):
    return read_table([text_grid(text)], STRAKES).records


def cells(text):
    return [row for _, row in text_grid(text).rows]


@pytest.mark.parametrize("text", [QUOTED, ALIGNED])
def test_spaces_read_as_commas_do(text):
    assert strakes(text) == strakes(COMMAS)


def test_a_gap_left_for_an_empty_cell_is_refused_since_the_rest_would_shift():
    with pytest.raises(InputError, match=r"Row 4.*11 cells and the header has 12"):
        strakes(QUOTED.replace("A - -", "A   -"))


def test_a_transfer_function_keeps_the_headings_in_its_comments():
    rows = dict(read_grids(CASES / "transfer_space_separated.rao")[0].rows)
    assert rows[4] == ("#HEADING", "0.00", "90.00", "180.00")
    assert rows[6] == ("0.70", "8.0E+07", "7.0E+06", "9.5E+07", "40.0", "50.0", "60.0")


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("0,3 5,5\n0,7 8,5", ("0,7", "8,5")),
        ("  1.0  2.0 -3.0\r  2.0  1.5D+02 -4.0", ("2.0", "1.5E+02", "-4.0")),
        ("a, b, c\n1, 2, 3\n4, 5, 6", ("4", "5", "6")),
        ("name,t\nDeck 1 to 2 aft,12\nDeck 3 to 4 aft,14", ("Deck 3 to 4 aft", "14")),
        ("a;b\n1 200 000;2\n3 400 000;4", ("3 400 000", "4")),
        ("a\tb\tc\n1\t\t2\n3\t\t4", ("3", "", "4")),
        ("name\nDeck 1\nDeck 2", ("Deck 2",)),
    ],
)
def test_spaces_part_cells_only_where_no_other_mark_does(text, last):
    assert cells(text)[-1] == last
