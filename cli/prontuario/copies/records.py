"""What is kept of an imported book. The store writes these by field name, so a new field needs a default."""

import re

from msgspec import Struct

from prontuario.model import Force

CUT = "[…]"
"""Where a copy lacks something: mostly a page's header, sometimes text."""
CALL = re.compile(r" ?\[(\d+)\]")
"""A footnote's call, in a passage's text."""


class Footnote(Struct, frozen=True):
    number: str
    text: str | None
    """None when the copy has the call and lost the note."""
    called: bool = True
    """False when no call was found, and the note is kept with the provision that it is printed in."""


class Reference(Struct, frozen=True):
    """One target of a cross-reference: "commi 17 e 18" gives two."""

    book: str
    """The code of one of our books or, when `outside`, the name as written."""
    target: str
    """The number as in a citation (`7.2`, `7`, `12bis`, `All.1`) or, when `official`, as in a label (`53/1`)."""
    written: str
    items: tuple[str, ...] = ()
    """The letters that it names, without their brackets."""
    official: bool = False
    outside: bool = False


class Quantity(Struct, frozen=True):
    number: float
    unit: str
    """km/h, km, m, cm, mm, h, min, s, ‰, %, kV, Hz, t or °."""
    written: str
    sentence: int
    """Its place in `Passage.sentences`."""


class Modal(Struct, frozen=True):
    force: Force
    """`info` for a duty that is denied: "non occorre"."""
    written: str
    sentence: int


class Passage(Struct, frozen=True):
    """A provision as a copy prints it."""

    cite: str
    text: str
    """A line to each paragraph, with `[…]` at each cut and `[1]` at each footnote's call."""
    footnotes: tuple[Footnote, ...] = ()
    labels: tuple[str, ...] = ()
    """The official labels that open it and its paragraphs, as printed: `49/6ter`, `40/4+All.I/18ter`, `*`."""
    sentences: tuple[str, ...] = ()
    """Those of the text, then those of the footnotes, without cuts, calls and labels."""
    references: tuple[Reference, ...] = ()
    quantities: tuple[Quantity, ...] = ()
    modals: tuple[Modal, ...] = ()

    @property
    def cuts(self) -> int:
        return self.text.count(CUT)

    @property
    def full_text(self) -> str:
        """The text with its footnotes under it."""
        return "\n".join([self.text, *(f"[{note.number}] {note.text}" for note in self.footnotes if note.text)])


class Notice(Struct, frozen=True):
    """Something odd in a copy."""

    kind: str
    """repeated, out-of-order, lost-heading, loose-text, margin, lost-footnote or uncalled-footnote."""
    cite: str
    detail: str = ""


class Copy(Struct, frozen=True):
    """One book as it was read from a file."""

    book: str
    file: str
    passages: tuple[Passage, ...]
    notices: tuple[Notice, ...]


class Edition(Struct, frozen=True):
    """A stored copy. The latest of each book is the `current` one."""

    book: str
    name: str
    file: str
    imported: str
    provisions: int
    current: bool
    notices: tuple[Notice, ...]
