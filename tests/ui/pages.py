"""The pages without a browser."""

import html
import re

from streamlit.testing.v1 import AppTest

from pubgoods.paths import PAGES, SHELL


def open_page(name="decide", work=None, **query):
    app = AppTest.from_file(str(SHELL), default_timeout=120)
    if work:
        app.session_state["workspace"] = work
    if name != "decide":
        app.run().switch_page(str(PAGES / f"{name}.py"))
    app.query_params.update(query)
    return run(app)


def run(step):
    app = step.run()
    assert not app.exception, app.exception[0].stack_trace
    return app


def text(app):
    """The words that the page shows as plain text."""
    bodies = (element.proto.body for element in app.main.get("html"))
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", " ".join(bodies))).split())


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label.startswith(label))


def press(app, label):
    return run(labelled(app.button, label).click())


def set_to(widgets, label, value):
    return run(labelled(widgets, label).set_value(value))
