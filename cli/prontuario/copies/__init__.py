"""The user's own copies of the books: reading, storing, searching and comparing them.

What other modules use:

- `store.passages(cites=None)` gives the imported text by citation, as `records.Passage`: the clean text, sentences,
  references, quantities, modal verbs, official labels, cuts and footnotes. It is empty when nothing is imported.
- `store.editions()` lists what is imported, each `records.Edition` with the notices of its import.
- `importing.read_copies(paths, book)` gives the same passages straight from files, and stores nothing.

    file ─sources, pdf→ text ─tidy, footnotes, numbering (cutting)→ passages ─analysis, references→ store
"""
