"""Polylines, as rows of points, and contours, as straight segments in no order."""

from collections.abc import Sequence

import numpy as np

from engine.units import MM, Array, Mask

WELD = 0.5 * MM


def as_contour(curves: Sequence[Array]) -> Array:
    """Ends that nearly share an x are given the same, so that no cut slips between two curves."""
    welded, leader, last = {}, 0.0, -np.inf
    for x in sorted({curve.item(end, 0) for curve in curves for end in (0, -1)}):
        leader = x if x - last > WELD else leader
        welded[x], last = leader, x
    segments = np.empty((sum(map(len, curves)) - len(curves), 2, curves[0].shape[1]))
    start = 0
    for curve in curves:
        stop = start + len(curve) - 1
        segments[start:stop, 0], segments[start:stop, 1] = curve[:-1], curve[1:]
        segments[start, 0, 0], segments[stop - 1, 1, 0] = welded[curve.item(0, 0)], welded[curve.item(-1, 0)]
        start = stop
    return segments


def crossing(contour: Array, x: float) -> Array:
    """The segments that cross the plane at x."""
    beyond = contour[:, :, 0] > x
    return contour[beyond[:, 0] != beyond[:, 1]]


def crossings(contour: Array, x: float) -> Array:
    """The y and z at which a contour crosses the plane."""
    segments = crossing(contour, x)
    start, step = segments[:, 0], segments[:, 1] - segments[:, 0]
    return (start + step * ((x - start[:, :1]) / step[:, :1]))[:, 1:]


def has_inner_edges(contour: Array) -> bool:
    """On a plain loop an even number of segments meets at each point."""
    from scipy.spatial import KDTree

    points = contour.reshape(-1, 3)
    return bool((KDTree(points).query_ball_point(points, 2 * WELD, return_length=True) % 2).any())


def best_plane(contour: Array) -> tuple[Array, Array, float]:
    """A point and three axes, the last normal to the plane, and how far the contour strays from it."""
    points = contour.reshape(-1, 3)
    centre = points.mean(axis=0)
    offsets = points - centre
    axes = np.linalg.eigh(offsets.T @ offsets)[1].T[::-1]
    return centre, axes, float(abs(offsets @ axes[2]).max())


def girths(polyline: Array) -> Array:
    """The distance of each point along the polyline."""
    return np.concatenate([[0.0], np.cumsum(np.linalg.norm(np.diff(polyline, axis=0), axis=1))])


def points_at(polyline: Array, distances: Array) -> Array:
    along = girths(polyline)
    return np.column_stack([np.interp(distances, along, values) for values in polyline.T])


def between(polyline: Array, start: float, stop: float) -> Array:
    along = girths(polyline)
    return points_at(polyline, np.concatenate([[start], along[(along > start) & (along < stop)], [stop]]))


def corners_of(polyline: Array) -> Array:
    """Without the points inside its straight runs, so that no fitted arc runs on into one."""
    points = polyline[np.diff(girths(polyline), prepend=-np.inf) > 1e-6]
    if len(points) < 3:
        return points
    steps = np.diff(points, axis=0)
    headings = steps / np.linalg.norm(steps, axis=1, keepdims=True)
    turns = np.linalg.norm(np.diff(headings, axis=0), axis=1) > 1e-7
    return points[np.concatenate([[True], turns, [True]])]


def feet(points: Array, starts: Array, ends: Array) -> tuple[Array, Array]:
    """For each point and each segment, the share along the segment of its nearest point, and the gap."""
    steps, offsets = ends - starts, points[:, None] - starts
    shares = np.clip((offsets * steps).sum(axis=2) / np.maximum((steps**2).sum(axis=1), 1e-30), 0, 1)
    return shares, np.linalg.norm(offsets - shares[:, :, None] * steps, axis=2)


def project(points: Array, polyline: Array) -> tuple[Array, Array]:
    """For each point, the distance along the polyline of its nearest point, and the gap."""
    shares, gaps = feet(points, polyline[:-1], polyline[1:])
    rows, nearest, along = np.arange(len(points)), gaps.argmin(axis=1), girths(polyline)
    return along[nearest] + shares[rows, nearest] * np.diff(along)[nearest], gaps[rows, nearest]


def encloses(outline: Array, points: Array) -> Mask:
    """Which points lie inside a closed contour in two dimensions."""
    start, end = outline[:, 0], outline[:, 1]
    straddles = (start[:, 0] > points[:, :1]) != (end[:, 0] > points[:, :1])
    run = np.where(start[:, 0] == end[:, 0], 1.0, end[:, 0] - start[:, 0])
    height = start[:, 1] + (points[:, :1] - start[:, 0]) / run * (end[:, 1] - start[:, 1])
    return (straddles & (height > points[:, 1:])).sum(axis=1) % 2 == 1


def chained(pieces: Sequence[Array], tolerance: float) -> list[Array]:
    """Polylines joined end to end, whatever their order and direction."""
    ends = np.array([(piece[0], piece[-1]) for piece in pieces])
    chains = []
    for index, piece in enumerate(pieces):
        if np.isinf(ends[index]).any():
            continue
        ends[index] = np.inf
        links = [piece]
        for _ in ("one end", "the other"):
            while (gaps := np.linalg.norm(ends - links[-1][-1], axis=2)).min() <= tolerance:
                following, end = divmod(int(gaps.argmin()), 2)
                links.append(pieces[following][::-1] if end else pieces[following])
                ends[following] = np.inf
            links = [link[::-1] for link in reversed(links)]
        chains.append(np.concatenate(links))
    return chains
