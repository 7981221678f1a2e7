"""Block diagrams and drawings of networks. Lengths are in ems of the labels' font."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.patches import Circle, FancyBboxPatch
from matplotlib.textpath import text_to_path
from numpy.typing import NDArray
from scipy.sparse.csgraph import shortest_path

from reliab import _checks
from reliab._checks import Array
from reliab.plots._positions import Positions, checked_positions
from reliab.plots._style import COLOURS
from reliab.systems import System
from reliab.systems._blocks import Block, Gate, Network, fold

_MAX_BOXES = 200
_FONT_POINTS = 10.0
_BOX_HEIGHT, _LEAD, _GAP = 2.0, 1.0, 0.8
_INK = COLOURS[6]


@dataclass
class _Sketch:
    """Wires, and labels as (x, y, text): boxes for components, circles for nodes and votes."""

    wires: list[Array] = field(default_factory=list)
    boxes: list[tuple[float, float, str]] = field(default_factory=list)
    circles: list[tuple[float, float, str]] = field(default_factory=list)

    def wire(self, *points: tuple[float, float]) -> None:
        self.wires.append(np.array(points))


def system_diagram(
    system: System,
    *,
    highlight: Collection[str] = (),
    positions: Positions | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Draw a system as a block diagram or, if it is a network, as its nodes and edges.

    A repeated component gets a box at each appearance, a k-of-n vote is a circle marked
    "k/n", and a network inside a larger system is one box. The limit is 200 boxes.

    Parameters
    ----------
    system
        The system to draw.
    highlight
        Components to pick out, such as a path or a cut.
    positions
        For a network, each node's ``(x, y)``. By default the source is on the left.
    ax
        Where to draw; by default a new figure that fits the drawing.

    Examples
    --------
    >>> from reliab import systems
    >>> ax = system_diagram(systems.parse("pump & 2of(a, b, c)"), highlight=["pump"])
    >>> [text.get_text() for text in ax.texts]
    ['pump', 'a', 'b', 'c', '2/3']
    >>> plt.close(ax.figure)
    """
    if not isinstance(system, System):
        raise TypeError(f"system must be a System, got {system!r:.60}.")
    if not isinstance(highlight, Iterable):
        raise TypeError(f"highlight must be a list of components' names, got {highlight!r:.60}.")
    highlight = [highlight] if isinstance(highlight, str) else list(highlight)
    for name in highlight:
        if name not in system.components:
            hint = _checks.suggestion(name, system.components)
            raise ValueError(f"highlight names {name!r}, which is not a component.{hint}")
    block = system._block
    if fold(block, lambda _, boxes: min(sum(boxes), _MAX_BOXES + 1) or 1)[block] > _MAX_BOXES:
        raise ValueError(f"system is too large to draw: the limit is {_MAX_BOXES} boxes.")
    if isinstance(block, Network):
        return _draw(_network_sketch(block, positions), highlight, ax)
    if positions is not None:
        raise ValueError("positions applies only to a network.")
    return _draw(_block_sketch(block), highlight, ax)


def _box_width(text: str) -> float:
    font = FontProperties(size=_FONT_POINTS)
    width = text_to_path.get_text_width_height_descent(_one_line(text), font, ismath=False)[0]
    return max(width / _FONT_POINTS + 1.2, 2.4)


def _one_line(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)


def _label(block: str | Network) -> str:
    return block if isinstance(block, str) else str(System._of(block)).strip("<>")


def _vote(gate: Gate) -> str:
    return "" if gate.is_series or gate.is_parallel else f"{gate.k}/{len(gate.parts)}"


def _size(block: Block, parts: list[tuple[float, float]]) -> tuple[float, float]:
    """Width and height, with the leads on both sides."""
    if not isinstance(block, Gate):
        return _box_width(_label(block)) + 2 * _LEAD, _BOX_HEIGHT + _GAP
    widths, heights = zip(*parts, strict=True)
    if block.is_series:
        return sum(widths), max(heights)
    vote = _box_width(_vote(block)) + _LEAD if _vote(block) else 0
    return max(widths) + 2 * _LEAD + vote, sum(heights)


def _block_sketch(root: Block) -> _Sketch:
    sketch, sizes = _Sketch(), fold(root, _size)
    sketch.wire((-_LEAD, 0), (0, 0))
    sketch.wire((sizes[root][0], 0), (sizes[root][0] + _LEAD, 0))

    def place(block: Block, x: float, y: float) -> None:
        width, height = sizes[block]
        if not isinstance(block, Gate):
            sketch.wire((x, y), (x + width, y))
            sketch.boxes.append((x + width / 2, y, _label(block)))
        elif block.is_series:
            for part in block.parts:
                place(part, x, y)
                x += sizes[part][0]
        else:
            left, top = x + _LEAD, y + height / 2
            right = left + max(sizes[part][0] for part in block.parts)
            join = (right + x + width) / 2 if _vote(block) else right
            sketch.wire((x, y), (left, y))
            sketch.wire((join, y), (x + width, y))
            for part in block.parts:
                span, middle = sizes[part][0], top - sizes[part][1] / 2
                start = (left + right - span) / 2
                sketch.wire((left, y), (left, middle), (start, middle))
                place(part, start, middle)
                sketch.wire((start + span, middle), (right, middle), (join, y))
                top -= sizes[part][1]
            if _vote(block):
                sketch.circles.append((join, y, _vote(block)))

    place(root, 0, 0)
    return sketch


