"""Other editions of a book's text: laid out anew, or printed as a PDF."""

import re
import textwrap

from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas

CUT = "[…]"
MARGIN_NOTES = (("Guasto delle", "barriere"), ("Vedi anche", "comma 12"), ("Obblighi del", "personale"))


def unsplit(text):
    return re.sub(r"(?<=[a-zà-ù])-[ \n]+(?=[a-zà-ù])", "", text)


def rewrapped(text, width):
    """Each block between empty lines or cuts, filled to another width."""
    blocks = re.split(r"\n\s*\n", unsplit(text).replace(CUT, f"\n\n{CUT}\n\n"))
    return "\n\n".join(textwrap.fill(" ".join(block.split()), width, break_on_hyphens=False) for block in blocks)


def restyled(text):
    """Other quotes, dashes and spaces, and an indent."""
    text = text.translate(str.maketrans({"’": "'", "«": '"', "»": '"', "“": '"', "”": '"', "–": "-"}))
    return textwrap.indent(text.replace(", ", ",  ").replace(" di ", "\xa0di "), "   ")


def paginated(text, lines_to_a_page=45):
    lines = text.split("\n")
    pages = (lines[start : start + lines_to_a_page] for start in range(0, len(lines), lines_to_a_page))
    return "".join(
        "\n".join(["Ristampa per uso interno", *page, f"Pagina {number}\n"]) for number, page in enumerate(pages, 1)
    )


def write_pdf(text, path, **options):
    """With a header, a page number, and notes in the outer margin of facing pages."""
    lines = [
        piece
        for line in re.sub("[\uf02d\uf0b7−⎯]", "-", text).expandtabs(1).split("\n")
        for piece in textwrap.wrap(line, 100, break_on_hyphens=False) or [""]
    ]
    canvas = Canvas(str(path), pagesize=A4, **options)
    for number, start in enumerate(range(0, len(lines), 64), 1):
        left, margin = (40, 490) if number % 2 else (120, 30)
        canvas.setFont("Helvetica", 8)
        canvas.drawString(left, 810, f"Ferrovia di prova - Norme di esercizio - foglio {number}")
        canvas.drawCentredString(300, 25, str(number))
        for row, line in enumerate(lines[start : start + 64]):
            canvas.drawString(left, 780 - 11 * row, line)
            if row % 24 < 2:
                canvas.drawString(margin, 780 - 11 * row, MARGIN_NOTES[row // 24][row % 24])
        canvas.showPage()
    canvas.save()
    return path
