"""One name in several spellings. Case, spacing and a final stop are merged; near ones are asked."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, field

from pubgoods.formats.layout import Choice, Query, quoted
from pubgoods.formats.names import nearest, tidied
from pubgoods.model.errors import listed

_MOST_COMPARED = 200


def folded(name: str) -> str:
    """
    >>> folded("The  Kite.") == folded("thekite"), folded("1 12") == folded("11 2")
    (True, False)
    """
    text = unicodedata.normalize("NFKC", tidied(name)).casefold().rstrip(".")
    return re.sub(r"(?<!\d) | (?!\d)", "", text)


@dataclass
class Spelling:
    """`same` is what the user has said: a spelling, and the name that it stands for."""

    same: Mapping[str, str]
    notices: list[str]
    queries: list[Query]
    met: set[str] = field(default_factory=set)

    def merged(self, names: list[str], apart: Collection[str] = ()) -> dict[str, str]:
        """The name for each spelling, which is the first of those that are alike."""
        first: dict[str, str] = {}
        spelled = {
            name: name if name in apart else first.setdefault(folded(name), name) for name in names
        }
        self.met.update(names)
        for name, kept in spelled.items():
            spelled[name] = self.same.get(name, self.same.get(kept, kept))
        if changed := [f"“{name}” as “{kept}”" for name, kept in spelled.items() if name != kept]:
            self.notices.append(f"Taken to be the same name: {listed(changed)}.")
        return spelled

    def of_lists(self, lists: list[list[str]]) -> dict[str, str]:
        """The commonest spelling is kept. Two in one list, such as "a" and "A", are two names."""
        times = Counter(name for names in lists for name in names)
        folds, apart = {name: folded(name) for name in times}, set[str]()
        for names in map(set, lists) if len(set(folds.values())) < len(folds) else ():
            alike = Counter(folds[name] for name in names)
            apart.update(name for name in names if alike[folds[name]] > 1)
        spelled = self.merged([name for name, _ in times.most_common()], apart)
        named = ((at, name) for at, names in enumerate(lists) for name in names)
        self.offer_near(spelled, times, named)
        return spelled

    def offer_near(
        self, spelled: dict[str, str], times: Counter[str], named: Iterable[tuple[Hashable, str]]
    ) -> None:
        """`named` has who named what. Two that one person named are not the same."""
        names = list(dict.fromkeys(spelled[name] for name, _ in times.most_common() if name))
        if len(names) > _MOST_COMPARED:
            return
        near = {
            name: found
            for at, name in enumerate(names)
            if name not in self.same and (found := nearest(name, names[:at]))
        }
        fans: dict[str, set[Hashable]] = {name: set() for name in (*near, *near.values())}
        for person, name in named if near else ():
            fans.get(spelled[name], set()).add(person)
        near = {name: other for name, other in near.items() if not fans[name] & fans[other]}
        near = {name: other for name, other in near.items() if other not in near}
        if not near:
            return
        pairs = listed([f"{quoted([name])} and {quoted([other])}" for name, other in near.items()])
        self.notices.append(f"Kept apart, though they may be the same: {pairs}.")
        name, other = next(iter(near.items()))
        choices = (
            Choice("No, keep both", {"same": {name: name}}),
            Choice(f"Yes, count both as {quoted([other])}", {"same": {name: other}}),
        )
        text = f"Is {quoted([name])} the same as {quoted([other])}?"
        self.queries.append(Query(text, choices, blocks=False))
