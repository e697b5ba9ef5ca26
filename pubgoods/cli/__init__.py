"""The `pubgoods` command."""

import argparse
import io
import json
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from pubgoods.cli import report
from pubgoods.cli.arguments import parser
from pubgoods.cli.server import new_organiser_link, remove_group, serve, usage_report
from pubgoods.explain.explanation import Explanation
from pubgoods.explain.question import Question
from pubgoods.explain.viewpoint import Viewpoint
from pubgoods.formats import Corrections, Reading, load, understand_all
from pubgoods.model import InputError, Profile
from pubgoods.model.errors import listed
from pubgoods.model.tags import Limit, limits_of, quotas_of
from pubgoods.settings import Settings
from pubgoods.solving import solve
from pubgoods.store.backup import back_up, restore
from pubgoods.store.database import database_path

_SETTINGS = ("rule", "scale", "ensure_rrs", "blanks", "time_limit", "turns")
_ASKED = ("k", "budget", "include", "exclude")


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # not every console has every letter
    try:
        given = parser().parse_args(arguments)
        if given.command == "app":
            return serve(given.port, given.share)
        commands: dict[str, Callable[[argparse.Namespace], str]] = {
            "solve": _solve,
            "read": _read,
            "backup": _backup,
            "restore": _restore,
            "new-link": lambda given: report.printable(new_organiser_link(given.poll)),
            "usage": lambda _: usage_report(),
            "remove": lambda given: report.printable(remove_group(given.link)),
        }
        print(commands[given.command](given), flush=True)
    except InputError as error:
        print(f"pubgoods: {report.refusal(error)}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # as after `| head`; the exit would otherwise flush and fail again
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _backup(given: argparse.Namespace) -> str:
    back_up(Path(given.file))
    return report.printable(f"Copied {database_path()} to {given.file}.")


def _restore(given: argparse.Namespace) -> str:
    kept = restore(Path(given.file))
    news = f"Restored {given.file} to {database_path()}."
    return report.printable(f"{news} What was there is kept as {kept}." if kept else news)


def _read(given: argparse.Namespace) -> str:
    reading = _reading(given)
    return _json(reading.profile.to_dict()) if given.json else report.reading_text(reading)


def _solve(given: argparse.Namespace) -> str:
    reading = _reading(given)
    profile = reading.profile
    if given.k is None and given.budget is None and profile.budget is None:
        raise InputError("Say how many to pick with --k N, or give --budget B.")
    options = {name: getattr(given, name) for name in _SETTINGS}
    asked = {name: getattr(given, name) for name in _ASKED}
    asked["history"] = [_earlier_round(name) for name in given.history or ()]
    limits = limits_of(profile) + _limits(profile, given)
    asked["quotas"] = quotas_of(limits, profile)
    with report.progress_line(given.time_limit) as progress:
        result = solve(
            profile, **options, **asked, method=given.method, ties=given.ties, progress=progress
        )
        if given.json:
            return _json(result.to_dict())
        explanation = Explanation(
            Question(profile, Settings(**options, limits=limits, ranked=reading.is_ranked), asked),
            result,
            progress=progress,
        )
        return report.result_text(Viewpoint(explanation), given.ties)


def _limits(profile: Profile, given: argparse.Namespace) -> tuple[Limit, ...]:
    """A heading, such as Speaker, stands for each tag under it."""
    tags, limits = {tag for good_tags in profile.tags or () for tag in good_tags}, []
    for bound in ("at_most", "at_least"):
        for name, number in getattr(given, bound):
            if name not in tags and name not in profile.tag_groups:
                known = (
                    f"The tags are {listed(sorted(tags), 12)}."
                    if tags
                    else "Name a column of tags with --role COLUMN=tags."
                )
                raise InputError(f"No option has the tag “{name}”. {known}")
            limits.append(
                Limit(bound, number, name) if name in tags else Limit(bound, number, heading=name)
            )
    return tuple(limits)


def _earlier_round(name: str) -> Any:
    try:
        return json.loads(load(name)[0])
    except (json.JSONDecodeError, UnicodeDecodeError, RecursionError):
        raise InputError(f"“{name}” is not what “pubgoods solve --json” writes.") from None


def _reading(given: argparse.Namespace) -> Reading:
    corrections = Corrections(
        given.agents_in,
        given.sheet,
        dict(given.role),
        given.not_rated,
        given.ranks,
        given.project_names,
        dict(given.value),
        given.headings,
        given.layout,
        given.question,
        given.encoding,
        dict(given.same),
    )
    files = [load(sys.stdin.buffer if name == "-" else name) for name in given.files]
    return understand_all(files, corrections)


def _json(data: dict[str, Any]) -> str:
    return json.dumps(data, indent=2 if sys.stdout.isatty() else None)
