import pytest

from reliab import io


@pytest.mark.parametrize(
    "text",
    [
        "component,tested,failed\nvalve,2000,3",
        "Part;Trials;Passed\nvalve;2.000;1.997\nTotal:;2.000;1.997",
        "name,passes,failures\nvalve,1997,3",
        "id,component,description,n,failed,passed\n7,valve,brass,2000,3,1997",
    ],
)
def test_tests_in_any_form(saved, text):
    assert io.read_tests(saved(text)).data == {"valve": (2000, 3)}


@pytest.mark.parametrize(
    ("text", "model", "unit"),
    [
        ("component,reliability\na,99.9%", {"reliability": 0.999}, ""),
        ("component;Reliability (%)\na;99,9", {"reliability": 0.999}, ""),
        ("component,failure probability\na,1e-30", {"unreliability": 1e-30}, ""),
        ("component,λ\na,0.002", {"rate": 0.002}, ""),
        ("component,rate (1/day)\na,0.002", {"rate": 0.002}, "days"),
        ("component,rate (per year)\na,0.002", {"rate": 0.002}, "years"),
        ("component,Rate (FIT)\na,2000", {"rate": 2e-6}, "hours"),
        ("component,MTBF (h)\na,500", {"rate": 0.002}, "hours"),
        ("component,MTTF,rate\na,333,0.003", {"rate": 0.003}, ""),
        ("component,rate,beta,eta (h)\na,,2,900", {"shape": 2, "scale": 900}, "hours"),
    ],
)
def test_component_models(saved, text, model, unit):
    reading = io.read_components(saved(text))
    assert reading.data["a"] == pytest.approx(model, rel=1e-15, abs=0)
    assert reading.unit == unit


@pytest.mark.parametrize(
    ("heading", "size"),
    [
        ("Failure rate (failures per million hours)", 1),
        ("Rate (FPMH)", 1),
        ("rate [1/10^6 h]", 1),
        ("rate (per 1e6 h)", 1),
        ("λ (10⁻⁶/h)", 1),
        ("rate_per_million_hours", 1),
        ("Rate (FIT)", 1e-3),
        ("FIT", 1e-3),
        ("Rate (x10^-9/h)", 1e-3),
        ("rate (1/h)", 1e6),
        ("rate per hour", 1e6),
        ("rate (per year)", 1e6 / 8760),
    ],
)
def test_rates_become_failures_per_million_hours(saved, heading, size):
    reading = io.read_parts(saved(f"part,{heading},qty\nfan,5,2"))
    assert reading.data["fan"] == pytest.approx((5 * size, 2))
    assert ("converted" in str(reading)) == (size != 1)


@pytest.mark.parametrize(
    "row",
    ["Total,,3", "TOTAL:,9,3", "Grand total,9,3", "Subtotal fans,9,3", "Fans Total,9,3", "Sum,9,3"],
)
def test_a_total_is_not_a_part(saved, row):
    reading = io.read_parts(saved(f"part,rate,qty\nfan,3,3\n{row}\nTotal pressure probe,1,1"))
    assert list(reading.data) == ["fan", "Total pressure probe"]
    assert "row 3" in str(reading) and "row 4" in str(reading)


@pytest.mark.parametrize("cells", ["MTBF\nfan,2,87600", "MTTF (years)\nfan,2,10"])
def test_a_mean_life_stands_in_for_a_rate(saved, cells):
    # Ten years are 87,600 hours.
    assert io.read_parts(saved(f"part,qty,{cells}")).data["fan"] == pytest.approx((11.415525, 2))


def test_rates_outrank_mean_lives_unless_those_are_chosen(saved):
    path = saved("part,rate,MTBF\nfan,3,250000")
    assert io.read_parts(path).data == {"fan": (3, 1)}
    assert io.read_parts(path, columns={"mtbf": 3}).data == {"fan": (4, 1)}


@pytest.mark.parametrize(("rate", "is_queried"), [("2e-6", True), ("0.004", False)])
def test_rates_that_look_hourly_are_queried(saved, rate, is_queried):
    assert ("per hour" in str(io.read_parts(saved(f"part,rate\nfan,{rate}")))) == is_queried


def test_parts_with_one_name_all_count(saved):
    reading = io.read_parts(saved("part,rate,qty\nfan,1,2\nfan,3,4\nfan (row 2),5,6"))
    assert list(reading.data.values()) == [(1, 2), (3, 4), (5, 6)]


@pytest.mark.parametrize(
    ("read", "text", "message"),
    [
        (
            io.read_tests,
            "component,tested,failed\nvalve,10,12",
            'row 2: "valve" has 12 failures in',
        ),
        (io.read_tests, "component,tested,passed\nvalve,10,12", "12 passes in 10 tests"),
        (io.read_tests, "component,tested,failed,passed\na,10,1,8", "do not add up"),
        (io.read_tests, "component,tested,failed\na,9,1\na,9,0", "row 3.*also in row 2"),
        (io.read_tests, "component,tested,failed\na,9,1\n,9,1", "row 3.*not a name"),
        (io.read_tests, "component,tested\na,9", "no failed column"),
        (io.read_components, "component,reliability\na,95", "Write 95%"),
        (io.read_components, "component,reliability (%)\na,0.95", "ambiguous"),
        (io.read_components, "component,reliability\na,", "an empty cell"),
        (io.read_components, "component,reliability,rate\na,0.9,1", "has reliability and rate"),
        (io.read_components, "component,rate,shape,scale\na,,2,", "has shape. It needs"),
        (io.read_components, "component,shape,scale\na,0,1", "must be positive"),
        (io.read_components, "component,rate (1/h),shape,scale (days)\na,1,,", "do not match"),
        (io.read_components, "component,rate (%/kh)\na,1", "not a known unit"),
        (io.read_parts, "part,rate (%/kh),qty\nfan,1,1", "not a known unit.*--column rate=2"),
        (io.read_parts, "part,MTBF\nfan,0", "row 2.*must be positive"),
        (io.read_parts, "part,MTBF hours (hundreds)\nfan,9", "in hours or years, not hundreds"),
        (io.read_parts, "part,MTBF (cycles)\nfan,9", "in hours or years, not cycles"),
        (io.read_parts, "part,rate,Stück\nfan,1,4", 'is column "Stück" the quantity'),
        (io.read_parts, "part,rate,qty\nfan,-,\nrelay,1,1", "row 2.*not a number"),
    ],
)
def test_a_fault_is_reported_with_its_place(saved, read, text, message):
    with pytest.raises(ValueError, match=message):
        read(saved(text))
