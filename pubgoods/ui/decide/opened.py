"""The files that she has opened, as last read, until she takes them as her ratings."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import Any

import numpy as np

from pubgoods.formats import Corrections, Layout, Reading, join
from pubgoods.formats.joining import as_costs, with_costs
from pubgoods.model import InputError, Profile
from pubgoods.model.tags import Labels, as_fields, labels_of
from pubgoods.settings import Settings
from pubgoods.store.guards import MAX_TITLE
from pubgoods.ui import edits, workspace
from pubgoods.ui.decide import fees
from pubgoods.ui.decide.files import File
from pubgoods.ui.workspace import Workspace


@dataclass
class Upload:
    files: list[File]
    work: Workspace  # the ratings over which this is shown
    at: int = 0  # the file on show
    checking: bool = False  # whether the sheet is on show
    whole: Reading | None = None  # all the files, joined
    refusal: str | None = None
    taken: Reading | None = None
    profile: Profile | None = None  # as last taken
    by_hand: bool = False  # whether she has turned from the proposed readings to the sheet
    news: str | None = None
    turn: int = 0  # of corrections; it gives the controls new keys

    @property
    def file(self) -> File:
        return self.files[self.at]

    @property
    def can_be_checked(self) -> bool:
        return len(self.files) > 1 or bool(self.file.layout and self.file.layout.kind != "costs")

    def is_settled(self, file: File) -> bool:
        if file.reading is None:
            return False
        is_costs = len(self.files) > 1 and as_costs(file.reading, self.whole is not None)
        return bool(is_costs) or file.reading.layout.query is None

    def open(self) -> None:
        """Take clear files at once. Otherwise the working ratings stay, and she is asked."""
        self._join()
        if self.whole and all(map(self.is_settled, self.files)):
            self.take()
        else:
            self.checking = self.can_be_checked
            self.show_next()

    def adds_costs(self) -> bool:
        """A list of costs on its own is for the ratings that she is working on."""
        reading = self.file.reading if len(self.files) == 1 else None
        costs = reading and as_costs(reading, beside_ratings=True)
        if not costs or self.work.settings.made_up:
            return False
        if len(with_costs(Reading(self.work.profile, Layout("table")), costs).unmatched) == len(
            costs.profile.goods
        ):
            return False
        fees.add(self.work, costs)
        return True

    def answer(self, changes: Mapping[str, Any]) -> None:
        """Once the last question is answered, the ratings are taken."""
        self.correct(changes)
        self.show_next()
        if self.whole and not self.by_hand and all(map(self.is_settled, self.files)):
            self.take()

    def show_next(self) -> None:
        """Go on to a file that has a question, if this one has none."""
        if self.is_settled(self.file):
            waiting = (at for at, file in enumerate(self.files) if not self.is_settled(file))
            self.at = next(waiting, self.at)

    def correct(self, changes: Mapping[str, Any], **afresh: Any) -> None:
        """`afresh` names the corrections that no longer apply."""
        file = self.file
        corrections = replace(file.corrections, **afresh).plus(changes)
        file.earlier.append(file.corrections)
        self._read_with(corrections)

    def undo(self) -> None:
        if self.file.earlier:
            self._read_with(self.file.earlier.pop())

    def leave_out(self) -> None:
        if len(self.files) > 1:
            del self.files[self.at]
            self.at = 0
            self._join()
            self.show_next()

    def _read_with(self, corrections: Corrections) -> None:
        self.file.corrections = corrections
        self.file.read()
        self._join()

    def _join(self) -> None:
        self.turn += 1
        self.whole, self.refusal = None, None
        for file in self.files:
            if file.refusal:
                self.refusal = f"“{file.name}” was not opened. {file.refusal}"
                return
        try:
            self.whole = join([(file.name, file.reading) for file in self.files if file.reading])
        except InputError as error:
            self.refusal = f"The files were not opened. {error}"

    def take(self) -> None:
        self.checking = False
        if self.whole is None or self.whole is self.taken:
            return
        profile, self.news = edits.changed(self.whole.profile), None
        if self.profile:
            work = self._read_again(self.work, self.profile, profile)
        else:
            name = self.files[0].name if len(self.files) == 1 else ""
            work = Workspace(profile, _settings(profile, name))
            if _is_same_vote(self.work, profile):
                self.work.take_edits()
                work, self.news = (
                    _carried_on(self.work, profile),
                    "Your budget, costs and limits were kept.",
                )
        work.change(
            ranked=self.whole.is_ranked, currency=work.settings.currency or self.whole.currency
        )
        workspace.switch_to(work)
        fees.keep_unmatched(work, self.whole)
        self.taken, self.profile, self.work = self.whole, profile, work

    def _read_again(self, work: Workspace, before: Profile, now: Profile) -> Workspace:
        """Keep her settings and marks. Edited cells cannot follow, so that grid is set aside."""
        edited = work.profile
        carried = now
        for mark, name in ((edits.MUST, "include"), (edits.LEAVE, "exclude")):
            added = set(getattr(edited, name)).difference(getattr(before, name))
            marked = added.intersection(now.goods).union(getattr(carried, name))
            carried = edits.with_mark(carried, mark, marked)
        if now.budget != before.budget:
            work.set(budget=now.budget)
        if edits.same_cells(edited, before):
            work.profile, work.key = carried, workspace.new_key()
            return work
        self.news = "Your edits are not in this reading. They are kept under Open a file."
        return Workspace(carried, work.settings)


def _is_same_vote(work: Workspace, now: Profile) -> bool:
    """Whether it is her sheet again, as with late answers: most people and options are back."""
    sides = (work.profile.agents, now.agents), (work.profile.goods, now.goods)
    return not work.settings.made_up and all(
        len({*old} & {*new}) * 2 > len(old) for old, new in sides
    )


def _carried_on(work: Workspace, now: Profile) -> Workspace:
    """The new ratings, with all that she has added to the old and that the file does not say."""
    before, costs = work.profile, now.costs
    if before.costs is not None:
        known = dict(zip(before.goods, before.costs.tolist(), strict=True))
        earlier = np.array([known.get(good, np.nan) for good in now.goods])
        costs = earlier if costs is None else np.where(np.isnan(costs), earlier, costs)
    added, labels = labels_of(before), labels_of(now)
    unmarked = set(now.goods).difference(now.include, now.exclude)
    profile = edits.changed(
        now,
        costs=costs,
        include={*now.include, *unmarked.intersection(before.include)},
        exclude={*now.exclude, *unmarked.intersection(before.exclude)},
        **as_fields(_with_other_headings(labels[good], added.get(good, ())) for good in now.goods),
    )
    settings = work.settings
    if now.budget is not None and now.budget != before.budget:
        settings = replace(settings, budget=now.budget, by_budget=True)
    return Workspace(profile, replace(settings, tie=()))


def _with_other_headings(labels: Labels, earlier: Labels) -> Labels:
    headings = {heading for heading, _ in labels}
    return (*labels, *(label for label in earlier if label[0] not in headings))


def _settings(profile: Profile, name: str) -> Settings:
    return Settings(
        title=PurePath(name).stem[:MAX_TITLE] or Settings.title,
        by_budget=profile.budget is not None and profile.costs is not None,
        k=max(min(5, len(profile.goods) // 2), len(profile.include), 1),
        budget=profile.budget,
    )
