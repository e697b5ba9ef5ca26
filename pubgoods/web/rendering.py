"""Templates to responses. A page is one request: its style and script are inside it."""

from base64 import b64encode
from functools import lru_cache
from hashlib import sha256
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlsplit

import jinja2
from markupsafe import Markup
from starlette.responses import HTMLResponse

from pubgoods.model.errors import counted
from pubgoods.store import guards
from pubgoods.views import page
from pubgoods.views.catalogue import tr, tr_plural
from pubgoods.views.words import NOTION_WORDS, shown
from pubgoods.web import terms

_HERE = Path(__file__).parent


def static(name: str) -> str:
    return (_HERE / "static" / name).read_text(encoding="utf-8")


def _hash_source(source: str) -> str:
    return f"'sha256-{b64encode(sha256(source.encode()).digest()).decode()}'"


def headers_for(script: str, style: str) -> dict[str, str]:
    return {
        "Content-Security-Policy": (
            f"default-src 'none'; script-src {_hash_source(script)}; "
            f"style-src {_hash_source(style)}; img-src data:; connect-src 'self'; "
            "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
        ),
        # Under no-referrer, a browser would hide the origin of our own forms too.
        "Referrer-Policy": "strict-origin",
        "X-Content-Type-Options": "nosniff",
        "X-Robots-Tag": "noindex",
        "Cache-Control": "no-store",
    }


_SCRIPT, _STYLE = static("ballot.js") + page.SHARE_SCRIPT, static("ballot.css") + page.STYLE
_ICON = (_HERE.parent / "ui" / "icon.svg").read_text(encoding="utf-8")
HEADERS = headers_for(_SCRIPT, _STYLE)

_templates = jinja2.Environment(
    loader=jinja2.FileSystemLoader(_HERE / "templates"),
    autoescape=True,
    trim_blocks=True,
    auto_reload=False,
    extensions=["jinja2.ext.i18n"],
)
_templates.install_null_translations(newstyle=True)  # type: ignore[attr-defined]
_templates.globals.update(
    script=Markup(_SCRIPT),
    style=Markup(_STYLE),
    icon=f"data:image/svg+xml,{quote(_ICON)}",
    tr=tr,
    tr_plural=tr_plural,
    NOTION_WORDS=NOTION_WORDS,
    limits=guards,
    how_the_rule_works=terms.how_the_rule_works,
    remarks=terms.remarks,
    brief_terms=terms.in_brief,
    privacy=terms.privacy,
)
_templates.filters.update(
    counted=counted,
    host=lambda link: urlsplit(link).hostname,
    moment=terms.moment,
    shown=shown,
)
# Most of a ballot is these rows, and a whole class gets the same few.
_templates.globals["buttons"] = lru_cache(4096)(
    vars(_templates.get_template("parts.html").module)["buttons"]
)


def render(kind: str, status: int = 200, state: str = "", **values: Any) -> HTMLResponse:
    html = _templates.get_template(f"{kind}.html").render(kind=kind, state=state, **values)
    return HTMLResponse(html.encode(errors="replace"), status, {"Pubgoods-State": state})
