import pytest
from streamlit.elements.lib.mutable_popover_container import PopoverContainer


@pytest.fixture(autouse=True)
def open_popovers(monkeypatch):
    """AppTest cannot open a popover, so each shows its content."""
    monkeypatch.setattr(PopoverContainer, "open", property(lambda _: True, lambda *_: None))
