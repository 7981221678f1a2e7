"""What the commands share: how they refuse, their file options, and how they answer."""

import json
import math
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from reliab import worksheets
from reliab.worksheets import _report


class Refusal(click.ClickException):
    exit_code = 2


@contextmanager
def refusing() -> Iterator[None]:
    """Turn bad input into one message on standard error, and exit status 2."""
    try:
        yield
    except (ValueError, ArithmeticError, OSError) as error:
        raise Refusal(str(error)) from None


def say(text: str) -> None:
    """Print, with escapes for any letter that the terminal's encoding lacks."""
    encoding = sys.stdout.encoding or "utf-8"
    click.echo(text.encode(encoding, "backslashreplace").decode(encoding))


def _role_pairs(_: click.Context, __: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    columns = {}
    for pair in pairs:
        role, equals, name = pair.partition("=")
        role = role.strip().lower()
        if not equals or role in columns:
            raise Refusal(f"--column takes ROLE=NAME, once for each role, got {pair!r}.")
        columns[role] = name
    return columns


confidence_option = click.option(
    "--confidence", type=float, default=0.9, metavar="C", help="Confidence, between 0 and 1."
)


def file_options(command: Callable[..., None]) -> Callable[..., None]:
    """FILE, and the options for how it is read and how the answer is given."""
    options = [
        click.argument("file"),
        click.option("--json", "as_json", is_flag=True, help="Print JSON, at full precision."),
        click.option(
            "--report",
            type=click.Path(dir_okay=False, readable=False, path_type=Path),
            metavar="OUT",
            help="Also write a report: OUT.html, or the executed notebook OUT.ipynb.",
        ),
        click.option(
            "--column",
            "columns",
            multiple=True,
            callback=_role_pairs,
            metavar="ROLE=NAME",
            help="Which column, by heading or number, has one of the roles above. Repeatable.",
        ),
        click.option("--sheet", metavar="NAME", help="Which sheet of a workbook to read."),
        click.option(
            "--decimal",
            type=click.Choice(["point", "comma"], case_sensitive=False),
            help="The file's decimal mark.",
        ),
        click.option("--encoding", metavar="NAME", help="A text file's encoding, such as cp1251."),
    ]
    for option in reversed(options):
        command = option(command)
    return command


def answer(name: str, *, file: str, as_json: bool, report: Path | None, **options: Any) -> None:
    """Run the analysis ``name``, write its report if one is wanted, and print its answer."""
    with refusing():
        if report:
            _report.check(report, file)
        found = getattr(worksheets, name)(file, **options)
        if report:
            _report.write(name, file, options, report)
    if as_json:
        reading = found.reading
        words = {"read": reading.summary, "notes": reading.notes, "unit": reading.unit or None}
        words |= {"conclusion": found.conclusion, "remarks": found.remarks}
        say(json.dumps(_finite(found.values | words), indent=2, allow_nan=False))
    else:
        say(f"{found}\n\nWrote {report}" if report else str(found))


def _finite(value: Any) -> Any:
    """JSON has no infinity, so an unbounded value becomes null."""
    if isinstance(value, dict):
        return {key: _finite(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_finite(item) for item in value]
    return None if isinstance(value, float) and math.isinf(value) else value
