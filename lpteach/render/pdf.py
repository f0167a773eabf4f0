"""Compiles Typst source to PDF, with no TeX and no network."""

import tempfile
from functools import cache
from typing import Any

from ..errors import InputError
from ..phrasebook import TemplateFault
from .fonts import font_file, missing_glyphs


@cache
def _compiler(own_fonts_only: bool) -> tuple[Any, Any]:
    """The compiler, and the empty folder that is all it may read, which lasts as long as it does."""
    try:
        import typst
    except ImportError:
        raise InputError("no_typst") from None
    empty = tempfile.TemporaryDirectory()
    fonts = [str(font_file("serif").parent)]
    return typst.Compiler(root=empty.name, font_paths=fonts, ignore_system_fonts=own_fonts_only), empty


def compile_pdf(source: str) -> bytes:
    # The machine's own fonts would make the output vary, so they serve only for glyphs that ours lack.
    compiler, _ = _compiler(not missing_glyphs(source))
    try:
        pdf, warnings = compiler.compile_with_warnings(source.encode(), format="pdf", pdf_tags=False)
    except RuntimeError as fault:
        raise TemplateFault("typst", None, str(fault)) from None
    for warning in warnings:
        raise TemplateFault("typst", None, warning.message)
    return bytes(pdf)
