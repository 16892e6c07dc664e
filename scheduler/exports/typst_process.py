"""A script that typesets the JSON on standard input, and writes the PDF.

Typst needs about a megabyte for each nurse, and keeps it over the next several documents. In a
process of its own, all of that is given back. It imports no project code, so that it starts at
once.
"""

import signal
import sys

import typst


def main(template: str, timestamp: str, most_seconds: str, *font_folders: str) -> None:
    # The system then ends it, also inside Typst and after the web server has gone.
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_REAL, float(most_seconds))
    fonts = typst.Fonts(
        include_system_fonts=False, include_embedded_fonts=False, font_paths=list(font_folders)
    )
    pdf = typst.compile(
        template,
        font_paths=fonts,
        sys_inputs={"sheet": sys.stdin.buffer.read().decode()},
        timestamp=int(timestamp),
        # A tag for every cell multiplies the size of the file.
        pdf_tags=False,
    )
    sys.stdout.buffer.write(pdf)


if __name__ == "__main__":
    main(*sys.argv[1:])
