import itertools

import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.patches import FancyBboxPatch

from reliab import plots, systems
from tests.systems.oracle import bridge, grid, names


def draw(system, **options):
    ax = plots.system_diagram(system, ax=Figure().subplots(), **options)
    ax.figure.draw_without_rendering()
    return ax


def boxes(ax):
    return [patch for patch in ax.patches if isinstance(patch, FancyBboxPatch)]


@pytest.mark.parametrize(
    "system",
    [
        systems.parse('pump & 2of(a, b & "a much longer name", c | d) & (x | y & z)'),
        systems.network({"a": (1, 2), "b": (2, 1), "c": (2, 3), "d": (2, 3), "e": (2, 3)}, 1, 3),
        bridge(),
        grid(4),
    ],
)
def test_each_name_sits_inside_its_own_box(system):
    ax = draw(system)
    extents = [box.get_window_extent() for box in boxes(ax)]
    labels = ax.texts[: len(extents)]
    assert sorted(label.get_text() for label in labels) == sorted(system.components)
    for label, extent in zip(labels, extents, strict=True):
        assert all(extent.contains(*corner) for corner in label.get_window_extent().corners())
    assert not any(one.overlaps(other) for one, other in itertools.combinations(extents, 2))


def test_names_are_never_mathtext():
    name = r"$\unknown{$"
    assert draw(systems.series(name, "b")).texts[0].get_text() == name
    assert name in [t.get_text() for t in draw(systems.network({"e": (name, 2)}, name, 2)).texts]


def test_highlight_colours_only_the_named_boxes():
    a, b, c = (
        box.get_facecolor() for box in boxes(draw(systems.parse("a & b & c"), highlight="b"))
    )
    assert a == c != b


@pytest.mark.parametrize("unit", [1e-200, 1, 1e200])
def test_given_positions_are_kept_to_scale(unit):
    positions = {"s": (0, 0), "t": (0, 4), "u": (-1, 1), "v": (3, 2)}
    ax = draw(bridge(), positions={node: np.multiply(unit, xy) for node, xy in positions.items()})
    drawn = {text.get_text(): text.get_position() for text in ax.texts}
    scale = drawn["t"][1] / 4
    assert np.allclose([drawn[node] for node in positions], scale * np.array([*positions.values()]))


@pytest.mark.parametrize(
    ("system", "options", "message"),
    [
        (systems.series(*names(201)), {}, "200 boxes"),
        (systems.series("pump"), {"highlight": ["pmup"]}, "Did you mean 'pump'"),
        (systems.series("pump"), {"positions": {}}, "only to a network"),
        (bridge(), {"positions": {"s": (0, 0)}}, "node 't'"),
        (bridge().dual(), {}, "from_paths"),
    ],
)
def test_bad_requests(system, options, message):
    with pytest.raises(ValueError, match=message):
        draw(system, **options)


@pytest.mark.parametrize("options", [{"highlight": None}, {"positions": [(0, 0), (1, 0)]}])
def test_an_option_of_the_wrong_kind_is_named(options):
    with pytest.raises(TypeError, match=f"{next(iter(options))} must"):
        draw(bridge(), **options)
