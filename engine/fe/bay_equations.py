"""Linear conditions on the nodes' movements, reduced to the form that CalculiX accepts."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from engine.fe.bricks import equation

Freedom = tuple[int, int]  # a node, and a direction from 1 to 3
Term = tuple[int, int, float]  # the same, and a factor

ROUNDING_ERROR = 1e-11
REDUNDANT = 1e-4  # conditions are written with factors of about 1


class Equations:
    """Each condition makes one freedom depend on others that are themselves independent.

    So no freedom is dependent twice, or both dependent and held, however ties, frames and ends overlap.
    A condition that follows from the earlier ones is dropped. The spare nodes never become dependent.
    """

    def __init__(self, spare_nodes: Collection[int]) -> None:
        self.spare_nodes = spare_nodes
        self.dependent: dict[Freedom, dict[Freedom, float]] = {}
        self._users: dict[Freedom, set[Freedom]] = defaultdict(set)

    def add(self, terms: Iterable[Term]) -> None:
        """The terms sum to zero."""
        row: dict[Freedom, float] = defaultdict(float)
        for node, direction, factor in terms:
            for freedom, share in self.dependent.get((node, direction), {(node, direction): 1.0}).items():
                row[freedom] += factor * share
        candidates = [freedom for freedom in row if freedom[0] not in self.spare_nodes]
        pivot = max(candidates, key=lambda freedom: abs(row[freedom]), default=None)
        if pivot is None or abs(row[pivot]) < REDUNDANT:
            return
        scale = -row.pop(pivot)
        solved = {freedom: factor / scale for freedom, factor in row.items() if abs(factor) > ROUNDING_ERROR}
        for user in self._users.pop(pivot, ()):
            self._substitute(user, pivot, solved)
        self.dependent[pivot] = solved
        for freedom in solved:
            self._users[freedom].add(pivot)

    def _substitute(self, user: Freedom, pivot: Freedom, solved: dict[Freedom, float]) -> None:
        row = self.dependent[user]
        weight = row.pop(pivot, 0.0)
        for freedom, factor in solved.items():
            total = row.pop(freedom, 0.0) + weight * factor
            if abs(total) > ROUNDING_ERROR:
                row[freedom] = total
                self._users[freedom].add(user)

    @property
    def count(self) -> int:
        """Without the freedoms that are simply held."""
        return sum(1 for row in self.dependent.values() if row)

    def cards(self) -> Iterator[str]:
        for freedom, row in self.dependent.items():
            if row:
                yield from equation((*freedom, 1.0), *((*other, -factor) for other, factor in row.items()))
        yield "*BOUNDARY"
        for (node, direction), row in self.dependent.items():
            if not row:
                yield f"{node}, {direction}, {direction}"
