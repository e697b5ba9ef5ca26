"""Where the app's files are, in a checkout and in an installed wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_BUNDLED = _PACKAGE / "_app"

APP_ROOT = _BUNDLED if _BUNDLED.is_dir() else _PACKAGE.parent
PAGES = APP_ROOT / "pages"
SAMPLES = APP_ROOT / "sample_data"
SHELL = _PACKAGE / "ui" / "shell.py"
