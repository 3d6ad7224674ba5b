"""Load tables in the forms that several tests share, and how to read them."""

import math
from dataclasses import astuple
from pathlib import Path

import numpy as np

from engine import Ship
from projects.exchange.tables.grids import read_grids, text_grid
from projects.exchange.tables.loads.reading import read_load_table
from projects.inputs.decisions import ImportLog

CASES = Path(__file__).parents[4] / "data" / "cases"
SHIP = Ship("Case", "other", 120, 20, 10, 7, 0.75)
G = 9.81
RHO_G_B_L2 = 1025 * G * 20 * 120**2 / 1e6


def read(text, schema, ship=SHIP, **answers):
    log = ImportLog({subject.replace("_", " "): answer for subject, answer in answers.items()})
    return read_load_table([text_grid(text)], schema, ship, log=log)


def case(name, schema):
    return read_load_table(read_grids(CASES / name), schema, SHIP)


def numbers(table):
    return np.array(sorted(tuple(round(value, 6) for value in astuple(each)) for each in table.records))


OMEGAS, HEADINGS = np.array([0.3, 0.5, 0.7, 0.9, 1.5]), (0, 90, 180)
AMPLITUDES = np.array([[5, 1, 6], [30, 3, 35], [60, 7, 70], [40, 4, 45], [5, 3, 10]], float)
WAVELENGTHS = math.tau * G / OMEGAS**2
PLAIN_TRANSFER = np.array(
    [(h, w, AMPLITUDES[i, j]) for j, h in enumerate(HEADINGS) for i, w in enumerate(OMEGAS)]
)


def lines(*rows):
    return "\n".join(row if isinstance(row, str) else ",".join(map(str, row)) for row in rows)


def matrix(corner, side=OMEGAS, top=HEADINGS, cells=AMPLITUDES):
    return lines([corner, *top], *([first, *row] for first, row in zip(side, cells, strict=True)))


def listed(header, row):
    return lines(header, *(row(*point) for point in PLAIN_TRANSFER))


def blocks(title, header):
    return lines(
        *(
            lines(title.format(h), *header, *zip(OMEGAS, AMPLITUDES[:, j], strict=True))
            for j, h in enumerate(HEADINGS)
        )
    )


def paired(first, second):
    return np.stack([first, second], axis=2).reshape(len(OMEGAS), -1)


