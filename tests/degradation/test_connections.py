from fractions import Fraction
from itertools import product as outcomes

import numpy as np
import pytest
from pytest import approx
from scipy import special, stats

from reliab.degradation import (
    capped_sum,
    gamma_wear,
    jump_unit,
    ladder,
    maximum,
    minimum,
    on_clock,
    product,
    replaced,
    two_state,
)

RULES = [product, minimum, maximum, capped_sum]
WEAR = gamma_wear(1, 2, stats.expon())
RAMP = gamma_wear(2, 1, stats.uniform(1, 4), sudden_failure=0.2)


@pytest.mark.parametrize("t", [0.01, 0.4, 3, 12])
def test_a_product_of_exponential_maps_adds_the_damage(t):
    levels = np.array([0, 1e-6, 0.01, 0.5, 0.999, 1])
    with np.errstate(divide="ignore"):
        expected = stats.gamma(4 * t, scale=0.5).cdf(-np.log(levels))
    system = product(WEAR, WEAR, WEAR, WEAR)
    assert system.reliability(levels, t) == approx(expected, abs=1e-6)
    assert system.unreliability(levels, t) == approx(1 - expected, abs=1e-6)


def test_capped_sum_of_uniform_levels_is_irwin_hall():
    # With shape t = 1 and rate 1, exp(-damage) is uniform.
    uniform = gamma_wear(1, 1, stats.expon())
    system = capped_sum(uniform, uniform, uniform)
    assert system.unreliability([0.3, 1], 1) == approx([0.3**3 / 6, 1 / 6], abs=1e-7)
    assert system.expected_level(1) == approx(1 - 1 / 24, abs=1e-7)


def test_a_level_just_short_of_1_does_not_meet_the_demand_alone():
    # Here a fifth of the probability lies within 1e-14 of level 1, and none of it on 1.
    x = 0.05
    together = x * special.beta(x + 1, x)  # The mean of R(1 - b) = b^x over Beta(1, x).
    pair = capped_sum(jump_unit(1), jump_unit(1))
    assert pair.reliability(1, x) == approx(np.exp(-2 * x) * together, abs=1e-6)


@pytest.mark.parametrize(
    ("rule", "combine"),
    list(zip(RULES, [np.prod, min, max, lambda levels: min(1, sum(levels))], strict=True)),
)
def test_ladders_match_exact_enumeration(rule, combine):
    steps = [3, 10, 5]
    laws = [np.append(stats.poisson(2).pmf(range(n)), stats.poisson(2).sf(n - 1)) for n in steps]
    law = {}
    for shocks in outcomes(*(range(n + 1) for n in steps)):
        level = combine([1 - Fraction(k, n) for k, n in zip(shocks, steps, strict=True)])
        law[level] = law.get(level, 0) + np.prod([p[k] for p, k in zip(laws, shocks, strict=True)])
    system = rule(*(ladder(n + 1, 1) for n in steps))
    tails = [sum(p for level, p in law.items() if level >= s and level > 0) for s in law]
    assert system.reliability([float(s) for s in law], 2) == approx(tails, abs=1e-13)
    assert system.expected_level(2) == approx(sum(s * p for s, p in law.items()))


def test_redundancy_keeps_a_tiny_unreliability():
    unit = jump_unit(1)
    assert maximum(unit, unit).unreliability(0, 1e-15) == approx(1e-30, rel=1e-12, abs=0)
    assert capped_sum(unit, unit).unreliability(0, 1e-15) == approx(1e-30, rel=1e-12, abs=0)
    assert minimum(unit, unit).unreliability(0, 1e-20) == approx(2e-20, rel=1e-12, abs=0)


def random_system(rng, depth):
    if depth == 0:
        units = [WEAR, RAMP, jump_unit(0.5), ladder(3, 1), two_state(stats.weibull_min(2, scale=3))]
        unit = units[rng.integers(len(units))]
    else:
        parts = random_system(rng, depth - 1), random_system(rng, rng.integers(depth))
        unit = RULES[rng.integers(4)](*parts)
    return [unit, unit, unit, replaced(unit, 0.7), on_clock(unit, 0.6)][rng.integers(5)]


@pytest.mark.parametrize("seed", range(30))
def test_nested_systems_agree_with_their_simulation(seed):
    rng = np.random.default_rng(seed)
    system = random_system(rng, depth=seed % 4)
    times, size = np.array([0, 0.6, 1.6, 3]), 20_000
    paths = system.sample_paths(times, size, rng=rng)
    four_errors = 4 * 0.5 / np.sqrt(size)
    assert system.expected_level(times) == approx(paths.mean(axis=0), abs=four_errors)
    levels = np.array([[0], [0.2], [0.45], [0.9]])
    reached = np.array([(paths >= max(s, 1e-300)).mean(axis=0) for s in levels.flat])
    reliability = system.reliability(levels, times)
    assert reliability == approx(reached, abs=four_errors)
    assert reliability + system.unreliability(levels, times) == approx(1, abs=2e-6)


@pytest.mark.parametrize("rule", [product, capped_sum])
def test_atoms_inside_continuous_laws_are_kept(rule):
    stepped = minimum(ladder(3, 1), RAMP)
    system = rule(stepped, stepped)
    paths = system.sample_paths([0.8], 100_000, rng=3)
    levels = np.array([0.25, 0.5, 1])
    assert system.reliability(levels, 0.8) == approx((paths >= levels).mean(axis=0), abs=0.006)


def test_lifetime_outputs_keep_the_order_and_identity_of_the_rules():
    outputs = [rule(RAMP, WEAR).lifetime_output() for rule in RULES]
    apart = RAMP.lifetime_output() + WEAR.lifetime_output()
    assert outputs == sorted(outputs)
    assert outputs[1] + outputs[2] == approx(apart, rel=1e-6)
    assert outputs[3] < apart


def test_paths_are_seeded_and_never_rise():
    system = capped_sum(RAMP, product(jump_unit(1), ladder(4, 1)))
    paths = system.sample_paths(np.linspace(0, 3, 20), 500, rng=4)
    assert np.array_equal(paths, system.sample_paths(np.linspace(0, 3, 20), 500, rng=4))
    assert (np.diff(paths) <= 0).all() and (paths[:, 0] == 1).all() and paths.min() == 0


def test_bad_connections_are_refused():
    with pytest.raises(ValueError, match="at least one"):
        minimum()
    with pytest.raises(TypeError, match="two_state"):
        product(WEAR, stats.expon())
    with pytest.raises(ValueError, match="at most 1,000,000"):
        product(ladder(5000, 1), ladder(5000, 1))
    with pytest.raises(ValueError, match="1e-9"):
        product(WEAR, WEAR).reliability(1e-20, 1)
    stepped = minimum(ladder(100, 1), WEAR)
    with pytest.raises(ValueError, match="sample_paths"):
        capped_sum(stepped, stepped).expected_level(1)


def test_a_law_too_sharp_for_the_grid_is_refused():
    steady = gamma_wear(1e9, 1e9, stats.expon())
    with pytest.raises(ValueError, match="too sharp"):
        product(steady, steady).reliability(np.exp(-2), 1)


def test_a_list_of_units_is_refused_with_the_remedy():
    with pytest.raises(TypeError, match=r"write product\(\*units\)"):
        product([jump_unit(1), jump_unit(2)])
