"""The app's pages in the visitor's language, and the foot of the page, where she can change it."""

from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import urlencode

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from pubgoods.views import catalogue, page
from pubgoods.web import privacy
from pubgoods.web.language import wanted


def of_visitor() -> str:
    """A choice loads the page anew, so this holds for the session."""
    if "language" not in st.session_state:
        chosen = st.query_params.pop("lang", None)
        st.session_state["language"] = wanted(st.context.cookies, st.context.headers, chosen)
    return st.session_state["language"]


@contextmanager
def of_page(code: str) -> Iterator[None]:
    st.session_state["page_language"] = code
    with catalogue.speaking(code):
        yield


def footer() -> None:
    query = st.query_params.to_dict()
    expiry = privacy.expiry() if query.keys() & {"manage", "grid", "look"} else ""
    st.html(page.footer(f"?{urlencode(query)}", expiry))


def _between_runs() -> str | None:
    in_session = get_script_run_ctx(suppress_warning=True)
    return st.session_state.get("page_language") if in_session else None


catalogue.FALLBACKS.append(_between_runs)
