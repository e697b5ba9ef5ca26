"""The one error that users see, and the wording that messages share."""

from collections.abc import Collection, Sequence


class InputError(ValueError):
    """Input that cannot be used. The message is for the user and names the cause and place."""


class LimitsClash(InputError):
    """No selection meets the limits. `quotas` names those among the fewest that clash."""

    def __init__(self, message: str, quotas: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.quotas = quotas


class Message(str):
    """English text that keeps its template and blanks, so that a page can translate it.

    >>> Message("There is already someone called “{name}”.", name="Ana")
    'There is already someone called “Ana”.'
    """

    template: str
    blanks: dict[str, object]

    def __new__(cls, template: str, /, **blanks: object) -> "Message":
        shown = {name: f"{v:,}" if isinstance(v, int) else v for name, v in blanks.items()}
        message = super().__new__(cls, template.format(**shown))
        message.template, message.blanks = template, blanks
        return message

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        return str, (str(self),)


def check_choice(what: str, choice: object, choices: Collection[str]) -> None:
    if not isinstance(choice, str) or choice not in choices:
        raise InputError(f"There is no {what} “{choice}”. Choose from {', '.join(choices)}.")


def counted(number: int, one: str, many: str | None = None) -> str:
    """`counted(1, "person", "people")` is "1 person"; `counted(3, "option")` is "3 options"."""
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def listed(names: Sequence[str], most: int = 5) -> str:
    """Names as a phrase: "A, B and C", or "A, B and 7 more" past `most`."""
    shown = list(names) if len(names) <= most else [*names[:most], f"{len(names) - most:,} more"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))