def _network_sketch(network: Network, positions: Positions | None) -> _Sketch:
    if network.is_dual:
        raise ValueError(
            "The dual of a network has no drawing of its own. "
            "Draw systems.from_paths(system.minimal_paths())."
        )
    ends = [node for pair in network.ends for node in pair]
    nodes = list(dict.fromkeys([network.source, network.target, *ends]))
    pairs = np.array([nodes.index(node) for node in ends]).reshape(-1, 2)
    points = _spread(pairs) if positions is None else checked_positions(positions, nodes, "node")
    # Nodes get labels if these are short; the terminals always do.
    brief = all(len(str(node)) <= 3 for node in nodes)
    labels = [str(node) if brief or index < 2 else "" for index, node in enumerate(nodes)]
    room = max(map(_box_width, network.parts)) + max(map(_box_width, labels)) + 4 * _LEAD
    lengths = np.hypot(*(points[pairs[:, 0]] - points[pairs[:, 1]]).T)
    points = points * room / np.median(lengths[lengths > 0])

    sketch = _Sketch(circles=[(x, y, text) for (x, y), text in zip(points, labels, strict=True)])
    bundles = defaultdict(list)
    for name, pair in zip(network.parts, pairs, strict=True):
        bundles[min(pair), max(pair)].append(name)
    for (u, v), names in bundles.items():
        for rank, name in enumerate(names):
            wire = _edge(points[u], points[v], rank, len(names), max(map(_box_width, names)))
            sketch.wires.append(wire)
            x, y = wire[len(wire) // 2]
            sketch.boxes.append((x, y, name))
    return sketch


def _edge(start: Array, end: Array, rank: int, count: int, box_width: float) -> Array:
    """The ``rank``-th of ``count`` edges between two points, bowed so that their boxes clear."""
    along = np.linspace(0, 1, 41)[:, None]
    if np.array_equal(start, end):
        turn = 2 * np.pi * along
        return start + (1.8 + 1.4 * rank) * np.hstack([np.sin(turn), 1 - np.cos(turn)])
    normal = (end - start)[::-1] * [1, -1] / np.linalg.norm(end - start)
    bow = (rank - (count - 1) / 2) * (abs(normal) @ [box_width, _BOX_HEIGHT] + _GAP)
    return start + along * (end - start) + 4 * along * (1 - along) * bow * normal


def _spread(pairs: NDArray[np.intp]) -> Array:
    """Places whose distances follow those along the edges, by stress majorisation."""
    count = int(pairs.max()) + 1
    linked = np.zeros((count, count))
    linked[pairs[:, 0], pairs[:, 1]] = 1
    hops = shortest_path(linked, directed=False, unweighted=True)
    hops[np.isinf(hops)] = hops[np.isfinite(hops)].max() + 1
    weights = 1 / np.where(hops > 0, hops, np.inf) ** 2
    solve = np.linalg.pinv(np.diag(weights.sum(axis=1)) - weights)
    # Start with the source on the left and the nodes met first on top; jitter parts any twins.
    jitter = np.random.default_rng(0).normal(scale=0.01, size=(count, 2))
    across = np.linspace(1, -1, count) * (np.arange(count) > 1)
    points = np.column_stack([hops[0] - hops[1], across]) + jitter
    for _ in range(300):
        apart = np.linalg.norm(points[:, None] - points, axis=2)
        pull = weights * hops / np.maximum(apart, 1e-9)
        points = solve @ ((np.diag(pull.sum(axis=1)) - pull) @ points)
    x, y = (points[1] - points[0]) / np.linalg.norm(points[1] - points[0])
    return points @ np.array([[x, -y], [y, x]])


def _draw(sketch: _Sketch, highlight: list[str], ax: Axes | None) -> Axes:
    halves = [(x, y, _box_width(text) / 2, _BOX_HEIGHT / 2) for x, y, text in sketch.boxes]
    halves += [(x, y, _radius(text), _radius(text)) for x, y, text in sketch.circles]
    centres, reach = np.hsplit(np.array(halves), 2)
    corners = np.vstack([*sketch.wires, centres - reach, centres + reach])
    low, high = corners.min(axis=0) - _GAP, corners.max(axis=0) + _GAP
    if ax is None:
        inches = np.clip((high - low) * _FONT_POINTS / 72, (6.8, 0.7), 30)
        ax = plt.figure(figsize=tuple(inches), layout="none").add_axes((0, 0, 1, 1))
    room = 72 * np.array(ax.bbox.size) / ax.figure.dpi
    points = min(_FONT_POINTS, *(room / (high - low)))
    low, high = (low + high + np.array([[-1], [1]]) * room / points) / 2
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
    ax.set_axis_off()

    def write(x: float, y: float, text: str, color: str = "black") -> None:
        label = ax.text(x, y, _one_line(text), parse_math=False, usetex=False, color=color)
        label.set(ha="center", va="center_baseline", size=points, zorder=4, in_layout=False)

    for wire in sketch.wires:
        ax.plot(*wire.T, color=_INK, linewidth=1.1, zorder=1)
    for x, y, text in sketch.boxes:
        width, marked = _box_width(text), text in highlight
        corner = (x - width / 2, y - _BOX_HEIGHT / 2)
        box = FancyBboxPatch(corner, width, _BOX_HEIGHT, "round,pad=0,rounding_size=0.25", zorder=3)
        box.set(facecolor=COLOURS[1] if marked else "#e3f0f8", edgecolor=COLOURS[marked])
        ax.add_patch(box)
        write(x, y, text, color="white" if marked else "black")
    for x, y, text in sketch.circles:
        fill = "white" if text else _INK
        ax.add_patch(Circle((x, y), _radius(text), facecolor=fill, edgecolor=_INK, zorder=3))
        if text:
            write(x, y, text)
    return ax


def _radius(text: str) -> float:
    return _box_width(text) / 2 - 0.3 if text else 0.25
