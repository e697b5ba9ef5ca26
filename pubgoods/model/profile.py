"""Who gives which good what value."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pubgoods.model.errors import InputError, counted
from pubgoods.model.limits import MAX_BALLOT_CELLS, check_size
from pubgoods.model.names import checked_marks
from pubgoods.model.numbers import (
    Floats,
    Ints,
    checked_budget,
    checked_numbers,
    is_list,
    plain_list,
)
from pubgoods.model.quotas import Quota, checked_quotas


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Profile:
    """The ratings of a group, validated once. Each argument is also a read-only attribute.

    Parameters
    ----------
    values : nested lists, array or DataFrame
        A row for each agent and a column for each good, from 0 to 10⁹, to four decimal places.
        None or NaN is a blank. A DataFrame's labels give the names.
    agents, goods : list of str, optional
        The names. The defaults are "Person 1"… and "Option 1"…
    costs : list of float, optional
        One for each good. A budget needs them.
    counts : list of int, optional
        How many people each row stands for.
    budget, include, exclude, quotas : optional
        As in `solve`, which applies them unless its own arguments say otherwise.
    notices : list of str, optional
        What the user should know of how the ratings were read. Results repeat them.
    tags : list of lists of str, optional
        Words for each good, such as its genres.
    tag_groups : dict, optional
        A heading, such as "Speaker", with its tags.

    Raises
    ------
    InputError
        For any bad argument, naming the cell.

    Examples
    --------
    >>> films = Profile([[5, 0], [None, 3]], agents=["Ana", "Ben"], goods=["Up", "Jaws"])
    >>> films.goods, films.notices
    (('Up', 'Jaws'), ('1 blank rating counts as 0.',))
    """

    values: Floats
    agents: tuple[str, ...]
    goods: tuple[str, ...]
    costs: Floats | None
    counts: Ints
    budget: float | None
    include: tuple[str, ...]
    exclude: tuple[str, ...]
    notices: tuple[str, ...]
    tags: tuple[tuple[str, ...], ...] | None
    quotas: tuple[Quota, ...]
    tag_groups: dict[str, tuple[str, ...]]

    def __init__(
        self,
        values: Any,
        agents: Iterable[object] | None = None,
        goods: Iterable[object] | None = None,
        costs: Any = None,
        counts: Any = None,
        *,
        budget: float | None = None,
        include: Iterable[str] = (),
        exclude: Iterable[str] = (),
        notices: Iterable[str] = (),
        tags: Iterable[Iterable[str]] | None = None,
        quotas: Iterable[Mapping[str, Any]] | None = (),
        tag_groups: Mapping[str, Iterable[str]] | None = None,
    ) -> None:
        if hasattr(values, "columns"):
            agents = values.index if agents is None else agents
            goods = values.columns if goods is None else goods
        cells = _grid(values)
        people = _names(agents, cells.shape[0], "Person", "people")
        options = _names(goods, cells.shape[1], "Option", "options")
        ratings, rounded = checked_numbers(
            cells, lambda i, j: f"The rating of “{options[j]}” by {people[i]}"
        )
        if costs is not None:
            costs, more = checked_numbers(
                _one_each(costs, options, "costs", "options"),
                lambda j: f"The cost of “{options[j]}”",
            )
            rounded += more
        if budget is not None:
            budget, more = checked_budget(budget)
            rounded += more
        limits, more = checked_quotas(options, () if quotas is None else quotas)
        rounded += more
        said = [*notices]
        if rounded:
            said.append(f"{counted(rounded, 'number')} had to be rounded to four decimal places.")
        if blanks := int(np.isnan(ratings).sum()):
            said.append(blanks_notice(blanks))
        included, excluded = checked_marks(options, include, exclude)
        words = None if tags is None else _tags(tags, options)
        self.__dict__.update(
            values=ratings,
            agents=people,
            goods=options,
            costs=costs,
            counts=_counts(counts, people),
            budget=budget,
            include=included,
            exclude=excluded,
            notices=tuple(dict.fromkeys(said)),
            tags=words,
            quotas=limits,
            tag_groups={} if tag_groups is None else _tag_groups(tag_groups, words or ()),
        )

    def to_dict(self) -> dict[str, Any]:
        """Plain data for JSON. `Profile(**profile.to_dict())` gives the profile back."""
        return {
            "agents": list(self.agents),
            "counts": self.counts.tolist(),
            "goods": list(self.goods),
            "values": [plain_list(row) for row in self.values],
            "costs": None if self.costs is None else plain_list(self.costs),
            "budget": self.budget,
            "include": list(self.include),
            "exclude": list(self.exclude),
            "notices": list(self.notices),
            "tags": None if self.tags is None else [list(tags) for tags in self.tags],
            "quotas": [quota.to_dict() for quota in self.quotas],
            "tag_groups": {heading: list(tags) for heading, tags in self.tag_groups.items()},
        }

    def __repr__(self) -> str:
        return f"<Profile: {len(self.agents)} agents, {len(self.goods)} goods>"


def blanks_notice(blanks: int, worth: str = "0") -> str:
    return f"{counted(blanks, 'blank rating counts', 'blank ratings count')} as {worth}."


def _is_list(thing: object) -> bool:
    return isinstance(thing, Iterable) and not isinstance(thing, str | bytes)


def _array(cells: Any) -> NDArray[Any]:
    if hasattr(cells, "isna"):
        array = cells.to_numpy()
        if array.dtype.kind not in "biuf":
            array = array.astype(object)
            array[cells.isna().to_numpy()] = None
        return array
    try:
        array = np.asarray(cells)
    except ValueError:
        raise InputError("Expected one number in each cell, but a cell holds a list.") from None
    return array if array.dtype.kind in "biufO" else np.asarray(cells, dtype=object)


def _grid(values: Any) -> NDArray[Any]:
    shape_error = InputError("The ratings must be a grid, with a row of numbers for each person.")
    if not hasattr(values, "shape"):
        if not _is_list(values) or isinstance(values, dict):
            raise shape_error
        values = list(values)
        for number, row in enumerate(values, start=1):
            if not _is_list(row) or not hasattr(row, "__len__"):
                raise shape_error
            if len(row) != len(values[0]):
                raise InputError(
                    f"Row {number} has {counted(len(row), 'rating')}, "
                    f"but row 1 has {len(values[0])}."
                )
        check_size(len(values), len(values[0]) if values else 0, MAX_BALLOT_CELLS)
    cells = _array(values)
    if cells.size == 0:
        raise InputError("There are no ratings: it takes at least one person and one option.")
    if cells.ndim != 2:
        raise shape_error
    check_size(cells.shape[0], cells.shape[1], MAX_BALLOT_CELLS)
    return cells


def _names(given: Iterable[object] | None, size: int, stem: str, what: str) -> tuple[str, ...]:
    if given is None:
        return tuple(f"{stem} {number}" for number in range(1, size + 1))
    if not _is_list(given):
        raise InputError(f"The names of the {what} must be a list.")
    names = tuple(str(name) for name in given)
    if len(names) != size:
        raise InputError(f"The ratings have {size} {what}, but {len(names)} names were given.")
    for number, name in enumerate(names, start=1):
        if not name.strip():
            raise InputError(f"{stem} {number} has no name.")
    if len(set(names)) < size:
        ((twice, _),) = Counter(names).most_common(1)
        raise InputError(f"Two {what} are called “{twice}”; give each its own name.")
    return names


def _one_each(given: Any, names: Sequence[str], what: str, owners: str) -> NDArray[Any]:
    if hasattr(given, "keys") and {str(key) for key, _ in given.items()} == set(names):
        # A dict or a Series with the names as labels goes by label, not by position.
        position = {str(key): at for at, (key, _) in enumerate(given.items())}
        cells = _array(list(given.values()) if isinstance(given, dict) else given)
        return cells[[position[name] for name in names]]
    cells = _array(given)
    if cells.shape != (len(names),):
        raise InputError(f"The {what} must be one number for each of the {len(names)} {owners}.")
    return cells


def _counts(given: Any, agents: Sequence[str]) -> Ints:
    numbers: Floats = np.ones(len(agents))
    if given is not None:
        numbers, _ = checked_numbers(
            _one_each(given, agents, "counts", "people"), lambda i: f"The count of {agents[i]}"
        )
    if (wrong := ~(numbers >= 1) | (numbers != np.floor(numbers))).any():
        name = agents[int(wrong.argmax())]
        raise InputError(f"The count of {name} must be a whole number, 1 or more.")
    counts = numbers.astype(np.int64)
    counts.flags.writeable = False
    return counts


def _tags(given: Any, goods: Sequence[str]) -> tuple[tuple[str, ...], ...]:
    lists = list(given) if is_list(given) else []
    if len(lists) != len(goods):
        raise InputError(f"The tags must be a list of words for each of the {len(goods)} options.")
    checked = []
    for good, tags in zip(goods, lists, strict=True):
        words = list(tags) if is_list(tags) else [None]
        if not all(isinstance(word, str) and word.strip() for word in words):
            raise InputError(f"The tags of “{good}” must be a list of words, not {tags!r}.")
        checked.append(tuple(dict.fromkeys(map(str, words))))
    return tuple(checked)


def _tag_groups(given: Any, tags: Sequence[Sequence[str]]) -> dict[str, tuple[str, ...]]:
    """Without the tags that no good has, so that a group outlives the removal of a good."""
    wrong = InputError("The tag groups must map each heading to a list of tags.")
    if not isinstance(given, Mapping):
        raise wrong
    in_use = {tag for own_tags in tags for tag in own_tags}
    groups = {}
    for heading, members in given.items():
        words = list(members) if is_list(members) else [None]
        if not all(isinstance(word, str) for word in [heading, *words]) or not heading.strip():
            raise wrong
        if kept := tuple(str(word) for word in dict.fromkeys(words) if word in in_use):
            groups[heading] = kept
    return groups
