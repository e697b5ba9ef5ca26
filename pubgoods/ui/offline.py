"""Keeping Streamlit from contacting anyone."""

from streamlit import net_util


def stay_offline() -> None:
    """Streamlit asks an outside service for its address when a foreign origin calls it."""
    for lookup in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, lookup, lambda: None)
