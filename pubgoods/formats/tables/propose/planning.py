"""Completes a draft to a plan, by proposing what its cells mean."""

from collections import Counter
from typing import Any

import numpy as np

from pubgoods.formats.layout import NoticeShownOnSheet, quoted
from pubgoods.formats.names import tidied
from pubgoods.formats.own import TAGS, TAGS_OF
from pubgoods.formats.sheets import answers
from pubgoods.formats.sheets.cells import simplified
from pubgoods.formats.sheets.sheet import Codes
from pubgoods.formats.tables.plan import LISTS, Axis, Plan
from pubgoods.formats.tables.propose.direction import are_ranks
from pubgoods.formats.tables.propose.draft import Draft
from pubgoods.formats.tables.propose.headings import place_of
from pubgoods.formats.tables.propose.lists import options_named
from pubgoods.formats.tables.propose.personal import name_works, site_of
from pubgoods.formats.tables.propose.scale import Scale
from pubgoods.formats.tables.propose.spelling import Spelling
from pubgoods.formats.tables.propose.tags import tags_named
from pubgoods.model.numbers import Floats

_READ_AS = {
    "cost": "the costs",
    "count": "how many people each name stands for",
    "mark": "what must be included or left out",
    "tags": "tags",
    "budget": "the budget",
}


