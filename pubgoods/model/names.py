"""Goods that the user gives by name."""

from collections.abc import Iterable, Sequence

from pubgoods.model.errors import InputError


def checked_marks(
    goods: Sequence[str], include: Iterable[str] | None, exclude: Iterable[str] | None
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The goods to include and to exclude, each in the order of `goods`."""
    included, excluded = known_goods(goods, include), known_goods(goods, exclude)
    if both := [name for name in included if name in excluded]:
        raise InputError(f"“{both[0]}” cannot be both included and left out.")
    return included, excluded


def known_goods(goods: Sequence[str], names: Iterable[str] | None) -> tuple[str, ...]:
    """`names` in the order of `goods`. A name that is not among them is refused."""
    if names is None:
        return ()
    several = isinstance(names, Iterable) and not isinstance(names, str | bytes)
    wanted = {str(name) for name in names} if several else {str(names)}
    if unknown := sorted(wanted.difference(goods)):
        from difflib import get_close_matches

        near = get_close_matches(unknown[0], goods, n=1)
        hint = f" Did you mean “{near[0]}”?" if near else ""
        raise InputError(f"There is no option called “{unknown[0]}”.{hint}")
    return tuple(name for name in goods if name in wanted)
