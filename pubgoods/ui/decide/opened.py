"""The files that she has opened, as last read, until she takes them as her ratings."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import Any

from pubgoods.formats import Corrections, Layout, ReadError, Reading, join, understand
from pubgoods.model import InputError, Profile
from pubgoods.settings import Settings
from pubgoods.store.guards import MAX_TITLE
from pubgoods.ui import edits, workspace
from pubgoods.ui.workspace import Workspace


@dataclass
class File:
    data: bytes
    name: str
    corrections: Corrections = field(default_factory=lambda: Corrections(project_names=True))
    earlier: list[Corrections] = field(default_factory=list)
    layout: Layout | None = None
    reading: Reading | None = None
    refusal: str | None = None
    selected: str | None = None  # the column or row whose role is shown

    def read(self) -> None:
        try:
            self.reading = understand(self.data, self.name, self.corrections)
            self.layout, self.refusal = self.reading.layout, None
        except ReadError as error:
            self.reading, self.layout, self.refusal = None, error.layout, error.cause
        except InputError as error:
            self.reading, self.refusal = None, str(error)
            self.layout = self.layout and replace(self.layout, query=None)

    @property
    def settled(self) -> bool:
        return self.reading is not None and self.reading.layout.query is None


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
    agreed: bool = False  # whether she has seen the sheet and said that it is right
    news: str | None = None
    turn: int = 0  # of corrections; it gives the controls new keys

    @property
    def file(self) -> File:
        return self.files[self.at]

    def open(self) -> None:
        """Take clear files at once. Otherwise the working ratings stay, and she is asked."""
        for file in self.files:
            file.read()
        self._join()
        if self.whole and all(file.settled for file in self.files):
            self.take()
        else:
            self.checking = len(self.files) > 1 or self.file.layout is not None
            self.show_next()

    def show_next(self) -> None:
        """Go on to a file that has a question, if this one has none."""
        if self.file.settled:
            waiting = (at for at, file in enumerate(self.files) if not file.settled)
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

    def agree(self) -> None:
        self.agreed = True
        self.take()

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
        workspace.switch_to(work)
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


def _settings(profile: Profile, name: str) -> Settings:
    return Settings(
        title=PurePath(name).stem[:MAX_TITLE] or Settings.title,
        by_budget=profile.budget is not None and profile.costs is not None,
        k=max(min(5, len(profile.goods) // 2), len(profile.include), 1),
        budget=profile.budget,
    )
