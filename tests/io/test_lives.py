import csv
import random
from math import inf

import pytest

from reliab import io

CLEAN = "time,status\n450,1\n1150.5,0\n12070,1\n"
ROWS = [(450, 450, 1), (1150.5, inf, 1), (12070, 12070, 1)]


def rows(path, **options):
    data = io.read_lives(path, **options).data
    return list(zip(data.low, data.high, data.counts, strict=True))


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", "|"),
        CLEAN.replace("\n", ",\n") + ",,\n",
        CLEAN.replace("\n", "\n \n\n"),
        f"```\n{CLEAN}```",
        f"Fan test, hours\nTime,14:02\n\n{CLEAN}",
        "sep=;\ntime;status\n450;1\n1150,5;0\n12070;1",
        "time;status\n450;1\n1.150,5;0\n12.070;1",
        "time;status\n450;1\n1\u202f150,5;0\n12\xa0070;1",
        "time;status\n450;1\n1'150.5;0\n12'070;1",
        'time,status\n450,1\n"1,150.5",0\n"12,070",1',
        'time,status\n450,1\n"1150,5",0\n12070,1',
        "time,status\n4.5E+02,1.0\n１１５０.５,0.0\n+12070,1",
        ' "Time (h)" , STATUS \n 450 , F \n1150.5, s\n12070,f'.replace('"', ""),
        "Time, h;Event\n450;yes\n1150,5;No\n12070;Y",
        'serial,Failed?,note,Operating_Hours\nA,TRUE,,450\nB,false,"a,\nb",1150.5\nC,True,,12070',
        "cycles,state\n450,Failed\n1150.5,Suspended\n12070,failure",
        "time,censored\n450,0\n1150.5,1\n12070,0",
        "time,suspended\n450,no\n1150.5,yes\n12070,no",
        "time,censored\n450,F\n1150.5,S\n12070,F",
        "time,censored\n450,F\n1150.5,T\n12070,F",
        "time,failed\n450,T\n1150.5,F\n12070,T",
        "time,Status (1 = suspended)\n450,0\n1150.5,1\n12070,0",
        "time,status\n[h],-\n450,1\n1150.5,0\n12070,1",
        "unit,time,status\nA,450,1\nB,1150.5,0\nC,12070,1\nTotal,13670.5,2\nAverage,4556.8,",
        "time,result\n450,Fail\n1150.5,Pass\n12070,Fail",
        "time,status\n450,Failed\n1150.5,In service\n12070,Failed",
        "time,Still running?\n450,no\n1150.5,yes\n12070,no",
        "Time（h）,status\n450,1\n1150.5,0\n12070,1",
        "time,status\n450,1\n1150.5,0\ntime,status\n12070,1",
        "id,time,status\nA,450,1\nB,1150.5,0\nC,12070,1\nMTBF,6835,\nMax:,12070,\nStd. dev.,6513,",
        "id,time,status\nA,450,1\nB,1150.5,0\nC,12070,1\nMin,450,0\nMax,12070,1",
        "lot,time,status\nA,450,1\nMean life (h),450,\nB,1150.5,0\nB,12070,1",
        "load,time,status\nMax,450,F\nAverage,1150.5,S\nMin,12070,F",
        "loss,time,status\nTotal,450,Failed\n,1150.5,In service\nPartial,12070,Failed",
        "design,time,status\nStandard,450,1\nNew,1150.5,0\nStd,12070,1",
        "time,load,status\n450,Max,1\n1150.5,Max,0\n12070,Min,1",
        "cycles,result\n450,Failed\n1150.5,Runout\n12070,Failed",
        "low,high\n450,450\n1150.5,\n12070,12070",
        "low,high,status\n450,450,F\n1150.5,1150.5,S\n12070,12070,F",
    ],
)
def test_a_file_as_people_save_it_gives_the_clean_rows(saved, text):
    assert rows(saved(text)) == ROWS


def test_random_tables_survive_every_dialect(tmp_path):
    rng, path = random.Random(8), tmp_path / "data.csv"
    for _ in range(60):
        times = [0.25] + [rng.randrange(1, 10 ** rng.randint(2, 10)) / 100 for _ in range(5)]
        failed = [rng.random() < 0.5 for _ in times]
        marks = str.maketrans(".,", rng.choice([".,", ",.", ", ", ".'"]))
        no, yes = rng.choice(["01", "SF", ("no", "yes")])
        with path.open("w", newline="", encoding=rng.choice(["utf-8-sig", "utf-16"])) as file:
            writer = csv.writer(file, delimiter=rng.choice(",;\t"))
            writer.writerow(["Status", "Hours"])
            for time, flag in zip(times, failed, strict=True):
                writer.writerow([yes if flag else no, f"{time:,}".translate(marks)])
        assert rows(path) == [(t, t if f else inf, 1) for t, f in zip(times, failed, strict=True)]


