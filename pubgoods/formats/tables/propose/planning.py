"""Completes a draft to a plan, by proposing what its cells mean."""

from collections import Counter
from dataclasses import replace
from typing import Any

import numpy as np

from pubgoods.formats.corrections import Corrections
from pubgoods.formats.layout import NoticeShownOnSheet, quoted
from pubgoods.formats.names import tidied
from pubgoods.formats.own import INCLUDE_MARK, TAGS, TAGS_OF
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

    def __init__(self, draft: Draft, said: Corrections, file_name: str, notices: list[str]) -> None:
        self.draft, self.said, self.notices = draft, said, notices
        table, reading = self.table, self.reading = draft.table, draft.reading
        body, self.texts = table.body, table.body.lexicon.texts
        self.queries, self.works = draft.doubts(notices), dict[str, tuple[str, str]]()
        self.spelling = Spelling(said.same or {}, notices, self.queries)
        self.scale, height = Scale(body.lexicon, table.own, notices), len(body.rows)
        rows = Axis(
            body.rows.tolist(),
            list(draft.row_roles) or ["rating"] * height,
            list(draft.row_labels) or [""] * height,
        )
        columns = Axis(body.columns.tolist(), list(reading.roles), list(table.labels))
        self.plan = Plan(reading.layout, rows, columns, reading.agents_in)
        if reading.layout == "grid":
            self._name_a_grid()
        elif reading.layout == "personal":
            self.works = name_works(table, rows, columns, file_name, notices)
        else:
            self._name_the_lines()
        rated = [] if reading.having(*LISTS) else reading.having("rating")
        rated = rated if reading.layout in ("grid", "blocks") else rated[:1]
        self._propose_ratings(body.codes[np.ix_(rows.having("rating"), rated)], rated)
        self._propose_details(columns, body.codes.T, rows)
        self._propose_details(rows, body.codes, columns)
        if unmet := [name for name in self.spelling.same if name not in self.spelling.met]:
            notices.append(f"No cell names {quoted(unmet)}, so nothing was merged with it.")

    def revise(self, values: Floats) -> bool:
        """Whether the values that the plan gave call for another plan, or another notice."""
        if self.said.ranks is not None or self.plan.ranks or self.table.own:
            return False
        if self.reading.layout == "personal" or not self.scale.may_be_ranks:
            return False
        ranks, query = are_ranks(values, self.scale.texts, self.reading.question, self.table.title)
        self.plan = replace(self.plan, ranks=ranks)
        if query:
            self.queries.append(query)
            self.notices.append(
                "The numbers look like ranks, but were read as ratings, where more is better. "
                "If 1 is the best, say that they are ranks."
            )
        return bool(ranks or query)

    def _name_a_grid(self) -> None:
        rows, columns, body = self.plan.rows, self.plan.columns, self.table.body
        if lists := self.reading.having(*LISTS):
            role, axis, slots = columns.roles[lists[0]], columns, lists
            places = [place_of(self.table.labels[at]) for at in lists]
            if self.reading.agents_in == "rows" and sorted(places) == [*range(1, len(lists) + 1)]:
                lists = [at for _, at in sorted(zip(places, lists, strict=True))]
                for slot, at in zip(slots, lists, strict=True):  # the headings give the order
                    columns.numbers[slot] = int(body.columns[at])
            part = body.part(rows.having("rating"), lists)
            cells = {self.table.keys[at]: part.column_texts(n) for n, at in enumerate(lists)}
            if self.reading.agents_in == "columns":  # each person's list runs down her column
                columns.roles[:] = ["rating" if held in LISTS else held for held in columns.roles]
                axis, slots = rows, rows.having("rating")
                cells = {f"row {number}": part.row_texts(n) for n, number in enumerate(part.rows)}
            named = options_named(cells, role == "ranking", self.spelling, self.notices)
            for at, name, meanings in zip(slots, cells, named, strict=True):
                axis.roles[at], axis.names[at], axis.meanings[at] = role, name, meanings
        elif self.reading.agents_in == "rows":
            for at, name in zip(columns.having("rating"), self.reading.options, strict=True):
                columns.names[at] = name

    def _name_the_lines(self) -> None:
        rows, columns, body = self.plan.rows, self.plan.columns, self.table.body
        people, options = columns.having("person"), columns.having("option")
        for at, owner in self.reading.owners.items():
            columns.names[at] = owner
        names = {}
        for at in (*people, *options):
            codes = np.unique(body.codes[:, at]).tolist()
            columns.meanings[at] = tidy = {
                self.texts[code]: tidied(self.texts[code]) for code in codes
            }
            names[at] = [tidy[text] for text in body.column_texts(at)]
        if self.plan.layout == "long" and people and options:
            pairs = zip(names[people[0]], names[options[0]], strict=True)
            headings = columns.names[people[0]], columns.names[options[0]]
            rows.roles[:] = ["ignore" if pair == headings else "rating" for pair in pairs]
            for role, lines in (("option", options), ("person", people)):
                if min(names[at].count("") for at in lines) * 3 > len(rows.roles):
                    self.plan = replace(self.plan, carried=role)
        sides = [options] if self.plan.layout == "blocks" else [[at] for at in options]
        for side in (*([at] for at in people), *sides):
            times = Counter(name for at in side for name in names[at])
            spelled = self.spelling.merged(list(times))
            if people and side == options:
                self.spelling.offer_near(
                    spelled, times, zip(names[people[0]], names[side[0]], strict=True)
                )
            for at in side:
                columns.meanings[at] = {
                    text: spelled[name] for text, name in columns.meanings[at].items()
                }

    def _propose_ratings(self, codes: Codes, rated: list[int]) -> None:
        ratings = self.scale.ratings(codes)
        if self.plan.layout == "personal" and site_of(self.table):  # they write 0 for not rated
            ratings = {text: worth or None for text, worth in ratings.items()}
        if self.plan.layout == "long" and rated:
            ratings |= self._unrated_by_label(rated[0])
        ranks = bool(rated) and (self.scale.has_places or bool(self.said.ranks))
        self.plan = replace(self.plan, ratings=ratings, out_of=self.scale.out_of, ranks=ranks)

    def _unrated_by_label(self, rating: int) -> dict[str, None]:
        """The codes that the next column spells out as "not seen"."""
        lexicon, codes = self.table.body.lexicon, self.table.body.codes[:, rating : rating + 2]
        if self.reading.roles[rating + 1 : rating + 2] != ["ignore"]:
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
                meanings = tags_named(
                    label, cells, None if own and self.plan.layout == "grid" else self.spelling
                )
                is_bare = label.casefold() == TAGS.casefold()
                axis.names[line] = (
                    "" if is_bare or not label.strip() else label.removesuffix(TAGS_OF)
                )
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
            if mark := answers.MARKS.get(
                simplified(heading) if word in {"1", *answers.YES} else word
            ):
                marks[self.texts[code]] = "include" if mark == INCLUDE_MARK else "exclude"
            elif word in {"", "0", *answers.NO} or self.table.body.lexicon.unrated[code]:
                marks[self.texts[code]] = None
        return marks
