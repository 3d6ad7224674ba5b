"""The imperfections and the mesh of finite-element runs."""

from engine.errors import require
from engine.fe.panel import FINENESSES, LEVELS
from projects.inputs.fields import Choice, Context, Field, Number


class Ratio(Number):
    """Typed as 0.005 or as 1/200, and shown as the latter where that is exact."""

    def parse(self, text: str | float, context: Context) -> float:
        if not isinstance(text, str) or "/" not in text:
            return super().parse(text, context)
        above, below = (context.parse(part.strip(), self.quantity) for part in text.split("/", 1))
        require(below > 0, "Write a ratio such as 1/200 or 0.005.")
        return above / below

    def show(self, value: float, context: Context) -> str:
        if 1e-9 < value < 1 and 1 / round(1 / value) == value:
            return f"1/{round(1 / value)}"
        return super().show(value, context)


def _amplitude(name: str, label: str, tip: str) -> Field:
    tip = f"{tip} A typed value overrules the level."
    return Field(f"imperfections.{name}", label, Ratio(), tip, None, placeholder="by the level")


FE_FIELDS = (
    Field(
        "imperfections.level",
        "Imperfections",
        Choice({level: level.capitalize() for level in LEVELS}),
        "Slight is a quarter of average and severe three times it, as in Smith's levels for plating",
    ),
    _amplitude(
        "plate",
        "Plate / spacing",
        "The plating's initial deflection over its shorter side: 1/200 on average.",
    ),
    _amplitude("column", "Bow / span", "The longitudinal's initial bow over its span: 1/1000 on average."),
    _amplitude(
        "sideways", "Lean / span", "The sideways offset of the web's top over the span: 1/1000 on average."
    ),
    Field(
        "fineness",
        "Mesh",
        Choice({count: f"{count} in a spacing" for count in FINENESSES}),
        "Quadratic elements across one spacing. 6 takes about three times as long as 4, and 8 six times",
    ),
)
