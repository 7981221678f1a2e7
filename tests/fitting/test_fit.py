import pickle
import subprocess
import sys

import mpmath as mp
import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import optimize, stats

from reliab import examples, fitting
from reliab.fitting import LifeData, NoEstimateError

inf = np.inf
FAMILIES = ["exponential", "weibull", "gamma", "lognormal", "normal"]
FAILURES, SUSPENSIONS = [12, 25, 31, 47, 58], [20, 60, 60]


def fit(failures, suspensions=(), **options):
    flags = [True] * len(failures) + [False] * len(suspensions)
    return fitting.fit([*failures, *suspensions], failed=flags, **options)


# The likelihood equations, solved in mpmath at 50 digits.
@pytest.mark.parametrize(
    ("failures", "suspensions", "scale", "shape"),
    [
        ([500], [300, 700, 900], 1147.13459459, 2.49181716083),
        ([40, 40, 40], [55], 48.5665594356, 5.03541200131),
        ([3, 7, 19], [20] * 5000, 33163.3567886, 1.00072870047),
        ([0.2, 1.5, 6, 30], [2000] * 3000, 1.90312346446e22, 0.151502592148),
        (FAILURES, SUSPENSIONS, 54.6934150876, 1.95369384613),
        (FAILURES, [*SUSPENSIONS, 0], 54.6934150876, 1.95369384613),
        ([1000.1, 1000.2, 1000.4, 1000.5], [1000.6], 1000.47994173, 5083.80722234),
        ([5, 40, 300], [400, 400], 467.96096975, 0.525501216852),
    ],
)
@pytest.mark.parametrize("unit", [1, 1e-9, 1e9])
def test_hard_weibull_fits(failures, suspensions, scale, shape, unit):
    result = fit(np.multiply(failures, unit), np.multiply(suspensions, unit))
    assert result.params == approx({"shape": shape, "scale": scale * unit}, rel=2e-11, abs=0)
    assert (result.failures, result.suspensions) == (len(failures), len(suspensions))


def test_log_likelihood_of_one_failure():
    assert fit([500], [300, 700, 900]).log_likelihood == approx(-8.37083661531, abs=1e-10)


def test_fixed_shape():
    result = fit(FAILURES, SUSPENSIONS, shape=2)
    assert result.params == approx({"shape": 2, "scale": 54.5948715540}, rel=1e-11)
    assert fit([900], [300, 500, 700], shape=1).params["scale"] == approx(2400)
    assert fit([2, 8], family="lognormal", shape=0.3).params == approx(
        {"mu": np.log(4), "sigma": 0.3}
    )
    assert fit([2, 8], family="gamma", shape=3).params == approx({"shape": 3, "rate": 0.6})


def test_inspections_in_either_container():
    low, high, counts = [0, 2, 50, 3000], [2, 50, 3000, inf], [3, 4, 5, 2]
    repeated = stats.CensoredData.interval_censored(np.repeat(low, counts), np.repeat(high, counts))
    for data in LifeData(low, high, counts), repeated:
        expected = {"scale": 246.922390498, "shape": 0.277943484555}
        assert fitting.fit(data).params == approx(expected, rel=1e-11)


def test_published_data():
    fans = np.loadtxt(examples.path("fans"), delimiter=",", skiprows=1)
    result = fitting.fit(*fans.T)
    # The known estimates for Nelson's fans, to their six digits.
    assert result.params == approx({"shape": 1.05845, "scale": 26296.8}, rel=5e-6)
    assert (result.failures, result.suspensions) == (12, 58)
    lives = np.loadtxt(examples.path("bearings.csv"), delimiter=",", skiprows=1)[:, 0]
    shape, _, scale = stats.weibull_min.fit(lives, floc=0)
    assert fitting.fit(lives).params == approx({"shape": shape, "scale": scale}, rel=1e-5)


def mixed_data(seed):
    rng = np.random.default_rng(seed)
    lives = 50 * rng.weibull(rng.uniform(0.6, 4), 24)
    low, high = lives * rng.uniform(0.3, 1, 24), lives * rng.uniform(1, 2, 24)
    exact, left, right, between = np.split(np.arange(24), 4)
    return lives[exact], high[left], low[right], np.column_stack([low, high])[between]