class Proposal:
    """A `plan`, with what it would ask. `works` has the title and edition of a site's options."""

    def __init__(self, draft: Draft, file_name: str, notices: list[str]) -> None:
        self.survey, self.notices = draft.survey, notices
        table, reading = self.table, self.reading = draft.table, draft.reading
        body, self.texts = table.body, table.body.lexicon.texts
        self.queries, self.works = draft.doubts(notices), dict[str, tuple[str, str]]()
        self.spelling = Spelling(self.survey.said.same or {}, notices, self.queries)
        self.scale = Scale(body.lexicon, table.own, notices)
        rows = Axis(body.rows.tolist(), list(draft.row_roles), list(draft.row_labels))
        names = [reading.names.get(column, column.label) for column in reading.roles]
        columns = Axis(body.columns.tolist(), list(reading.roles.values()), names)
        self.plan = Plan(reading.layout, rows, columns, reading.agents_in)
        lists = columns.having(*LISTS)
        if reading.layout == "personal":
            self.works = name_works(self.survey, rows, columns, file_name, notices)
        elif reading.layout != "grid":
            self._name_the_lines()
        elif lists:
            self._name_the_lists(lists)
        rated = [] if lists else columns.having("rating")
        self._propose_ratings(rated if reading.layout in ("grid", "blocks") else rated[:1])
        self._propose_details(columns, body.codes.T, rows)
        self._propose_details(rows, body.codes, columns)
        if unmet := [name for name in self.spelling.same if name not in self.spelling.met]:
            notices.append(f"No cell names {quoted(unmet)}, so nothing was merged with it.")

    def revise(self, values: Floats) -> bool:
        """Whether the values that the plan gave call for another plan, or another notice."""
        if self.survey.said.ranks is not None or self.plan.ranks or self.table.own:
            return False
        if self.reading.layout == "personal" or not self.scale.may_be_ranks:
            return False
        self.plan.ranks, query = are_ranks(
            values, self.scale.texts, self.reading.question, self.table.title
        )
        if query:
            self.queries.append(query)
            self.notices.append(
                "The numbers look like ranks, but were read as ratings, where more is better. "
                "If 1 is the best, say that they are ranks."
            )
        return self.plan.ranks or bool(query)

    def _name_the_lists(self, lists: list[int]) -> None:
        rows, columns, body = self.plan.rows, self.plan.columns, self.table.body
        role, axis, slots = columns.roles[lists[0]], columns, lists
        places = [place_of(self.table.labels[at]) for at in lists]
        if self.plan.agents_in == "rows" and sorted(places) == [*range(1, len(lists) + 1)]:
            lists = [at for _, at in sorted(zip(places, lists, strict=True))]
            for slot, at in zip(slots, lists, strict=True):  # the headings give the order
                columns.numbers[slot] = int(body.columns[at])
        part = body.part(rows.having("rating"), lists)
        cells = {self.table.keys[at]: part.column_texts(n) for n, at in enumerate(lists)}
        if self.plan.agents_in == "columns":  # each person's list runs down her column
            columns.roles[:] = ["rating" if held in LISTS else held for held in columns.roles]
            axis, slots = rows, rows.having("rating")
            cells = {f"row {number}": part.row_texts(n) for n, number in enumerate(part.rows)}
        named = options_named(cells, role == "ranking", self.spelling, self.notices)
        for at, name, meanings in zip(slots, cells, named, strict=True):
            axis.roles[at], axis.names[at], axis.meanings[at] = role, name, meanings

    def _name_the_lines(self) -> None:
        rows, columns, body = self.plan.rows, self.plan.columns, self.table.body
        people, options = columns.having("person"), columns.having("option")
        cells = {at: body.column_texts(at) for at in (*people, *options)}
        tidy = {text: tidied(text) for text in set().union(*cells.values())}
        names = {at: [tidy[text] for text in texts] for at, texts in cells.items()}
        if self.plan.layout == "long" and people and options:
            pairs = zip(names[people[0]], names[options[0]], strict=True)
            headings = columns.names[people[0]], columns.names[options[0]]
            rows.roles[:] = ["ignore" if pair == headings else "rating" for pair in pairs]
            for role, lines in (("option", options), ("person", people)):
                if min(names[at].count("") for at in lines) * 3 > len(rows.roles):
                    self.plan.carried = role
        sides = [options] if self.plan.layout == "blocks" else [[at] for at in options]
        for side in (*([at] for at in people), *sides):
            times = Counter(name for at in side for name in names[at])
            spelled = self.spelling.merged(list(times))
            if people and options and side == options:
                named = zip(names[people[0]], names[side[0]], strict=True)
                self.spelling.offer_near(spelled, times, named)
            for at in side:
                columns.meanings[at] = {text: spelled[tidy[text]] for text in set(cells[at])}

    def _propose_ratings(self, rated: list[int]) -> None:
        plan, scale = self.plan, self.scale
        plan.ratings = scale.ratings(
            self.table.body.codes[np.ix_(plan.rows.having("rating"), rated)]
        )
        if plan.layout == "personal" and site_of(self.survey):  # they write 0 for not rated
            plan.ratings = {text: worth or None for text, worth in plan.ratings.items()}
        if plan.layout == "long" and rated:
            plan.ratings |= self._unrated_by_label(rated[0])
        plan.out_of = scale.out_of
        plan.ranks = bool(rated) and (scale.has_places or bool(self.survey.said.ranks))

    def _unrated_by_label(self, rating: int) -> dict[str, None]:
        """The codes that the next column spells out as "not seen"."""
        lexicon, codes = self.table.body.lexicon, self.table.body.codes[:, rating : rating + 2]
        if self.plan.columns.roles[rating + 1 : rating + 2] != ["ignore"]:
            return {}
        unrated = codes[lexicon.unrated[codes[:, 1]] & ~lexicon.unrated[codes[:, 0]]]
        if not len(unrated) or len(np.unique(codes, axis=0)) > len(np.unique(codes[:, 0])):
            return {}
        code, label = (quoted([self.texts[at]]) for at in unrated[0])
        self.notices.append(f"{code} stands for {label}, and is not a rating.")
        return dict.fromkeys(self.texts[code] for code in unrated[:, 0].tolist())

    def _propose_details(self, axis: Axis, lines: Codes, other: Axis) -> None:
        for line in axis.having(*_READ_AS):
            role, label, own = axis.roles[line], axis.names[line], self.table.own
            codes = lines[line] if role == "budget" else lines[line, other.having("rating")]
            cells = [self.texts[code] for code in codes.tolist()]
            meanings: dict[str, Any]
            if role == "tags":
                is_ours = own and self.plan.layout == "grid"
                meanings = tags_named(label, cells, None if is_ours else self.spelling)
                is_bare = label.casefold() == TAGS.casefold() or not label.strip()
                axis.names[line] = "" if is_bare else label.removesuffix(TAGS_OF)
            elif role == "mark":
                meanings = self._marks(codes, label)
            elif role == "budget":
                amounts = codes[~np.isnan(self.table.body.lexicon.numbers[codes])]
                meanings = dict.fromkeys(cells) | self.scale.amounts(amounts)
            else:
                meanings = self.scale.amounts(codes)
            axis.meanings[line] = meanings
            if self.plan.layout != "grid" or own:
                continue
            if role == "cost" and all(meanings.get(cell, 0) is None for cell in cells):
                axis.roles[line] = "ignore"
            else:
                told = f"{quoted([label or '(no heading)'])} was read as {_READ_AS[role]}."
                self.notices.append(NoticeShownOnSheet(told))

    def _marks(self, codes: Codes, heading: str) -> dict[str, str | None]:
        """A tick stands for the mark that heads its column."""
        marks: dict[str, str | None] = {}
        for code in np.unique(codes).tolist():
            word = simplified(self.texts[code])
            said = simplified(heading) if word in {"1", *answers.YES} else word
            is_blank = word in {"", "0", *answers.NO} or self.table.body.lexicon.unrated[code]
            if said in answers.MARKS or is_blank:
                marks[self.texts[code]] = answers.MARKS.get(said)
        return marks
