"""What a Pabulib file says of its outcome besides the budget: categories, caps, a threshold."""

from collections.abc import Callable
from typing import Any

from pubgoods.formats.layout import quoted
from pubgoods.model import InputError
from pubgoods.model.errors import counted
from pubgoods.model.numbers import Floats, written

Columns = dict[str, list[str]]
Number = Callable[[str, str], float]  # reads a text, given what to call it if it is no number

# For each group of tags: the projects' column, the field that lists them, and that of their caps.
GROUPS = {
    "Category": (("category", "categories"), "categories", "budget_per_category"),
    "Neighborhood": (
        ("neighborhood", "neighbourhood"),
        "neighborhoods",
        "budget_per_neighborhood",
    ),
}
_THRESHOLD = "min_project_score_threshold"
# The starts of the fields that we use, that only describe, or that bind a ballot and no outcome.
_ACCOUNTED_FOR = tuple(
    f"""key description country unit district subunit subdistricts instance num_ vote_type rule
    date_ language currency edition comment acknowledg written_by fully_funded experimental
    categories neighborhoods default_score min_length max_length min_sum_ max_sum_ min_points
    max_points {_THRESHOLD}""".split()
)
_PLAIN_RULES = ("greedy", "greedy-no-skip", "greedy-threshold", "unknown", "")


def tags_and_quotas(
    meta: dict[str, str],
    projects: Columns,
    goods: list[str],
    decoded: Callable[[str], str],
    number: Number,
    notices: list[str],
) -> dict[str, Any]:
    """The arguments of `Profile` for the categories and neighbourhoods, and for their caps."""
    tags: list[list[str]] = [[] for _ in goods]
    groups, quotas = {}, []
    for group, (headings, listing, capping) in GROUPS.items():
        cells = next((projects[its] for its in headings if its in projects), [""] * len(goods))
        members: dict[str, list[str]] = {}
        for good, its, cell in zip(goods, tags, cells, strict=True):
            for tag in map(decoded, _items(cell)):
                its.append(tag)
                members.setdefault(tag, []).append(good)
        groups[group] = list(members)
        if not (caps := _items(meta.get(capping, ""))):
            continue
        names = list(map(decoded, _items(meta.get(listing, ""))))
        if len(names) != len(caps):
            raise InputError(
                f"{capping} has {counted(len(caps), 'amount')}, but “{listing}” has "
                f"{counted(len(names), 'name')}. It takes one amount for each name."
            )
        quotas += [
            {"name": name, "goods": members[name], "budget": number(cap, f"The cap on “{name}”")}
            for name, cap in zip(names, caps, strict=True)
            if name in members
        ]
        if unused := [name for name in names if name not in members]:
            notices.append(f"No project is in {quoted(unused)}, so {capping} is not applied there.")
    return {"tags": tags if any(tags) else None, "tag_groups": groups, "quotas": quotas}


def below_threshold(
    meta: dict[str, str],
    projects: Columns,
    goods: list[str],
    values: Floats,
    number: Number,
    notices: list[str],
) -> list[str]:
    """The projects with too low a score, as the file states it or else as the ballots give it."""
    if not meta.get(_THRESHOLD):
        return []
    least = number(meta[_THRESHOLD], f"The {_THRESHOLD}")
    approval = meta.get("vote_type", "").lower() in ("approval", "choose-1")
    stated = projects.get("score") or (projects.get("votes") if approval else None)
    scores = values.sum(axis=0, where=values > 0).tolist()
    if stated and all(stated):
        scores = [
            number(text, f"The score of “{good}”") for text, good in zip(stated, goods, strict=True)
        ]
    low = [good for good, score in zip(goods, scores, strict=True) if score < least]
    if low:
        notices.append(
            f"Left out, with a score below the file's threshold of {written(least)}: {quoted(low)}."
        )
    return low


def ignored_fields(meta: dict[str, str], votes: Columns) -> list[str]:
    """A notice for each part of the file that may bind the outcome, and that is not applied."""
    used = {"budget", *(capping for _, _, capping in GROUPS.values())}
    notices = [
        f"The file's {quoted([key])} ({quoted([value])}) is not applied."
        for key, value in meta.items()
        if value and key not in used and not key.startswith(_ACCOUNTED_FOR)
    ]
    rule = meta.get("rule", "").lower()
    if rule not in _PLAIN_RULES and not rule.startswith("equalshares"):
        notices.append(
            f"The file's rule {quoted([rule])} may have conditions of its own, such as projects "
            "that exclude each other. They are not applied; see the file's comment."
        )
    if len(set(votes.get("weight", ()))) > 1:
        notices.append("The voters' “weight” is not applied: every ballot counts the same.")
    return notices


def _items(cell: str) -> list[str]:
    return [item for item in map(str.strip, cell.split(",")) if item and item.lower() != "none"]
