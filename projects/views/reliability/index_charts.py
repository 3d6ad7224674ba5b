"""The ship's reliability indices as bars beside their target."""

from projects.tasks.indices import SectionIndices
from projects.views.blocks import Axis, Chart, bar_chart


def index_charts(indices: SectionIndices) -> list[Chart]:
    """One for each period, since annual and lifetime indices cannot be compared.

    A case without a result has no bar; the table beside the chart says why.
    """
    charts = []
    for period in dict.fromkeys(ship.period for ship in indices.ship):
        bars = []
        targets = set()
        for ship in indices.ship:
            if ship.period == period and ship.result.beta is not None and ship.target is not None:
                targets.add(ship.target)
                bars.append((f"{ship.title}, the ship", ship.result.beta))
                for direction in ship.shares:
                    beta = indices.find(ship.key, direction).result.beta
                    assert beta is not None
                    bars.append((f"{ship.title}, {direction}", beta))
        if bars:
            bars += [("Target", target) for target in sorted(targets)]
            title = f"{period.capitalize()} indices beside the target"
            charts.append(bar_chart(title, Axis("Reliability index β"), bars))
    return charts
