"""Compiles Typst source to PDF, with no TeX and no network."""

import tempfile

from ..errors import InputError
from ..phrasebook import TemplateFault
from .fonts import font_file, missing_glyphs


def compile_pdf(source: str) -> bytes:
    try:
        import typst
    except ImportError:
        raise InputError("no_typst") from None
    # The machine's own fonts would make the output vary, so they serve only for glyphs that ours lack.
    own_fonts_only = not missing_glyphs(source)
    with tempfile.TemporaryDirectory() as empty:
        compiler = typst.Compiler(
            root=empty, font_paths=[str(font_file("serif").parent)], ignore_system_fonts=own_fonts_only
        )
        try:
            pdf, warnings = compiler.compile_with_warnings(source.encode(), format="pdf", pdf_tags=False)
        except typst.TypstError as fault:
            raise TemplateFault("typst", None, fault.message) from None
    for warning in warnings:
        raise TemplateFault("typst", None, warning.message)
    assert isinstance(pdf, bytes)
    return pdf
