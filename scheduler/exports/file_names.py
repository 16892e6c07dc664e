"""What a download is called."""

from django.utils.text import slugify

from scheduler.exports.parts import PdfPart
from scheduler.exports.printout import Printout, Status

_LONGEST_WORD = 50


def file_name(
    printout: Printout, extension: str = "pdf", *, about: str = "", part: PdfPart | None = None
) -> str:
    """Such as "ward-4-2027-01-04-v3-draft.pdf". Only letters, digits and dashes get in."""
    layout, heading = printout.snapshot.layout, printout.heading
    words = [
        _slug(layout.ward_name) or "roster",
        layout.start.isoformat(),
        _slug(about),
        f"v{heading.number}" if heading.number else "",
        "" if heading.status is Status.PUBLISHED else heading.status.name.lower(),
        f"part-{part.number}-of-{part.of}" if part and part.of > 1 else "",
    ]
    return f"{'-'.join(filter(None, words))}.{extension}"


def _slug(text: str) -> str:
    return slugify(text, allow_unicode=True)[:_LONGEST_WORD]
