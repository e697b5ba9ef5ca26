"""The pages without a browser."""

import html
import json
import re

from streamlit.testing.v1 import AppTest

from pubgoods.explain.explanation import Explanation
from pubgoods.explain.ties import chosen
from pubgoods.paths import PAGES, SHELL
from pubgoods.ui.decide.answer import act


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
    return plain_text(" ".join(markup(app)))


def markup(app):
    for element in app:
        if element.type == "html" and element.proto.body.startswith('<div class="packed"'):
            yield html.unescape(re.sub(r"<[^>]*>", "", element.proto.body))
        elif element.type == "html" and not element.proto.body.startswith("<style"):
            yield element.proto.body
        elif element.type == "bidi_component" and element.proto.component_name == "fragment":
            yield json.loads(element.proto.json)


def plain_text(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())


def upload(app, name, data):
    press(app, "Open a file")
    return run(app.file_uploader[0].set_value([(name, data, "text/csv")]))


def unfold(app, *labels):
    """Open folds whose content is worked out only then."""
    for label in labels:
        app.session_state[f"fold-{label}"] = True
    return run(app)


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label.startswith(label))


def press(app, label):
    return run(labelled(app.button, label).click())


def set_to(widgets, label, value):
    return run(labelled(widgets, label).set_value(value))


def act_on(app, do, value=0):
    """The buttons in the result's HTML are beyond AppTest; the browser tests press them."""
    work = app.session_state["workspace"]
    assert f'data-do="{do}" data-value="{value}"' in "".join(markup(app))
    act(work, Explanation(work.question, chosen(work.question, work.question.solve())), do, value)
    return run(app)
