"""The commands and their flags."""

import argparse
import re
from contextlib import suppress
from typing import NoReturn

from pubgoods.engines.run import METHODS
from pubgoods.formats.corrections import LAYOUTS, ROLES
from pubgoods.model import InputError
from pubgoods.model.instance import BLANKS
from pubgoods.model.request import DEFAULT_TIME_LIMIT
from pubgoods.rules import RULES, SCALES


class _Parser(argparse.ArgumentParser):
    def __init__(self, prog: str, description: str | None = None, **_: object) -> None:
        # An abbreviation that works today would stop working when a flag is added.
        super().__init__(prog, description=description, allow_abbrev=False)
        # So that in "--value -2=0" the answer is not taken for a flag.
        self._negative_number_matcher = re.compile(r"-\.?\d")

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See “{self.prog} --help”.")


def parser() -> argparse.ArgumentParser:
    top = _Parser("pubgoods", "Rate some options as a group and get a fair choice of them.")
    names = "app|solve|read|backup|restore|new-link|usage|remove"
    commands = top.add_subparsers(dest="command", required=True, metavar=names)

    add = commands.add_parser("app", help="start the app").add_argument
    add("--port", type=int, metavar="N", help="default: $PORT, or the first free one from 8501")
    add("--share", action="store_true", help="let phones on the local network reach it")

    solve = commands.add_parser("solve", help="pick fairly from a file of ratings")
    add = solve.add_argument
    add("--k", type=int, metavar="N", help="how many options to pick")
    add("--budget", type=float, metavar="B", help="default: the file's own")
    for flag in ("--at-most", "--at-least"):
        add(
            flag,
            type=_count,
            action="append",
            default=[],
            metavar="TAG=N",
            help="options with a tag",
        )
    add("--rule", choices=RULES, default="mnw", help="default: mnw, maximum Nash welfare")
    add("--scale", choices=SCALES, default="ideal", help="leximin's yardstick; default: ideal")
    add("--ensure-rrs", action="store_true", help="give everyone her round-robin share")
    add("--blanks", choices=BLANKS, default="zero", help="middle: half of her top rating")
    add(
        "--history", action="append", metavar="FILE", help="an earlier round's --json; oldest first"
    )
    add("--turns", action="store_true", help="give a turn to whoever has waited, by the history")
    add("--include", action="append", metavar="NAME", help="an option that must be picked")
    add("--exclude", action="append", metavar="NAME", help="an option to leave out")
    add("--time-limit", type=float, default=DEFAULT_TIME_LIMIT, metavar="S", help="default: 10")
    add("--method", choices=METHODS, default="auto", help="the engine; default: auto")
    add("--ties", type=int, default=0, metavar="N", help="list up to N equally good selections")
    _add_file(solve)

    _add_file(commands.add_parser("read", help="show how a file is understood"))

    add = commands.add_parser("backup", help="copy all polls and grids, at any time").add_argument
    add("file", metavar="FILE", help="where to put the copy; an earlier backup is replaced")

    add = commands.add_parser("restore", help="go back to a backup, at any time").add_argument
    add("file", metavar="FILE", help="the backup; it is checked, and what it replaces is kept")

    add = commands.add_parser("new-link", help="replace a poll's lost organiser link").add_argument
    add("poll", metavar="LINK", help="the link that voters use, or the id in it")
    commands.add_parser("usage", help="show how much is stored")
    add = commands.add_parser("remove", help="delete a poll or saved ratings for good").add_argument
    add("link", metavar="LINK", help="any link that opens it")
    return top


def _add_file(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help="a sheet, Pabulib or PrefLib file, or -; each adds people or costs",
    )
    command.add_argument("--json", action="store_true", help="print JSON and nothing else")
    add = command.add_argument_group("corrections to how the file is read").add_argument
    add("--agents-in", choices=("rows", "columns"), help="where the people are")
    add("--sheet", metavar="NAME", help="the workbook's sheet")
    roles = ", ".join(ROLES)
    add("--role", type=_role, action="append", default=[], metavar="COLUMN=ROLE", help=roles)
    add("--not-rated", action="append", default=[], metavar="CODE", help="a code such as -1")
    add("--value", type=_value, action="append", default=[], metavar="TEXT=N", help="or TEXT=blank")
    add("--ranks", action=argparse.BooleanOptionalAction, help="whether 1 is best")
    add("--headings", type=int, metavar="ROW", help="the row of headings; 0 for none")
    add("--layout", choices=LAYOUTS, help="long: one rating a line; blocks: a table each")
    add("--question", metavar="TEXT", help="a form's question, or part of it")
    add("--same", type=_same, action="append", default=[], metavar="SPELLING=NAME", help="merge")
    add("--encoding", metavar="NAME", help="such as cp1250 or gbk")
    add("--project-names", action="store_true", help="call Pabulib projects by name, not id")


def _count(text: str) -> tuple[str, int]:
    tag, _, number = text.rpartition("=")
    if not (tag and number.strip().isdecimal()):
        raise argparse.ArgumentTypeError(f"write it as TAG=N, not “{text}”")
    return tag.strip(), int(number)


def _role(text: str) -> tuple[str, str]:
    column, equals, role = text.rpartition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"write it as COLUMN=ROLE, not “{text}”")
    return column, role


def _same(text: str) -> tuple[str, str]:
    spelling, equals, name = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"write it as SPELLING=NAME, not “{text}”")
    return spelling, name


def _value(text: str) -> tuple[str, float | None]:
    answer, equals, worth = text.rpartition("=")
    with suppress(ValueError):
        if equals:
            return answer, None if worth.strip().lower() in ("", "blank") else float(worth)
    raise argparse.ArgumentTypeError(f"write it as TEXT=NUMBER or TEXT=blank, not “{text}”")
