"""Tags with their headings, and limits stated through them, which follow the options' changes."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from pubgoods.model.profile import Profile

ANY_HEADING = "Tags"

Labels = tuple[tuple[str, str], ...]  # one good's tags, each after its heading


class Limit(NamedTuple):
    """On a tag, on each tag under a heading, or on some goods, which `tag` then only names."""

    bound: str  # as in a quota: at_most, at_least or budget
    number: float
    tag: str = ""
    heading: str = ""
    goods: tuple[str, ...] = ()

    def renamed(self, names: Mapping[str, str]) -> "Limit":
        return self._replace(goods=tuple(names.get(good, good) for good in self.goods))

    def quotas(self, labels: Mapping[str, Labels]) -> list[dict[str, Any]]:
        if self.goods:
            name = self.tag or " or ".join(self.goods)
            groups = {name: [good for good in self.goods if good in labels]}
        else:
            tags = headings(labels.values()).get(self.heading, []) if self.heading else [self.tag]
            groups = {tag: tagged(labels, tag) for tag in tags}
        return [{"name": n, "goods": goods, self.bound: self.number} for n, goods in groups.items()]


def labels_of(profile: Profile) -> dict[str, Labels]:
    heading = {tag: name for name, tags in profile.tag_groups.items() for tag in tags}
    each = profile.tags or [()] * len(profile.goods)
    return {
        good: tuple((heading.get(tag, ANY_HEADING), tag) for tag in tags)
        for good, tags in zip(profile.goods, each, strict=True)
    }


def as_fields(labels: Iterable[Labels]) -> dict[str, Any]:
    """The arguments of `Profile`, from each good's labels in turn."""
    each = list(labels)
    groups = headings(each)
    groups.pop(ANY_HEADING, None)
    tags = [[tag for _, tag in own_labels] for own_labels in each] if any(each) else None
    return {"tags": tags, "tag_groups": groups}


def headings(labels: Iterable[Labels]) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {}
    for heading, tag in dict.fromkeys(label for own_labels in labels for label in own_labels):
        groups.setdefault(heading, []).append(tag)
    return groups


def tagged(labels: Mapping[str, Labels], tag: str) -> list[str]:
    return [
        good for good, own_labels in labels.items() if any(tag == each for _, each in own_labels)
    ]


def with_tag(labels: Mapping[str, Labels], tag: str, goods: Sequence[str]) -> dict[str, Labels]:
    """Exactly these goods carry the tag."""
    known = (label for own_labels in labels.values() for label in own_labels if label[1] == tag)
    label = next(known, (ANY_HEADING, tag))
    return {
        good: tuple(dict.fromkeys([*own_labels, label]))
        if good in goods
        else tuple(each for each in own_labels if each[1] != tag)
        for good, own_labels in labels.items()
    }


def quotas_of(limits: Iterable[Limit], profile: Profile) -> list[dict[str, Any]]:
    labels = labels_of(profile)
    return [quota for limit in limits for quota in limit.quotas(labels)]


def limits_of(profile: Profile) -> tuple[Limit, ...]:
    """A file's quotas, said through its tags wherever that means the same."""
    labels, limits = labels_of(profile), []
    for quota in profile.quotas:
        by_tag = list(quota.goods) == tagged(labels, quota.name)
        name = "" if not by_tag and quota.name == " or ".join(quota.goods) else quota.name
        bounds = (bound for bound in ("at_least", "at_most", "budget") if bound in quota)
        limits += [Limit(b, quota[b], name, "", () if by_tag else quota.goods) for b in bounds]
    for heading, tags in profile.tag_groups.items():
        for bound, number in dict.fromkeys(limit[:2] for limit in limits):
            each = {Limit(bound, number, tag) for tag in tags}
            if len(each) > 1 and each.issubset(limits):
                limits = [limit for limit in limits if limit not in each]
                limits.append(Limit(bound, number, heading=heading))
    return tuple(limits)