TRANSFERS = {
    "Hz": matrix("f [Hz] / heading", OMEGAS / math.tau),
    "Hz by the numbers": matrix("frequency", OMEGAS / math.tau),
    "periods by the numbers": matrix("", math.tau / OMEGAS),
    "wavelength": matrix("Wavelength [m]", WAVELENGTHS),
    "lambda/L": matrix("λ/L \\ β", WAVELENGTHS / 120),
    "L/lambda": matrix("Lpp/lambda", 120 / WAVELENGTHS),
    "scaled frequency": matrix("omega*sqrt(L/g)", OMEGAS * math.sqrt(120 / G)),
    "lambda/L in a title": "RAO against lambda/L\n" + matrix("", WAVELENGTHS / 120),
    "transposed": matrix("heading/omega", HEADINGS, OMEGAS, AMPLITUDES.T),
    "transposed, unnamed": matrix("", HEADINGS, OMEGAS, AMPLITUDES.T),
    "transposed against its corner": matrix("Period/Heading", HEADINGS, math.tau / OMEGAS, AMPLITUDES.T),
    "corner names the top": matrix("Heading [deg]"),
    "short radians": matrix("omega", top=(0, 1.57, 3.14)),
    "degree signs": matrix("omega", top=("0°", "90°", "180°")),
    "named columns": matrix("omega", top=[f"RAO {h} deg [kNm/m]" for h in HEADINGS], cells=AMPLITUDES * 1e3),
    "seas by name": matrix("omega", top=("Following", "Beam", "Head seas")),
    "head seas at 0": "# 0 deg = head seas, 180 deg = following seas\n" + matrix("omega", top=(180, 90, 0)),
    "following seas at 180": "Following sea: 180°\n" + matrix("omega", top=(180, 90, 0)),
    "head seas at 180": "Head seas = 180, following seas = 0\n" + matrix("omega"),
    "kNm/m in a title": "VBM in kN.m/m\n" + matrix("omega", cells=AMPLITUDES * 1e3),
    "kNm/m by the numbers": matrix("omega", cells=AMPLITUDES * 1e3),
    "Nm/m by the numbers": matrix("omega", cells=AMPLITUDES * 1e6),
    "tm/m": matrix("omega [rad/s] / heading [deg] / RAO [t.m/m]", cells=AMPLITUDES * 1e3 / G),
    "coefficient": "M/(rho g B L^2 zeta_a)\n" + matrix("omega", cells=AMPLITUDES / RHO_G_B_L2),
    "phases below": lines("Amplitude", matrix("omega"), "Phase [deg]", matrix("omega", cells=AMPLITUDES + 9)),
    "phases above": lines("Phase", matrix("omega", cells=AMPLITUDES + 9), "Amplitude", matrix("omega")),
    "phases between": matrix(
        "omega",
        top=[f"{p} {h}" for h in HEADINGS for p in ("amp", "phase")],
        cells=paired(AMPLITUDES, -AMPLITUDES),
    ),
    "two header rows": lines(
        ",0,,90,,180,", matrix("omega", top=["Amp", "Phase"] * 3, cells=paired(AMPLITUDES, AMPLITUDES + 9))
    ),
    "real and imaginary columns": matrix(
        "omega",
        top=[f"{p}_{h}" for h in HEADINGS for p in ("Re", "Im")],
        cells=paired(0.6 * AMPLITUDES, -0.8 * AMPLITUDES),
    ),
    "real and imaginary blocks": lines(
        "Real", matrix("omega", cells=0.6 * AMPLITUDES), "Imaginary", matrix("omega", cells=0.8 * AMPLITUDES)
    ),
    "spaces, no corner": matrix("").replace(",", "   "),
    "semicolons": matrix("omega").replace(",", ";").replace(".", ","),
    "list by period": listed("Heading,Period [s],RAO", lambda h, w, a: (h, math.tau / w, a)),
    "list by T": listed("beta,T,VBM [kNm/m]", lambda h, w, a: (h, math.tau / w, a * 1e3)),
    "list in radians": listed("heading,omega,amplitude", lambda h, w, a: (round(math.radians(h), 4), w, a)),
    "list in Hz": listed("heading,frequency,amplitude", lambda h, w, a: (h, w / math.tau, a)),
    "list with units below": listed(
        "heading,frequency,moment\ndeg,Hz,Nm/m", lambda h, w, a: (h, w / math.tau, a * 1e6)
    ),
    "list with phase": listed("heading,omega,phase,amplitude", lambda h, w, a: (h, w, -40, a)),
    "list of parts": listed("heading,omega,Real,Imag", lambda h, w, a: (h, w, -0.6 * a, 0.8 * a)),
    "list with encounter too": listed("heading,omega_e,omega,T,RAO", lambda h, w, a: (h, 2 * w, w, 1, a)),
    "list with each heading once": listed("heading,omega,RAO", lambda h, w, a: (h if w == 0.3 else "", w, a)),
    "headings in comments": blocks("# Heading = {} deg", ["omega,amplitude"]),
    "headings in titles": blocks("Wave heading,{}", ["omega,amplitude"]),
    "blocks without a header": blocks("Heading {}", []).replace(",", " "),
    "encounter at rest": "Speed 0 kn\n" + matrix("encounter frequency [rad/s]"),
}


SEAS = np.array([[30, 25, 8], [4, 12, 9], [0, 2, 4]], float)
HEIGHTS, PERIODS = np.array([2.0, 4.0, 6.0]), (6, 8, 10)
PLAIN_SCATTER = np.array([(h, t, SEAS[i, j]) for i, h in enumerate(HEIGHTS) for j, t in enumerate(PERIODS)])


def seas(corner, side=HEIGHTS, top=PERIODS, cells=SEAS):
    return matrix(corner, side, top, cells)