@pytest.mark.parametrize(
    "text",
    [
        'time\n"1,234"\n567',
        "time\n1,234\n567",
        "time;status\n1,234;1\n567;1",
        "time\tstatus\n1,234\t1\n567\t1",
    ],
)
def test_a_thousand_or_one_is_asked_and_then_settled(saved, text):
    with pytest.raises(ValueError, match=r'row 2, column "time": "1,234" is ambig.*--decimal'):
        io.read_lives(saved(text))
    assert rows(saved(text), decimal="point")[0][0] == 1234
    assert rows(saved(text), decimal="comma")[0][0] == 1.234


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("time,status\n1.234,1\n567,1", (1.234, 1.234, 1)),
        ("time\tstatus\n1.234\t1\n2.500\t1", (1.234, 1.234, 1)),
        ('time,status\n"1,150",1\n450,1', (1150, 1150, 1)),
        ("time;status\n1,234;1\n0,567;1", (1.234, 1.234, 1)),
        ("time;qty\n5;1.234\n6;1", (5, 5, 1234)),
        ("time;qty\n5;2,000\n6;1", (5, 5, 2000)),
        ("time\n12,5\n13,25", (12.5, 12.5, 1)),
        ("Time, h;Note\n12,5;new\n13,25;old", (12.5, 12.5, 1)),
    ],
)
def test_the_rest_of_the_file_can_settle_the_decimal_mark(saved, text, first):
    assert rows(saved(text))[0] == first


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("time\n5\n\nabout 7", r'data.csv, row 4, column "time": "about 7" is not a number'),
        ("time\nnan", "is not a number"),
        ("time\n5\n1_000", "is not a number"),
        ("time\n5\n10³", "is not a number"),
        ("time\n5\n1e999", "too large"),
        ("time\n5\n1e200", "outside the range"),
        ("time\n5\n-1", r"row 3.*cannot be negative"),
        ("time,status\n5,1\n0,1", r"row 3.*age of a failure"),
        ("time,status\n5,1\n,1", "row 3.*an empty cell"),
        ("time,status\n5,1\n6", 'row 3, column "status": an empty cell is not a status'),
        ("time,status\n5,1\n6,2", '"2" is not a status'),
        ("time,status\n5,T\n6,F\n7,S", '"S" is not a status'),
        ("time,count\n5,1.5", "not a whole number"),
        ("time,count\n5,0", "every count is 0"),
        ("time,status\n1,234,1", "row 2: 3 cells, but the header has 2"),
        ("time,status,\n1,234,1,", "row 2: 4 cells"),
        ('time,status,note\n5,1,"oops\n6,1,\n7,0,', "row 2: a quotation mark is not closed"),
        ("time;status\n1.5;1\n2,5;1", r'row 3.*another decimal mark than "1.5" in row 2'),
        ("time;status\n1.234;1\n567;1", "ambiguous"),
        ("time\tstatus\n1.150\t1\n450\t1", "ambiguous"),
        ("hours,cycles\n1,2", r'1 \("hours"\) and 2 \("cycles"\).*--column time=NAME'),
        ("time,low,high\n1,2,3", "cannot both be used"),
        ("time,failed,censored\n1,1,1", "cannot both be used"),
        ("time,Ausfall\n5,1\n6,0", r'is column "Ausfall" the status.*--column status=2'),
        ("time,Number failed\n5,3\n6,4", r'is column "Number failed" the count'),
        ("load,time\nMax,5\nLow,6", 'row 2: "Max" could mark a summary or a unit'),
        ("load,time,status\nLow,4,1\nMax,5,1\nMax,6,0", 'row 3: "Max" could mark a summary'),
        ("id,time\nA,5\nB,7\nMean,6\nN,2", 'row 4: "Mean" could mark a summary'),
        ("time,number\n5,3\n6,4", r'is column "number" the count'),
        ("5,1\n6,0", "found no header"),
        ("Dauer,status\n5,1", "no time column.*--column time=NAME"),
        ("time,status\n", "no data"),
        ("low,high\n5,3", "earlier than"),
        ("low,high,n\n,,3", "no age"),
        ("low,high,status\n5,,F", "contradicts"),
        ("low (h),high (days)\n1,2", "different units"),
    ],
)
def test_a_fault_is_reported_with_its_place(saved, text, message):
    with pytest.raises(ValueError, match=message):
        io.read_lives(saved(text))


