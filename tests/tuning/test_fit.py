import numpy as np
import pytest
from pytest import approx
from scipy import optimize

from reliab.tuning import fit_law, log_law, mixed_law, power_law

LEVELS = np.array([0.15, 0.3, 0.45, 0.6, 0.75, 0.9, 1.0])


@pytest.mark.parametrize("residuals", ["log", "absolute"])
@pytest.mark.parametrize(
    ("form", "build", "params"),
    [
        ("power", power_law, {"exponent": 2.5, "life": 1e-9}),
        ("log", log_law, {"slope": 3, "life": 1e9}),
        ("mixed", mixed_law, {"weight": 0.4, "exponent": 1.5, "slope": 2, "life": 70}),
        ("mixed", mixed_law, {"weight": 30, "exponent": 0.7, "slope": 0.5, "life": 70}),
    ],
)
def test_exact_data_give_back_their_law(form, build, params, residuals):
    law = build(**params)
    for life in (None, params["life"]):
        fit = fit_law(LEVELS, law(LEVELS), form=form, residuals=residuals, life=life)
        assert fit.params == approx(params, rel=1e-4, abs=0)
        assert fit(0.05) == approx(law(0.05), rel=1e-5, abs=0)


@pytest.mark.parametrize("law", [power_law(2), log_law(2)])
def test_the_mixed_form_holds_the_other_two(law):
    assert fit_law(LEVELS, law(LEVELS), form="mixed")(0.05) == approx(law(0.05), rel=1e-5)


@pytest.mark.parametrize("seed", range(5))
def test_power_law_on_logs_is_linear_regression(seed):
    lives = LEVELS**-3 * np.random.default_rng(seed).lognormal(0, 0.5, LEVELS.size)
    slope, intercept = np.polyfit(np.log(LEVELS), np.log(lives), 1)
    expected = {"exponent": -slope, "life": np.exp(intercept)}
    assert fit_law(LEVELS, lives).params == approx(expected, rel=1e-6)


@pytest.mark.parametrize("residuals", ["log", "absolute"])
@pytest.mark.parametrize("seed", range(3))
def test_a_general_optimiser_finds_nothing_better(seed, residuals):
    rng = np.random.default_rng(seed)
    lives = mixed_law(3, 1.5, 1)(LEVELS) * rng.lognormal(0, 0.05, LEVELS.size)
    scale = np.log if residuals == "log" else np.asarray

    def misses(p):
        weight, exponent, fall = p
        fitted = weight * (LEVELS**-exponent - 1) + 1 - (fall - weight * exponent) * np.log(LEVELS)
        return scale(fitted) - scale(lives)

    starts = rng.uniform(0.5, 3, (3, 3))
    least = min(2 * optimize.least_squares(misses, p, bounds=(0, np.inf)).cost for p in starts)
    found = fit_law(LEVELS, lives, form="mixed", residuals=residuals, life=1).sum_of_squares
    assert least * (1 - 1e-3) <= found <= least * (1 + 1e-8)


def test_lives_that_barely_fall_have_a_power_law():
    exponent = fit_law([0.5, 1], [1.0001, 1]).params["exponent"]
    assert exponent == approx(np.log2(1.0001), rel=1e-6)


@pytest.mark.parametrize("form", ["power", "log", "mixed"])
@pytest.mark.parametrize("residuals", ["log", "absolute"])
@pytest.mark.parametrize("lives", [LEVELS, np.full(LEVELS.size, 7.0)])
def test_lives_that_do_not_fall_are_refused_in_every_form(form, residuals, lives):
    with pytest.raises(ValueError, match=f"No {form} law fits: the lives do not fall"):
        fit_law(LEVELS, lives, form=form, residuals=residuals)


@pytest.mark.parametrize(
    ("levels", "lives", "options", "message"),
    [
        ([0.5, 0.5], [1, 2], {}, "2 different values"),
        ([0.2, 0.5, 1], [9, 4, 2], {"form": "mixed"}, "4 different values"),
        ([50, 100], [2, 1], {}, "divide them by the highest"),
        ([0.5, 1], [2, 0], {}, "lives must be positive"),
        ([0.5, 1], [3, 2, 1], {}, "same length"),
        ([0.5, 1], [2, 1], {"form": "powr"}, "Did you mean 'power'"),
        (LEVELS, LEVELS**-4, {"form": "log", "residuals": "absolute"}, "level 1 goes to 0"),
        (LEVELS, 1 + np.log(LEVELS) ** 2, {"form": "mixed"}, "exponent goes to 0"),
        (LEVELS, [50, 1, 1, 1, 1, 1, 1], {"form": "mixed"}, "exponent goes to infinity"),
    ],
)
def test_data_without_a_fit_are_refused(levels, lives, options, message):
    with pytest.raises(ValueError, match=message):
        fit_law(levels, lives, **options)