SCATTERS = {
    "peak": (seas("Hs \\ Tp"), "Tp"),
    "energy": (seas("Hm0 [m] / Tm-1;0 [s]").replace(";", ""), "T0m1"),
    "mean": (seas("Hs/Tm01"), "T1"),
    "second moment": (seas("Hs/Tm02"), "Tz"),
    "in a title": ("Hs against spectral peak period\n" + seas(""), "Tp"),
    "over the top": (",Tp [s],,\n" + seas("Hs [m]"), "Tp"),
    "corner names the top": (seas("Tp [s]"), "Tp"),
    "transposed": (seas("Tp/Hs", PERIODS, HEIGHTS, SEAS.T), "Tp"),
    "transposed against its corner": (seas("Hs/Tz", PERIODS, HEIGHTS, SEAS.T), "Tz"),
    "feet": (seas("Hs [ft] / Tz [s]", HEIGHTS / 0.3048), "Tz"),
    "open bins": (seas("Hs/Tz", ("1 – 3", "3 to 5", ">5"), ("<7", "7-9", "9+")), "Tz"),
    "upper edges": (seas("Hs/Tz", ("<3", "<5", "<7")), "Tz"),
    "sums": (
        lines(seas("Hs/Tz", top=(*PERIODS, "Sum"), cells=np.c_[SEAS, SEAS.sum(1)]), "Sum,34,39,21,94"),
        "Tz",
    ),
    "bare sums": (lines(seas("Hs/Tz", cells=np.c_[SEAS, SEAS.sum(1)]), ",34,39,21,94"), "Tz"),
    "away from the corner": ("\n".join(f",,{line}" for line in seas("Hs/Tz").splitlines()), "Tz"),
    "list": (lines("Tp [s],Hs [m],Count", *PLAIN_SCATTER[:, [1, 0, 2]]), "Tp"),
    "list by upper edges": (lines("Hs max,Tz max,n", *(PLAIN_SCATTER + np.array([1, 1, 0]))), "Tz"),
    "list of bins": (lines("Hs,Te,n", *((f"{h - 1}-{h + 1}", t, n) for h, t, n in PLAIN_SCATTER)), "T0m1"),
}


X, DRAUGHTS = np.array([0.0, 30, 60, 90, 120]), np.array([2.0, 5, 8])
AREAS = np.outer([4, 18, 20, 18, 3], DRAUGHTS)
PLAIN_BONJEAN = np.array([(x, t, AREAS[i, j]) for i, x in enumerate(X) for j, t in enumerate(DRAUGHTS)])
BONJEANS = {
    "transposed": matrix("Draft [m]", DRAUGHTS, X, AREAS.T),
    "unnamed": matrix("", DRAUGHTS, X, AREAS.T),
    "feet": matrix("x [ft] / draft [ft] / area [ft2]", X / 0.3048, DRAUGHTS / 0.3048, AREAS / 0.3048**2),
    "stations": matrix("Station", X / 6, DRAUGHTS, AREAS),
    "stations beside x": lines("Station,x [m],2,5,8", *np.c_[X / 6, X, AREAS]),
    "a title with a phase": "Design phase\n" + matrix("x", X, DRAUGHTS, AREAS),
    "draughts in millimetres": matrix("Draft [mm]", X, DRAUGHTS * 1000, AREAS),
    "x/L": matrix("x/L", X / 120, DRAUGHTS, AREAS),
    "waterlines by name": matrix("x", X, [f"T = {t} m" for t in DRAUGHTS], AREAS),
    "from midships": "x from midships\n" + matrix("x", X - 60, DRAUGHTS, AREAS),
    "from the bow": "x aft of FP\n" + matrix("x", 120 - X, DRAUGHTS, AREAS),
    "half areas": lines("x,draught,half area", *(PLAIN_BONJEAN * (1, 1, 0.5))),
    "millimetres": lines("x [mm],T [mm],A [m²]", *(PLAIN_BONJEAN * (1e3, 1e3, 1))),
}
WEIGHT_TABLES = {
    "a total": "Item,Mass [t],From,To\nA,3000,0,40\nB,6000,40,120\nTotal,9000,0,120",
    "a displacement": "Name,Mass,Aft,Fwd\nA,3000,0,40\nCARGO,,,\nB,6000,40,120\nDisplacement,9000,0,120",
    "a bare total": "Name,Mass,Aft,Fwd\nTotal lightship,3000,0,40\nB,6000,40,120\nSum,9000,,",
    "per length": "x1,x2,Weight [t/m]\n0,40,75\n40,120,75",
    "kilonewtons": "Start,End,Weight [kN]\n0,40,29430\n40,120,58860",
    "units in cells": "aft,forward,mass\n0,40,3000000 kg\n40,120000 mm,6000",
    "from midships": "aft end from midships,fwd end from midships,mass\n-60,-20,3000\n-20,60,6000",
    "from AP": "Weight name,Weight,Aft limit from AP,Fwd limit from AP,VCG\nA,3000,0,40,5\nB,6000,40,120,5",
    "frames": "Name,Mass,From frame,To frame\n#1 hold,3000,0,50\n#2 hold,6000,50,150",
}


CURVE = "\n0.3,5\n0.7,70\n1.5,10"
