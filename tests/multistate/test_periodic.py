import math

import mpmath
import numpy as np
import pytest
from pytest import approx

from reliab.multistate import MarkovModel, _varying_rates

# Two pumps that wear only during an eight-hour shift, and are mostly repaired outside it.
STATES, UP = range(3), [0, 1]


def close(expected):
    return approx(expected, rel=1e-8, abs=0)


def shifts(wear):
    day = {(0, 1): 2 * wear, (1, 2): wear, (1, 0): 0.01, (2, 1): 0.0}
    night = {(0, 1): 0.0, (1, 2): 0.0, (1, 0): 0.2, (2, 1): 0.1}
    return day, night


def pumps(wear, **options):
    day, night = shifts(wear)
    rates = {pair: lambda t, p=pair: (day if t % 24 < 8 else night)[p] for pair in day}
    return MarkovModel(rates, states=STATES, period=24, **options)


def generator(rates):
    matrix = mpmath.zeros(3)
    for (i, j), rate in rates.items():
        matrix[i, j] = rate
        matrix[i, i] -= rate
    return matrix


@pytest.mark.parametrize("wear", [1e-9, 1e-3, 5.0])
@pytest.mark.parametrize(("breaks", "hour"), [([], 7.999), ([8], 8)])
def test_probabilities_match_products_of_matrix_exponentials(wear, breaks, hour):
    # At the very instant of a jump, a tiny probability keeps its digits only if the jump is listed.
    times = [0, 3, 24, 24 * 7 + hour, 24 * 365 + 20, 24e6 + 5]
    found = np.transpose(list(pumps(wear, breaks=breaks).probabilities(times).values()))
    with mpmath.workdps(60):
        day, night = map(generator, shifts(wear))

        def until(hour):
            return mpmath.expm(day * min(hour, 8)) * mpmath.expm(night * max(hour - 8, 0))

        for t, row in zip(times, found, strict=True):
            exact = until(24) ** int(t // 24) * until(t % 24)
            assert row == close([float(p) for p in exact[0, :]])


@pytest.mark.parametrize("wear", [1e-9, 1e-3, 5.0])
def test_first_failure_matches_products_of_matrix_exponentials(wear):
    model = pumps(wear, start={0: 0.5, 1: 0.25, 2: 0.25})
    with mpmath.workdps(60):
        day, night = (generator(rates)[:2, :2] for rates in shifts(wear))
        start, ones = mpmath.matrix([[0.5, 0.25]]), mpmath.ones(2, 1)
        by_day, by_night = mpmath.expm(8 * day), mpmath.expm(16 * night)
        # Nothing fails at night, so a pair that survives the shift lasts 16 hours more.
        hours = day**-1 * (by_day - mpmath.eye(2)) * ones + 16 * by_day * ones
        mean = (start * (mpmath.eye(2) - by_day * by_night) ** -1 * hours)[0]
        lasts = (start * (by_day * by_night) * ones)[0]
    assert model.mean_time_to_failure(up=UP) == close(float(mean))
    assert model.reliability(24, up=UP) == close(float(lasts))


def test_a_smooth_season_matches_quadrature_and_the_model_without_a_period():
    rates = {(0, 1): lambda t: 0.3 * (1 + math.sin(t))}
    model = MarkovModel(rates, period=2 * math.pi)

    def survival(t):
        return mpmath.exp(-0.3 * (t + 1 - mpmath.cos(t)))

    mean = float(mpmath.quad(survival, range(0, 120, 3)))
    assert model.mean_time_to_failure(up=0) == close(mean)
    assert MarkovModel(rates).mean_time_to_failure(up=0) == close(mean)
    assert model.reliability(100, up=0) == close(float(survival(100)))


def test_a_tiny_risk_adds_up_over_a_million_periods():
    model = MarkovModel({(0, 1): lambda t: 1e-20 * (t % 24 < 8)}, period=24)
    assert model.unreliability(24e6, up=0) == close(8e-14)
    assert model.reliability(24e20, up=0) == close(math.exp(-8))


@pytest.mark.parametrize("breaks", [(20, 20.001), (44, 44.001)])
def test_breaks_repeat_whichever_period_they_are_given_in(breaks):
    model = MarkovModel({(0, 1): lambda t: 10 * (20 <= t % 24 < 20.001)}, period=24, breaks=breaks)
    assert model.reliability(240, up=0) == close(math.exp(-0.1))


@pytest.mark.parametrize("begins", [0, 3.3, 20, 24 - 1 / 60])
@pytest.mark.parametrize("slope", [0, 1e-4, -1e-4])
def test_a_pulse_of_a_minute_a_day_is_found_unaided(begins, slope):
    def rate(t):
        hour = t % 24
        return 0.01 + slope * (hour - 12) + 6 * (begins <= hour < begins + 1 / 60)

    daily = 0.01 * 24 + 6 / 60
    model = MarkovModel({(0, 1): rate}, period=24)
    assert model.reliability(240, up=0) == close(math.exp(-10 * daily))


def test_mean_is_infinite_only_if_a_trap_is_really_entered():
    def mean(into_trap):
        rates = {(0, 1): 1, (0, 2): lambda t: into_trap * (t % 2 < 1)}
        return MarkovModel(rates, period=2).mean_time_to_failure(up=[0, 2])

    assert mean(1e-9) == np.inf
    assert mean(0) == close(1)


def test_times_keep_their_shape():
    model = MarkovModel({(0, 1): lambda t: t % 1}, period=1)
    assert model.availability(np.full((2, 3), 4), up=0) == close(np.full((2, 3), math.exp(-2)))
    assert model.availability([], up=0).shape == (0,)


@pytest.mark.parametrize(
    ("rate", "period", "message"),
    [
        (lambda t: t % 24, 12, "do not repeat"),
        (lambda t: (1 + 1e-8 * t) * (t % 24 < 8), 24, "do not repeat"),
        (lambda t: (1 + t / 100) * (6 <= t % 24 < 6.25), 24, "do not repeat"),
        (lambda t: 1.0 * (700 <= t % 730 < 702), 720, "do not repeat"),
        (lambda t: 1.0 * (100 <= t % 168 < 102), 24, "do not repeat"),
        (lambda t: 1, 0, "period must be"),
        (lambda t: 1, np.inf, "period must be"),
    ],
)
def test_a_wrong_period_is_refused(rate, period, message):
    with pytest.raises(ValueError, match=message):
        MarkovModel({(0, 1): rate}, period=period)


@pytest.mark.parametrize("first_day", range(7))
def test_a_shift_that_rests_at_weekends_repeats_weekly_not_daily(first_day):
    rates = {(0, 1): lambda t: 1e-3 * (t % 24 < 8 and (t // 24 + first_day) % 7 < 5)}
    with pytest.raises(ValueError, match="do not repeat"):
        MarkovModel(rates, period=24)
    assert MarkovModel(rates, period=168).reliability(1680, up=0) == close(math.exp(-0.4))


@pytest.mark.parametrize("begins", [5, 500])
def test_a_listed_pulse_that_comes_only_once_is_refused(begins):
    rates = {(0, 1): lambda t: 1.0 * (begins < t < begins + 1e-3)}
    with pytest.raises(ValueError, match="do not repeat"):
        MarkovModel(rates, period=24, breaks=[begins, begins + 1e-3])


def test_breaks_of_many_periods_may_differ_by_rounding():
    starts = 0.1 * np.arange(30)
    breaks = [*starts, *(starts + 0.03), *(np.arange(30) / 10)]
    model = MarkovModel({(0, 1): lambda t: 1.0 * (t % 0.1 < 0.03)}, period=0.1, breaks=breaks)
    assert model.reliability(3, up=0) == close(math.exp(-0.9))


def test_too_many_cycles_are_refused_with_advice(monkeypatch):
    monkeypatch.setattr(_varying_rates, "MOST_STEPS", 2000)
    with pytest.raises(ValueError, match="give the model their period"):
        MarkovModel({(0, 1): lambda t: 1e-4 * (t % 24 < 8)}).mean_time_to_failure(up=0)
