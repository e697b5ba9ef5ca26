"""Templates to responses. A page is one request: its style and script are inside it."""

from base64 import b64encode
from functools import lru_cache
from hashlib import sha256
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlsplit

import jinja2
from markupsafe import Markup, escape
from starlette.responses import HTMLResponse, PlainTextResponse, RedirectResponse, Response

from pubgoods.store import guards
from pubgoods.views import page
from pubgoods.views.catalogue import language, tr, tr_plural
from pubgoods.views.words import NOTION_WORDS, isolated, shown
from pubgoods.web import terms

_HERE = Path(__file__).parent
_STATE = "Pubgoods-State"  # a header; an open page is fetched again when it changes


class _Assets:
    """A page's script and style, and the headers that allow no others."""

    def __init__(self, name: str, more_script: str = "", more_style: str = "") -> None:
        self.script = Markup(_read(f"static/{name}.js") + more_script)
        self.style = Markup(_read(f"static/{name}.css") + more_style)
        self.headers = {
            "Content-Security-Policy": (
                f"default-src 'none'; script-src {_hash_source(self.script)}; "
                f"style-src {_hash_source(self.style)}; img-src data:; connect-src 'self'; "
                "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
            ),
            # Under no-referrer, a browser would hide the origin of our own forms too.
            "Referrer-Policy": "strict-origin",
            "X-Content-Type-Options": "nosniff",
            "X-Robots-Tag": "noindex",
            "Cache-Control": "no-store",
        }


def _read(path: str) -> str:
    return (_HERE / path).read_text(encoding="utf-8")


def _hash_source(source: str) -> str:
    return f"'sha256-{b64encode(sha256(source.encode()).digest()).decode()}'"


def tr_html(message: str, **blanks: object) -> Markup:
    """For blanks that hold markup. The translation, and any other blank, is escaped."""
    return escape(language().messages.gettext(message)).format(**blanks)


_FOR_PHONES, _FOR_THE_WALL = _Assets("ballot", page.SHARE_SCRIPT, page.STYLE), _Assets("projector")

_templates = jinja2.Environment(
    loader=jinja2.FileSystemLoader(_HERE / "templates"),
    autoescape=True,
    trim_blocks=True,
    auto_reload=False,
)
_templates.globals.update(
    icon=f"data:image/svg+xml,{quote(_read('../ui/icon.svg'))}",
    language=language,
    footer=lambda address, expiry: Markup(page.footer(address, expiry)),
    tr=tr,
    tr_html=tr_html,
    tr_plural=tr_plural,
    NOTION_WORDS=NOTION_WORDS,
    limits=guards,
    how_the_rule_works=terms.how_the_rule_works,
    remarks=terms.remarks,
    brief_terms=terms.in_brief,
    privacy=terms.privacy,
)
_templates.filters.update(
    host=lambda link: urlsplit(link).hostname,
    moment=terms.moment,
    shown=shown,
    isolated=isolated,
)
# Most of a ballot is these rows, and a whole class gets the same few.
_templates.globals["buttons"] = lru_cache(4096)(
    vars(_templates.get_template("parts.html").module)["buttons"]
)


def render(kind: str, status: int = 200, state: str = "", **values: Any) -> Response:
    assets = _FOR_THE_WALL if kind == "projector" else _FOR_PHONES
    template = _templates.get_template(f"{kind}.html")
    html = template.render(values, kind=kind, state=state, assets=assets)
    return HTMLResponse(html.encode(errors="replace"), status, assets.headers | {_STATE: state})


def text_reply(state: str, text: str = "", status: int = 200) -> Response:
    return PlainTextResponse(text, status, _FOR_PHONES.headers | {_STATE: state})


def redirect_to(address: str) -> Response:
    return RedirectResponse(address, 303, _FOR_PHONES.headers)
