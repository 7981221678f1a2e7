import pickle

import mpmath
import numpy as np
import pytest
from pytest import approx
from scipy import stats

from reliab import lifetimes, systems
from reliab.systems import _gradient
from tests.systems.oracle import bridge, names

UNIT = lifetimes.exponential(1)


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
def test_a_series_of_weibulls_is_weibull(scale):
    life = systems.series(*names(9)).lifetime(lifetimes.weibull(2, 3 * scale))
    exact = lifetimes.weibull(2, scale)
    t, q = scale * np.array([-1, 0, 1e-12, 0.5, 3, 20]), [0, 1e-30, 0.3, 0.999, 1]
    for method, at in {"sf": t, "cdf": t, "pdf": t, "ppf": q, "isf": q}.items():
        assert getattr(life, method)(at) == approx(getattr(exact, method)(at), rel=1e-10, abs=0)
    assert (life.mean(), life.std()) == approx((exact.mean(), exact.std()), rel=1e-10, abs=0)


def test_mean_lives_of_constant_hazards():
    assert bridge().lifetime(UNIT).mean() == approx(49 / 60, rel=1e-11)
    assert systems.k_of_n(2, *names(4)).lifetime(UNIT).mean() == approx(1 / 4 + 1 / 3 + 1 / 2)


def test_heavy_tails():
    heavy = lifetimes.lomax(0.8, 1)
    assert systems.series("a", "b").lifetime(heavy).mean() == approx(1 / 0.6, rel=1e-8)
    assert systems.parallel("a", "b").lifetime(heavy).mean() == np.inf


@pytest.mark.parametrize("max_pairs", [0, 1000])
@pytest.mark.parametrize("t", [1e-6, 1.0, 30.0, 5000.0])
def test_hazard_far_into_the_tail(t, max_pairs, monkeypatch):
    monkeypatch.setattr(_gradient, "MAX_PAIRS", max_pairs)
    lives = {"a": lifetimes.weibull(1.5, 20), "b": lifetimes.gamma(3, 1), "c": UNIT}
    life = systems.parse("a & (b | c)").lifetime(lives)

    def cumulative(t):
        b, c = mpmath.exp(-t) * (1 + t + t * t / 2), mpmath.exp(-t)
        return (t / 20) ** 1.5 - mpmath.log(b + c - b * c)

    with mpmath.workdps(50):
        expected = float(cumulative(mpmath.mpf(t))), float(mpmath.diff(cumulative, t))
    found = lifetimes.cumulative_hazard(life, t), lifetimes.hazard(life, t)
    assert found == approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize(("shape", "expected"), [(0.3, np.inf), (0.5, 0.25), (0.7, 0)])
def test_density_at_zero_is_the_limit(shape, expected):
    # Near zero the pair's cdf is (t/4)**(2 shape).
    assert systems.parallel("a", "b").lifetime(lifetimes.weibull(shape, 4)).pdf(0) == approx(
        expected
    )


def test_bounded_and_negative_lives():
    lives = {"a": stats.uniform(1, 4), "b": stats.uniform(2, 1), "c": lifetimes.normal(0, 1)}
    assert systems.parse("a & (b | c)").lifetime(lives).support() == (1, 5)
    worst = systems.series("a", "b").lifetime(lifetimes.normal(0, 1))
    assert worst.mean() == approx(-1 / np.sqrt(np.pi), rel=1e-10)


def test_random_lives_follow_the_distribution():
    life = bridge().lifetime({**dict.fromkeys("abde", UNIT), "c": lifetimes.weibull(3, 2)})
    assert stats.kstest(life.rvs(20_000, rng=1), life.cdf).pvalue > 0.01
    assert np.array_equal(life.rvs((2, 3), rng=5), life.rvs(size=(2, 3), random_state=5))
    assert type(life.rvs(rng=1)) is float


def test_a_system_lifetime_serves_as_a_component_and_pickles():
    pair = pickle.loads(pickle.dumps(systems.parallel("a", "b").lifetime(UNIT)))
    assert systems.parallel("x", "y").lifetime(pair).mean() == approx(25 / 12)


@pytest.mark.parametrize(
    ("lives", "error", "message"),
    [
        ({"pump": UNIT, "valve": 0.9}, TypeError, r"lives\['valve'\]"),
        ({"pump": UNIT, "valves": UNIT}, ValueError, "Did you mean 'valve'"),
        (lifetimes.weibull([1, 2], 1), TypeError, "single lifetime"),
        (lifetimes.weibull(2, [1, 2]), TypeError, "single lifetime"),
        (lifetimes.normal([1, 2], 1), TypeError, "single lifetime"),
    ],
)
def test_bad_lives(lives, error, message):
    with pytest.raises(error, match=message):
        systems.series("pump", "valve").lifetime(lives)


