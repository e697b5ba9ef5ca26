"""/privacy, and the line that tells when a group on a public server would be deleted."""

from datetime import date, timedelta

from babel.dates import format_date
from starlette.requests import Request
from starlette.responses import Response

from pubgoods.model.limits import is_public
from pubgoods.store import upkeep
from pubgoods.views.catalogue import language, tr
from pubgoods.web.rendering import render


async def privacy(request: Request) -> Response:
    return render("privacy", title=tr("Privacy"), days=is_public() and upkeep.KEPT_DAYS)


def expiry() -> str:
    """For a group that is being opened."""
    if not is_public():
        return ""
    day = format_date(date.today() + timedelta(upkeep.KEPT_DAYS), "long", language().locale)
    return tr("If nobody opens this by {day}, it is deleted.", day=day)
