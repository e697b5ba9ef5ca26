"""A file's bytes, from wherever the caller has them."""

import os
from pathlib import Path
from typing import IO, Any

from pubgoods.formats.layout import quoted
from pubgoods.model import InputError
from pubgoods.model.limits import ELSEWHERE, MAX_FILE_BYTES

Source = str | os.PathLike[str] | bytes | IO[Any]


def load(source: Source) -> tuple[bytes, str]:
    """A file's bytes and its name. Little more than the limit is ever read."""
    data: object
    if isinstance(source, bytes | bytearray | memoryview):
        data, name = bytes(source), ""
    elif isinstance(source, str | os.PathLike):
        data, name = _load_path(Path(os.fsdecode(source)))
    elif hasattr(source, "read"):
        name = Path(str(getattr(source, "name", ""))).name
        try:
            data = source.read(MAX_FILE_BYTES + 1)
        except (OSError, ValueError) as error:
            raise InputError(f"The open file cannot be read: {error}.") from None
        data = data.encode("utf-8", "replace") if isinstance(data, str) else data
    else:
        data = None
    if not isinstance(data, bytes):
        raise InputError("Give a file to read: its path, its bytes, or the open file.")
    check_length(data)
    return data, name


def _load_path(path: Path) -> tuple[bytes, str]:
    shown = quoted([str(path)]) if "\n" in str(path) else f"“{path}”"
    try:
        if path.is_dir():
            raise InputError(f"{shown} is a folder, not a file.")
        with path.open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1), path.name
    except FileNotFoundError:
        raise InputError(f"There is no file called {shown}.") from None
    except OSError as error:
        raise InputError(f"{shown} cannot be opened: {error.strerror}.") from None
    except InputError:
        raise
    except ValueError:
        raise InputError(f"{shown} is not the name of a file.") from None


def check_length(data: bytes) -> None:
    if len(data) > MAX_FILE_BYTES:
        raise InputError(
            f"The file is too large; the limit is {MAX_FILE_BYTES // 2**20} MB.{ELSEWHERE}"
        )
