import mpmath as mp
import numpy as np
import pytest
from pytest import approx
from scipy import special

from reliab import robustness, systems

BRIDGE = systems.from_paths([["a", "d"], ["b", "e"], ["a", "c", "e"], ["b", "c", "d"]])


def exact_error(shape, p, n, arrangement):
    with mp.workdps(400):
        p, inverse = mp.mpf(p), 1 / mp.mpf(shape)
        alive = mp.root(p, n) if arrangement == "series" else 1 - mp.root(1 - p, n)
        a = -mp.log(alive)
        return float(a**inverse / mp.gamma(1 + inverse) - a)


@pytest.mark.parametrize("arrangement", ["series", "parallel"])
@pytest.mark.parametrize("p", [1e-250, 1e-9, 0.3, 0.95, 1 - 1e-15])
@pytest.mark.parametrize("n", [1, 7, 10_000])
def test_error_matches_mpmath(arrangement, p, n):
    shapes = [1e-3, 0.4, 1 - 1e-9, 1 + 1e-12, 1.0009, 1.0011, 3, 1e6]
    expected = [exact_error(shape, p, n, arrangement) for shape in shapes]
    errors = robustness.safe_time_error(shapes, p, n, arrangement)
    assert errors == approx(expected, rel=1e-10, abs=0)


def test_extreme_shapes_reach_the_limits():
    assert robustness.safe_time([1e-320, np.inf], 0.9, 3, mean_life=7) == approx([0, 7])


def test_relative_error_is_a_share_of_the_planned_time():
    planned, true = robustness.safe_time([1, 1.7], 0.9, 4, "parallel")
    relative = robustness.safe_time_error(1.7, 0.9, 4, "parallel", relative=True)
    assert relative == approx(true / planned - 1)


@pytest.mark.parametrize("arrangement", ["series", "parallel"])
@pytest.mark.parametrize("n", [1, 4, 60])
def test_a_system_gives_what_its_closed_form_gives(arrangement, n):
    system = getattr(systems, arrangement)(*map(str, range(n)))
    p = [1e-12, 0.2, 0.95, 1 - 1e-13]
    by_name = robustness.constant_hazard_cost(1.3, p, n, arrangement)
    by_system = robustness.constant_hazard_cost(1.3, p, arrangement=system)
    assert by_system.safe_time == approx(by_name.safe_time, rel=1e-11, abs=0)
    assert by_system.unreliability == approx(by_name.unreliability, rel=1e-10, abs=0)


def test_bridge_matches_a_simulation():
    shape = 0.7
    lives = np.random.default_rng(5).weibull(shape, (5, 400_000)) / special.gamma(1 + 1 / shape)
    paths = [[0, 3], [1, 4], [0, 2, 4], [1, 2, 3]]
    system_lives = np.max([lives[path].min(axis=0) for path in paths], axis=0)
    cost = robustness.constant_hazard_cost(shape, 0.9, arrangement=BRIDGE)
    assert np.mean(system_lives > cost.safe_time) == approx(0.9, abs=0.002)
    assert np.mean(system_lives > cost.planned_time) == approx(cost.reliability, abs=0.003)


def test_achieved_unreliability_keeps_its_digits():
    # At shape 2 the cumulative hazard at the planned time a is (π/4) a².
    a = -np.log(1 - 1e-12)
    cost = robustness.constant_hazard_cost(2, 1 - 1e-12)
    assert cost.unreliability == approx(np.pi / 4 * a**2, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"p": 95}, "p must be a probability.*write 0.95"),
        ({"p": 1}, "p must be a probability"),
        ({"p": np.nan}, "p must be a finite number"),
        ({"n": 2.5}, "n must be a whole number"),
        ({"n": 0}, "n must be at least 1"),
        ({"n": True}, "n must be a number"),
        ({"shape": 0}, "shape must be positive"),
        ({"shape": "2"}, "shape must be a number"),
        ({"shape": [1, 2], "n": [1, 2, 3]}, "do not broadcast.*shape"),
        ({"arrangement": "paralel"}, "arrangement.*Did you mean 'parallel'"),
        ({"arrangement": BRIDGE}, r"n must be left out, or the system's size \(5\)"),
    ],
)
def test_bad_arguments_are_named(wrong, message):
    with pytest.raises((ValueError, TypeError), match=message):
        robustness.safe_time_error(**{"shape": 2, "p": 0.9, "n": 3} | wrong)


@pytest.mark.parametrize("misplaced", ["parallel", systems.parallel("a", "b")])
def test_an_arrangement_in_the_place_of_n_is_pointed_out(misplaced):
    with pytest.raises(TypeError, match="arrangement="):
        robustness.safe_time(2, 0.9, misplaced)


def test_a_parallel_system_is_not_silently_one_component():
    with pytest.raises(TypeError, match="Give n"):
        robustness.safe_time(2, 0.9, arrangement="parallel")
