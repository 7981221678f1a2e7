import pytest
from matplotlib.figure import Figure
from pytest import approx

from reliab import plots


def test_each_piece_of_the_region_is_shaded():
    ax = Figure().subplots()
    assert plots.robust_region(0.1, 0.9, 5, "parallel", shapes=(0.5, 20), ax=ax) is ax
    edges = [edge for patch in ax.patches for edge in patch.get_bbox().intervalx]
    # Varner's Table 10; the second piece runs off the axis.
    assert edges == approx([0.8232, 1.4176, 4.3721, 20], abs=1e-4)


def test_a_reversed_range_is_refused():
    with pytest.raises(ValueError, match="shapes"):
        plots.robust_region(0.1, 0.9, shapes=(2, 1))


@pytest.mark.parametrize("shapes", [(0.98, 1.02), (0.3, 2), (0.5, 4), (0.5, 50), (1e-3, 1e4)])
def test_any_range_of_shapes_has_a_readable_axis(shapes):
    ticks = plots.robust_region(0.1, 0.9, shapes=shapes).get_xticks()
    assert 3 <= sum(shapes[0] <= tick <= shapes[1] for tick in ticks) <= 10