def test_density_long_after_one_component_has_worn_out():
    lives = {"a": stats.weibull_min(50), "b": lifetimes.exponential(1e-9)}
    density = systems.parallel("a", "b").lifetime(lives).pdf(1e9)
    assert density == approx(1e-9 / np.e, rel=1e-12, abs=0)


def test_log_density_survives_underflow():
    # For two unit exponentials in parallel, f(t) = 2 exp(-t) (1 - exp(-t)).
    pair = systems.parallel("a", "b").lifetime(dict.fromkeys("ab", lifetimes.exponential(1)))
    expected = [-np.inf, np.log(2 - 2 / np.e) - 1, np.log(2) - 1000]
    assert pair.logpdf([-1, 1, 1000]) == approx(expected, rel=1e-12)


@pytest.mark.parametrize("scale", [1e-200, 1e200])
def test_standard_deviation_where_the_variance_is_out_of_range(scale):
    # The later of two unit exponentials is a sum of two, with means 1/2 and 1.
    pair = systems.parallel("a", "b").lifetime(lifetimes.exponential(1 / scale))
    assert pair.std() == approx(scale * 1.25**0.5, rel=1e-10, abs=0)


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
def test_components_that_may_never_fail(scale):
    # Only defective units fail: R(t) = exp(-0.1 (1 - exp(-t))), which levels off at 0.905.
    life = lifetimes.from_hazard(lambda t: 0.1 * np.exp(-t / scale) / scale)
    pair = systems.parallel("a", "b").lifetime(life)
    early = -scale * np.log1p(10 * np.log1p(-(0.001**0.5)))
    assert pair.ppf([0.001, 0.5]) == approx([early, np.inf], rel=1e-9, abs=0)
    assert pair.mean() == lifetimes.mean_residual_life(pair, scale) == np.inf


@pytest.mark.parametrize("scale", [1e-306, 1e301])
def test_a_median_beyond_the_ages_that_are_searched(scale):
    life = lifetimes.lognormal(0, 20)
    far = stats.lognorm(20, scale=scale)
    age = scale ** (280 / 300)
    found = systems.series("a").lifetime(far).ppf(life.cdf(age / scale))
    assert found == approx(age, rel=1e-9, abs=0)


def test_a_component_whose_own_survival_loses_its_tail():
    # The log-logistic has R(t) = 1 / (1 + t**c), which scipy finds by subtraction.
    pair = systems.parallel("a", "b").lifetime(stats.fisk(1.5, scale=100))
    t = np.array([1e4, 1e10, 1e16, 1e300])
    each = (t / 100) ** -1.5 / (1 + (t / 100) ** -1.5)
    assert pair.sf(t) == approx(each * (2 - each), rel=1e-10, abs=0)
    assert lifetimes.hazard(pair, 1e12) == approx(1.5e-12, rel=1e-9, abs=0)
    angle = np.pi / 1.5
    assert pair.mean() == approx(100 * angle / np.sin(angle) * (1 + 1 / 1.5), rel=1e-10)


def test_a_component_whose_own_survival_or_density_is_nan():
    lives = {"a": stats.invgauss(0.8), "b": lifetimes.weibull(0.3, 1e9)}
    pair, t = systems.parallel("a", "b").lifetime(lives), np.geomspace(1e6, 1e14, 200)
    assert pair.sf(t) == approx(np.exp(-((t / 1e9) ** 0.3)), rel=1e-12, abs=0)
    assert lifetimes.hazard(pair, [0, 1e-140]).tolist() == [0, 0]


def test_a_survival_that_cannot_be_known_is_refused():
    life = stats.expon()
    life.cdf = lambda t: np.where(t > 5, np.nan, -np.expm1(-t))
    with pytest.raises(ValueError, match="a cdf for each part, got 6"):
        systems.series("a", "b").lifetime(life).sf([1, 6])


def test_a_mission_that_ends_long_after_wear_out():
    pair = systems.parallel("a", "b").lifetime(lifetimes.weibull(20, 1))
    assert lifetimes.conditional_survival(pair, [5, 1e20], age=0.5).tolist() == [0, 0]
    assert lifetimes.cumulative_hazard(pair, 5) == approx(5.0**20 - np.log(2), rel=1e-13)
    with pytest.raises(ValueError, match="cannot be computed at age 5"):
        lifetimes.conditional_failure(pair, 1e-15, age=5)
    with pytest.raises(ValueError, match="cannot be computed at age 5"):
        lifetimes.mean_residual_life(pair, 5)
