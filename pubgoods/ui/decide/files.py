"""One file that she has given. `File.read` is the only way by which a page reads her bytes."""

from dataclasses import dataclass, field, replace

from pubgoods.formats import Corrections, Layout, ReadError, Reading, understand
from pubgoods.model import InputError
from pubgoods.ui import visitor


@dataclass
class File:
    data: bytes
    name: str
    corrections: Corrections = field(default_factory=lambda: Corrections(project_names=True))
    earlier: list[Corrections] = field(default_factory=list)
    layout: Layout | None = None
    reading: Reading | None = None
    refusal: str | None = None
    selected: list[str] = field(default_factory=list)  # the columns and rows that she has tapped

    def read(self, of_costs: bool = False) -> None:
        try:
            with visitor.turn_to_work():
                self.reading = understand(
                    self.data, self.name, self.corrections, previews=True, of_costs=of_costs
                )
            self.layout, self.refusal = self.reading.layout, None
        except ReadError as error:
            self.reading, self.layout, self.refusal = None, error.layout, error.cause
        except InputError as error:
            self.reading, self.refusal = None, str(error)
            self.layout = self.layout and replace(self.layout, query=None)