@pytest.mark.parametrize(
    "text",
    [
        "time,Failure mode\n5,seal\n6,\n7,bearing",
        "time,Date failed\n5,2024-01-02\n6\n7",
        "time,Condition\n5,Failed\n6,In service",
        "time,Condition\n5,Running\n6,Running",
        "time,Pass/Fail\n5,F\n6,P",
        "time,Notes\n5,leak\n6,still running\n7,crack",
        "time,Censor\n5,0\n6,1",
        "Failure times,Suspension times\n5,50\n6,",
        "time,Code\n" + "5,F\n" * 400 + "6,S",
        "time,Ausfall\n" + "5,1\n" * 400 + "6,0",
        "time,Remark\n" + "5,\n" * 400 + "6,runout",
        "time,Day failed\n" + "".join(f"5,{day}\n" for day in range(400)) + "6,",
        "time,Mark\n5,F\n6,",
        "time,Failure cause\n5,seal\n6,N/A",
    ],
    ids=lambda text: text[:24],
)
def test_survivors_in_an_unknown_column_are_not_counted_as_failures(saved, text):
    with pytest.raises(ValueError, match=r"the status\?.*status=2.*censored=2"):
        io.read_lives(saved(text))


@pytest.mark.parametrize(
    "text",
    [
        "time,Failure mode,Batch,Notes,Date failed\n5,seal,A,,\n6,bearing,C,noisy,",
        "id,time,Failure mode\nA,5,seal\nB,6,bearing\nAverage,5.5,",
        "time,Failure mode\n(h),\n5,seal\n6,bearing",
        "time,Condition,Suspected cause\n5,Failed,seal\n6,Failed,bearing",
    ],
)
def test_columns_that_cannot_mark_survivors_raise_no_question(saved, text):
    assert rows(saved(text)) == [(5, 5, 1), (6, 6, 1)]


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("Time (1000 h)", "thousand hours"),
        ("Cycles (x1000)", "thousand cycles"),
        ("Life (millions of revs)", "million revolutions"),
        ("Hours (approx.)", "hours"),
        ("Hours (hundreds)", "hundreds"),
        ("Cycles (Mio.)", "million cycles"),
        ("Life (landings)", "landings"),
        ("Distance (km)", "km"),
        ("time\nmin", "minutes"),
        ("Cycles (10^5)", "10^5"),
    ],
)
def test_the_unit_of_age(saved, heading, unit):
    assert io.read_lives(saved(f"{heading}\n5")).unit == unit


def test_columns_are_chosen_by_heading_or_number_or_disclaimed(saved):
    path = saved("hours,Cycles (k),flag\n5,7,1\n6,8,0")
    assert rows(path, columns={"time": "cycles", "censored": 3}) == [(7, inf, 1), (8, 8, 1)]
    assert rows(path, columns={"time": "1", "status": ""}) == [(5, 5, 1), (6, 6, 1)]
    with pytest.raises(ValueError, match=r"no column \"huors\".*Did you mean 'hours'"):
        io.read_lives(path, columns={"time": "huors"})
    with pytest.raises(ValueError, match="two roles"):
        io.read_lives(path, columns={"time": 1, "count": 1})


def test_all_that_was_left_out_or_guessed_is_noted(saved):
    reading = io.read_lives(saved("Prüfung\nid;Time (h)\na;1.234\nb;2,5\nTotal;1236,5", "cp1252"))
    assert reading.unit == "hours"
    assert str(reading).splitlines() == [
        "2 units: 2 failures, 0 suspensions, from column Time (h)",
        "The text was read as Windows-1252.",
        "The header is row 2; 1 row above it was not read as data.",
        'Left out as a total or summary: row 5 ("Total").',
        'Columns not used: "id".',
        'Numbers such as "1.234" were read as 1234.',
        "There is no status column, so every unit counts as a failure.",
    ]


def test_open_ends_of_inspections(saved):
    text = "lower,upper,qty\n,2,3\n2,50,4\n50,inf,2"
    assert rows(saved(text)) == [(-inf, 2, 3), (2, 50, 4), (50, inf, 2)]
