"""From a file's bytes, or pasted cells, to sheets of text."""

import re
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from scheduler.sheets import limits
from scheduler.sheets.files.delimited import read_delimited
from scheduler.sheets.files.encodings import decode
from scheduler.sheets.files.markup import is_markup, read_markup
from scheduler.sheets.files.workbooks import read_compound_file, read_package
from scheduler.sheets.readings import Book, SheetError

_OTHER_TYPES = {
    rb"\s*%PDF": gettext_lazy("a PDF"),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF|....ftyp": gettext_lazy("a picture"),
    rb"{\\rtf": gettext_lazy("a text document"),
    rb"\x1f\x8b|Rar!\x1a|7z\xbc\xaf": gettext_lazy("an archive"),
    rb"MIME-Version:": gettext_lazy("a web archive"),
}
_BINARY = re.compile("[\x00-\x08\x0e-\x19]")


def open_file(data: bytes, name: str, encoding: str = "") -> Book:
    """Raises `SheetError`. The content decides the format, whatever the name ends in."""
    limits.check_size(len(data))
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _filled(replace(read_package(data), name=name))
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        return _filled(replace(read_compound_file(data), name=name))
    for signature, what in _OTHER_TYPES.items():
        if re.match(signature, data, re.DOTALL):
            raise limits.wrong_type(str(what))
    text, used, questions = decode(data, encoding)
    if len(_BINARY.findall(text[:4000].rstrip("\x00"))) > 2:
        raise SheetError(_("This is not a spreadsheet. Give an xlsx, xls, ods or CSV file."))
    return replace(_open(text), name=name, encoding=used, questions=questions)


def open_text(text: str) -> Book:
    """Raises `SheetError`."""
    limits.check_size(len(text))
    return _open(text.encode("utf-8", "replace").decode())


def _open(text: str) -> Book:
    text = text.lstrip("\ufeff")
    if is_markup(text):
        return _filled(Book("", read_markup(text)))
    return _filled(Book("", (read_delimited(text),), text=text))


def _filled(book: Book) -> Book:
    if not any(sheet.rows for sheet in book.sheets):
        raise SheetError(_("This is empty: no cell has anything in it."))
    return book
