"""Writing files so that they appear whole or not at all."""

import contextlib
import os
from pathlib import Path

from .errors import InputError, Place


def write_whole(path: Path, content: bytes) -> None:
    partial = path.parent / f".lpteach-{os.getpid()}.partial"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(content)
        partial.replace(path)
    except OSError as fault:
        raise InputError("cannot_write", Place(str(path)), cause=fault.strerror) from None
    finally:
        with contextlib.suppress(OSError):
            partial.unlink()
