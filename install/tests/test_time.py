"""The time and statistics functions, against Python's datetime, zoneinfo and statistics."""

import calendar
import json
import math
import random
import statistics
from datetime import date, datetime, timedelta, timezone
from typing import Any
from zoneinfo import ZoneInfo

from commands import Command

# Regions with odd rules, which have not changed in any recent release of the zone database.
ZONES = [
    *("UTC", "Europe/London", "America/New_York", "America/St_Johns", "Asia/Kathmandu"),
    *("Australia/Lord_Howe", "Pacific/Apia", "America/Sao_Paulo"),
]
PATTERNS = [
    "%Y-%m-%d %H:%M:%S.%f %z",
    "%a, %d %b %Y %I:%M %p",
    "%A %B %d, %y",
    "%Y%m%dT%H%M%S",
    "%Y day %j",
    "%G-W%V-%u",
    "%Y week %U day %w",
    "%Y week %W %a",
    "%c",
    "%x %X %%",
]


def each(nook: Command, cases: list[Any], names: str, body: str, **variables: str) -> list[Any]:
    """What Nook code gives for each case, whose items it has under some names."""
    (nook.folder / "cases.json").write_text(json.dumps(cases))
    code = f'print(toJson(for [{names}] in readJson("cases.json") {{ {body} }}))'
    return list(json.loads(nook.output("-e", code, **variables)))


def some_times(seed: int, count: int = 2000) -> list[datetime]:
    """Times with offsets, of which many are near the end of a month or a year."""
    chance = random.Random(seed)
    times = []
    for _ in range(count):
        zone = timezone(timedelta(minutes=chance.choice([0, 60, -210, 345, -720, 840])))
        month = chance.choice([1, 3, chance.randint(1, 12)])
        seconds = chance.randint(-4 * 86400, chance.choice([4, 31]) * 86400)
        micros = chance.choice([0, chance.randrange(10**6)])
        start = datetime(chance.randint(1971, 2060), month, 1, tzinfo=zone)
        times.append(start + timedelta(seconds=seconds, microseconds=micros))
    return times


def test_parts_and_starts(nook: Command) -> None:
    times = some_times(1)
    body = """[values(dateParts(t)), toEpoch(t), fromEpoch(toEpoch(t)),
               ["quarter", "week", "hour"] | map(#{ startOf(t, this) })]"""
    results = each(nook, [[t.isoformat()] for t in times], "t", body)
    for t, (parts, epoch, back, (quarter, week, hour)) in zip(times, results, strict=True):
        calendars = [t.isoweekday(), t.isocalendar().week, t.timetuple().tm_yday]
        assert parts == [*t.timetuple()[:6], *calendars, (t.month + 2) // 3]
        assert epoch == t.timestamp()
        assert datetime.fromisoformat(back) == t
        assert quarter == date(t.year, t.month - (t.month - 1) % 3, 1).isoformat()
        assert week == (t.date() - timedelta(t.weekday())).isoformat()
        assert datetime.fromisoformat(hour) == t.replace(minute=0, second=0, microsecond=0)


def test_arithmetic(nook: Command) -> None:
    chance = random.Random(2)
    cases = [
        [t.isoformat(), u.isoformat(), chance.randint(-99, 99), chance.randint(-9999, 9999) / 8]
        for t, u in zip(some_times(2), some_times(3), strict=True)
    ]
    body = """[addTime(t, months = n, days = n, hours = x), timeBetween(t, u, "days"),
               timeBetween(t, u, "minute")]"""
    results = each(nook, cases, "t, u, n, x", body)
    for case, (later, days, minutes) in zip(cases, results, strict=True):
        t, u = (datetime.fromisoformat(str(text)) for text in case[:2])
        n, x = int(str(case[2])), float(str(case[3]))
        year, month = divmod(12 * t.year + t.month - 1 + n, 12)
        clamped = t.replace(year, month + 1, min(t.day, calendar.monthrange(year, month + 1)[1]))
        assert later == (clamped + timedelta(days=n, hours=x)).isoformat()
        assert days == math.trunc((u - t) / timedelta(days=1))
        assert minutes == math.trunc((u - t) / timedelta(minutes=1))


def test_zones(nook: Command) -> None:
    # Every half hour of the days on which some of the zones skip or repeat time.
    days = [(2011, 12, 30), (2018, 3, 11), (2018, 4, 1), (2018, 10, 7), (2018, 11, 4)]
    clocks = [datetime(*day) + timedelta(minutes=30 * i) for day in days for i in range(12)]
    times = [*some_times(4, 300), *clocks]
    cases = [[t.isoformat(), zone] for t in times for zone in ZONES]
    for (text, name), got in zip(cases, each(nook, cases, "t, z", "inZone(t, z)"), strict=True):
        t, zone = datetime.fromisoformat(text), ZoneInfo(name)
        instant = (t if t.tzinfo else t.replace(tzinfo=zone)).astimezone(timezone.utc)
        assert got == instant.astimezone(zone).isoformat(), (text, name)


def test_patterns_both_ways_under_another_locale_and_zone(nook: Command) -> None:
    times = [(t, pattern) for t in some_times(5, 400) for pattern in PATTERNS]
    cases = [[t.isoformat(), pattern, t.strftime(pattern)] for t, pattern in times]
    results = each(
        nook,
        cases,
        "t, pattern, text",
        "[formatDate(t, pattern), parseDate(text, pattern)]",
        NOOK_JAVA_OPTS="-Duser.language=ar -Duser.country=EG -Duser.timezone=Asia/Tokyo",
    )
    for (_, pattern, text), (written, read) in zip(cases, results, strict=True):
        assert written == text
        assert datetime.fromisoformat(read) == datetime.strptime(text, pattern), (text, pattern)


def test_statistics(nook: Command) -> None:
    chance = random.Random(6)
    cases: list[Any] = []
    for _ in range(300):
        centre, spread = chance.choice([(0, 1), (1e9, 1), (-1e9, 1e-3), (1e15, 9), (0, 1e150)])
        xs = [chance.gauss(centre, spread) for _ in range(chance.randint(3, 200))]
        cases.append([xs, [round(chance.gauss(i, 20)) for i in range(len(xs))]])
    body = """[stdev(xs), variance([null, xs...]), correlation(xs, ys),
               for i in 1..9 { quantile(xs, i / 10) }]"""
    for (xs, ys), got in zip(cases, each(nook, cases, "xs, ys", body), strict=True):
        assert math.isclose(got[0], statistics.stdev(xs), rel_tol=1e-14)
        assert math.isclose(got[1], statistics.variance(xs), rel_tol=1e-14)
        # Python's own correlation loses digits unless the common part is taken off first.
        near_zero = [x - xs[0] for x in xs]
        assert math.isclose(got[2], statistics.correlation(near_zero, ys), abs_tol=1e-13)
        deciles = statistics.quantiles(xs, n=10, method="inclusive")
        for ours, theirs in zip(got[3], deciles, strict=True):
            assert math.isclose(ours, theirs, abs_tol=1e-14 * max(map(abs, xs)))