def scipy_log_likelihood(life, exact, left, right, between):
    terms = life.logpdf(exact), life.logcdf(left), life.logsf(right)
    return np.sum(terms) + np.log(life.sf(between[:, 0]) - life.sf(between[:, 1])).sum()


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("seed", range(3))
def test_mixed_censoring_is_at_a_peak_of_scipys_likelihood(family, seed):
    from reliab import lifetimes

    exact, left, right, between = groups = mixed_data(seed)
    data = stats.CensoredData(exact, left=left, right=right, interval=between)
    result = fitting.fit(data, family=family)
    top = scipy_log_likelihood(result.distribution, *groups)
    assert result.log_likelihood == approx(top, rel=1e-12)
    for name, value in result.params.items():
        for factor in 1 - 1e-5, 1 + 1e-5:
            moved = getattr(lifetimes, family)(**result.params | {name: value * factor})
            assert scipy_log_likelihood(moved, *groups) < top


def test_closed_forms_for_complete_data():
    lives = np.array(FAILURES)
    logs = np.log(lives)
    assert fit(lives, family="exponential").params == approx({"rate": 1 / lives.mean()})
    assert fit(lives, family="normal").params == approx({"mean": lives.mean(), "sd": lives.std()})
    assert fit(lives, family="lognormal").params == approx({"mu": logs.mean(), "sigma": logs.std()})


@pytest.mark.parametrize("lives", [[1000.1, 1000.2, 1000.4, 1000.5], [1e-30, 1e-3, 5, 1e20]])
def test_gamma_at_extreme_shapes(lives):
    with mp.workdps(40):
        gap = mp.log(mp.fsum(lives) / 4) - mp.fsum(map(mp.log, lives)) / 4
        bracket = 0.5 / gap, 1 / gap
        shape = mp.findroot(lambda k: mp.log(k) - mp.digamma(k) - gap, bracket, solver="anderson")
    assert fit(lives, family="gamma").params["shape"] == approx(float(shape), rel=1e-7)


def test_gamma_with_a_suspension_whose_survival_underflows():
    result = fitting.fit([1, 2000], failed=[1, 0], counts=[1e6, 1], family="gamma", shape=3)
    rate = result.params["rate"]

    def height(rate):
        x = 2000 * rate
        return 1e6 * (3 * np.log(rate) - rate - np.log(2)) - x + np.log(1 + x + x * x / 2)

    assert result.log_likelihood == approx(height(rate), rel=1e-13)
    assert rate == approx(optimize.minimize_scalar(lambda r: -height(r), (2.9, 3)).x, rel=1e-7)


@pytest.mark.parametrize("family", FAMILIES)
def test_very_narrow_intervals_act_as_failures(family):
    lives = np.array(FAILURES, dtype=float)
    narrow = fitting.fit(LifeData(lives, lives * (1 + 1e-13)), family=family)
    assert narrow.params == approx(fit(lives, family=family).params, rel=1e-8)


@pytest.mark.parametrize("family", FAMILIES)
def test_counts_equal_repeated_rows(family):
    times, flags, counts = [3, 7, 19, 20, 99], [1, 1, 1, 0, 1], [2, 1, 3, 40, 0]
    grouped = fitting.fit(times, flags, counts=counts, family=family)
    repeated = fitting.fit(np.repeat(times, counts), np.repeat(flags, counts), family=family)
    assert grouped.params == approx(repeated.params, rel=1e-8)
    assert grouped.aicc == approx(repeated.aicc)


@pytest.mark.parametrize("family", FAMILIES[1:])
@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (LifeData([900, 300, 700], [900, inf, inf]), "no unit outlasted it"),
        (LifeData([40] * 4, [40] * 4), "every failure is at 40"),
        (LifeData([500], [inf], [8]), "no failures.*zero_failure_limit"),
        (LifeData([0], [inf]), "no failures"),
        (stats.CensoredData(left=[5, 8, 13]), "before it was first inspected"),
        (LifeData([1, 5], [5, 9]), "almost exactly 5"),
        (LifeData([-inf, 7], [7, inf], [3, 9]), "almost exactly 7"),
        (LifeData([-inf, 9, -inf, 4], [4, inf, 9, inf], [5, 8, 2, 5]), "no older"),
        (LifeData([-inf, 9, -inf, 4], [4, inf, 9, inf]), "no older"),
    ],
)
def test_no_estimate(data, reason, family):
    with pytest.raises(NoEstimateError, match=reason):
        fitting.fit(data, family=family)


