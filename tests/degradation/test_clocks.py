import pickle

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

from reliab.degradation import gamma_wear, jump_unit, ladder, minimum, on_clock, replaced, two_state

WEAR = gamma_wear(1, 2, stats.expon())
DECAY = np.log(1.5)  # The expected level of WEAR is exp(-DECAY t).


def output(age):
    return -np.expm1(-DECAY * age) / DECAY


def test_replacement_restarts_the_age():
    unit = replaced(WEAR, at=[5, 2])
    assert unit.expected_level([1, 2, 4, 6]) == approx(np.exp(-DECAY * np.array([1, 0, 2, 1])))
    assert unit.lifetime_output() == approx(output(2) + output(3) + output(np.inf), rel=1e-7)
    assert unit.lifetime_output(until=3) == approx(output(2) + output(1), rel=1e-7)
    assert unit.lifetime_output(until=0) == 0
    assert unit.mean_time_above(1) == 0


def test_a_replacement_long_after_the_failure_still_counts():
    assert replaced(ladder(3, 1), at=1e6).lifetime_output() == approx(3, rel=1e-6)


def test_nested_replacements_and_clocks_keep_their_moments():
    unit = on_clock(replaced(replaced(WEAR, at=1), at=3), 0.5)
    assert unit.lifetime_output() == approx(2 * (2 * output(1) + output(2) + output(np.inf)))


def test_the_new_unit_is_independent_of_the_old():
    paths = replaced(jump_unit(1), at=1).sample_paths([0.5, 0.9, 1.5], 20_000, rng=1)
    correlation = np.corrcoef(paths.T)
    assert correlation[0, 1] > 0.5 and abs(correlation[0, 2]) < 0.03


def test_a_squared_clock_turns_an_exponential_life_into_a_weibull():
    unit = on_clock(two_state(stats.expon()), lambda t: t**2)
    assert unit.mean_time_above(0) == approx(stats.weibull_min(2).mean())


def test_a_clock_may_stop_or_race():
    assert on_clock(WEAR, lambda t: np.minimum(t, 1)).lifetime_output() == np.inf
    paused = on_clock(WEAR, lambda t: np.minimum(t, 1) + np.maximum(t - 3, 0))
    assert paused.lifetime_output() == approx(output(np.inf) + 2 * np.exp(-DECAY), rel=1e-5)
    racing = on_clock(two_state(stats.expon()), np.expm1)
    assert racing.lifetime_output() == approx(stats.gompertz(1).mean())


@pytest.mark.parametrize("delay", [0.3, 5, 17.2])
def test_a_late_start_adds_its_delay_to_the_life(delay):
    unit = on_clock(jump_unit(1), lambda t: np.maximum(t - delay, 0))
    assert unit.mean_time_above(0) == approx(delay + 1, rel=1e-6)


@pytest.mark.parametrize("rate", [1e-2, 1e-3, 1e-4])
def test_a_daily_shift_gives_a_geometric_series(rate):
    unit = on_clock(jump_unit(rate), lambda t: t // 24 * 8 + np.minimum(t % 24, 8))
    survives_a_day = np.exp(-8 * rate)
    first_day = (1 - survives_a_day) / rate + 16 * survives_a_day
    assert unit.mean_time_above(0) == approx(first_day / (1 - survives_a_day), rel=1e-6)


@pytest.mark.parametrize("rate", [1, 0.02])
def test_a_clock_may_count_whole_cycles(rate):
    unit = on_clock(jump_unit(rate), np.floor)
    assert unit.mean_time_above(0) == approx(stats.geom(-np.expm1(-rate)).mean(), rel=1e-6)


def test_a_unit_on_a_steady_clock_can_be_sent_to_another_process():
    copy = pickle.loads(pickle.dumps(on_clock(jump_unit(1), 0.5)))
    assert copy.reliability(0, t=2) == approx(np.exp(-1))


def test_competing_clocks_add_their_rates():
    unit = minimum(jump_unit(1), on_clock(jump_unit(4), 0.25))
    assert unit.lifetime_output() == approx(jump_unit(2).lifetime_output())


def test_bad_clocks_are_refused():
    with pytest.raises(ValueError, match="at must be"):
        replaced(WEAR, at=-1)
    with pytest.raises(TypeError, match="unit must be"):
        on_clock("pump", 1)
    with pytest.raises(ValueError, match="read 0"):
        on_clock(WEAR, lambda t: t + 1)
    with pytest.raises(ValueError, match="never go back"):
        on_clock(WEAR, lambda t: t % 1).expected_level([0.9, 1.1])


@pytest.mark.parametrize("speed", [1e-4, 1, 1e5])
@pytest.mark.parametrize("period", [7, 24, 8760])
def test_a_clock_that_starts_from_rest_may_round_below_zero(speed, period):
    def clock(t):
        frequency = 2 * np.pi / period
        return speed * (t - np.sin(frequency * t) / frequency)

    life = 3 * speed * period
    first_cycle = integrate.quad(lambda t: np.exp(-clock(t) / life), 0, period)[0]
    unit = on_clock(two_state(stats.expon(scale=life)), clock)
    assert unit.lifetime_output() == approx(first_cycle / -np.expm1(-1 / 3), rel=1e-6)


def test_a_negative_clock_is_refused():
    with pytest.raises(ValueError, match="clock's readings"):
        on_clock(WEAR, lambda t: -1e-8 * t).expected_level(1)