def test_a_scale_beyond_floating_point_is_refused():
    with pytest.raises(NoEstimateError, match="floating-point range"):
        fitting.fit([1e-90, 1e90], [1, 0], counts=[1, 1e6])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"times": [0, 12, 25]}, r"positive for a failure, but row 1 \(index 0\)"),
        ({"times": [3, -12, 25]}, "not negative, but row 2"),
        ({"times": [3, 12, np.nan]}, "row 3"),
        ({"times": [3, inf]}, "row 2"),
        ({"times": [3, 1e200]}, "row 2"),
        ({"times": []}, "times is empty"),
        ({"times": [[1, 2], [3, 4]]}, "times must be a list"),
        ({"times": [1, [3, 4]]}, "times must be a list"),
        ({"times": ["3", "4"]}, "times must be a number"),
        ({"times": np.ma.array([1.0, 2, 3], mask=[0, 1, 0])}, "masked"),
        ({"failed": [1, 2, 0]}, "failed must be 1 for a failure.*row 2"),
        ({"failed": ["F", "S", "F"]}, "failed must be"),
        ({"failed": [1, 0]}, "failed must have one value for each"),
        ({"counts": [1, 2.5, 1]}, "counts must be a whole number.*row 2"),
        ({"counts": [0, 0, 0]}, "at least one unit"),
        ({"family": "Weibul"}, "Did you mean 'weibull'"),
        ({"shape": -1}, "shape must be positive"),
        ({"shape": 2, "family": "normal"}, "has none"),
        ({"times": LifeData([1, 2], [1, 2]), "counts": [1, 2]}, "cannot be given"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises((ValueError, TypeError), match=message):
        fitting.fit(**{"times": [3, 12, 25]} | arguments)


def test_reversed_inspection_names_its_row():
    with pytest.raises(ValueError, match="at least low, but row 2"):
        LifeData([1, 5], [2, 4])


def test_a_fit_keeps_its_own_data_and_pickles():
    times = np.array(FAILURES, dtype=float)
    result = fitting.fit(times, family="lognormal")
    times[0] = 1
    copy = pickle.loads(pickle.dumps(result))
    assert copy.data.low[0] == 12
    assert tuple(copy.interval("sigma")) == approx(tuple(result.interval("sigma")))


def test_fitting_does_not_load_scipy_stats():
    code = (
        "import sys; from reliab import fitting; fitting.fit([1, 2, 4]).interval('scale');"
        "print('scipy.stats' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"


def test_flags_left_as_objects_by_pandas_are_read():
    frame = pd.DataFrame({"time": [10, 20, 30, 45], "failed": [True, None, False, True]})
    with pytest.raises(TypeError, match=r"failed.*row 2 \(index 1\) has None"):
        fitting.fit(frame.time, frame.failed)
    kept = frame.dropna()
    result = fitting.fit(kept.time, kept.failed, family="exponential")
    assert result.params["rate"] == approx(2 / (10 + 30 + 45))


def test_flags_in_words_are_refused_by_row():
    with pytest.raises(TypeError, match=r"1 for a failure.*row 1 \(index 0\) has 'F'"):
        fitting.fit([10, 20, 30], ["F", "S", "F"])


@pytest.mark.parametrize("shape", [0.5, 1.7, 300])
@pytest.mark.parametrize("failures", [2, 30_000])
@pytest.mark.parametrize("layout", ["shuffled", "sorted", "periodic"])
def test_a_long_file_gives_the_root_of_the_likelihood_equation(shape, failures, layout):
    # Long files start from a thin sample, which the periodic layout makes as misleading as it can.
    times = np.random.default_rng(7).weibull(shape, 61_000)
    if layout != "shuffled":
        times.sort()
    if layout == "periodic":
        times = times.reshape(61, -1).T.ravel()
    failed = times <= np.sort(times)[failures - 1]
    logs = np.log(times / times.max())

    def score(b):
        return 1 / b + logs[failed].mean() - np.average(logs, weights=np.exp(b * logs))

    expected = optimize.brentq(score, 1e-4, 1e4, xtol=1e-14)
    assert fitting.fit(times, failed).params["shape"] == approx(expected, rel=1e-9)
