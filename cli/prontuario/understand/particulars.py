"""The values in a question that can fill a formula's blanks: km 12+345, treno 4512, ore 14.30."""

import re
from collections import defaultdict
from collections.abc import Iterable

from prontuario.understand.tokens import fold

_NUMBER_MARK = r"(?:\s*(?:n\.|n°|nr\.?|no\.|numero|number|n\b))?\s*"
_NO_UNIT = r"(?![\d+:]|[.,]\d|\s*(?:km|m\b|metr|meter|minut|min\b|kv|v\b|volt|‰|per\s?mille|t\b|tonn))"
_READERS = {
    "km": re.compile(
        r"\b(\d{1,4}\s?\+\s?\d{3})\b|(?<!\d\s)\b(?:km|chilometro|progressiva)\.?\s*(\d{1,4}(?:[.,]\d{3})?)\b(?![+.,]\d|\s\+)"
    ),
    "time": re.compile(r"\b(?:ore|alle|dalle|at|from)\s+([012]?\d[.:][0-5]\d)\b(?![.,]?\d)|\b([012]?\d:[0-5]\d)\b"),
    "train": re.compile(
        rf"\b(?:treno|tr\.|train|merci|freight|regionale){_NUMBER_MARK}(\d{{1,6}}){_NO_UNIT}"
        rf"|\b(?:il|del|al|col)\s+(\d{{3,5}}){_NO_UNIT}"
    ),
    "track": re.compile(rf"\b(?:binario|bin\.|track|platform){_NUMBER_MARK}(\d{{1,2}}){_NO_UNIT}"),
    "points": re.compile(rf"\b(?:deviatoio|scambio|points|switch){_NUMBER_MARK}(\d{{1,3}}[ab]?)\b{_NO_UNIT}"),
}
_PLACES = ("km", "track")
_STANDING = re.compile(r"(?:\S+ ){0,5}\b(?:ferm[oai]|fermat[oi]|stopped|standing) (?:\S+ ){0,3}\S+", re.IGNORECASE)
_LEADS = {"origin": r"(?:da|from)", "destination": r"(?:verso|per|diretto a|towards?|bound for)"}


def read_particulars(text: str, stations: Iterable[str] = ()) -> dict[str, list[str]]:
    """The distinct values of each kind, in order. Of places, only the `stations` are known."""
    found: dict[str, dict[str, None]] = defaultdict(dict)
    for station in stations:
        for kind, lead in _LEADS.items():
            if re.search(rf"\b{lead}\s+{re.escape(fold(station))}(?!\w)", fold(text)):
                found[kind][station] = None
    if any(character.isdigit() for character in text):
        for kind, reader in _READERS.items():
            for match in reader.finditer(text.lower()):
                value = match[match.lastindex or 0]
                found[kind][kilometre(value) if kind == "km" else value] = None
    return {kind: list(values) for kind, values in found.items()}


def values_for_blanks(text: str, stations: Iterable[str] = ()) -> dict[str, list[str]]:
    """The particulars, less the place where something stands: a formula's km or track is where it is to go."""
    found = read_particulars(text, stations)
    standing = {kind for clause in _STANDING.findall(text) for kind in read_particulars(clause) if kind in _PLACES}
    return {kind: values for kind, values in found.items() if kind not in standing}


def kilometre(written: str) -> str:
    """A position as the railway writes it: 23,410 and 23.410 are 23+410."""
    return re.sub(r"^0+(?=\d)", "", re.sub(r"\s?[+.,]\s?", "+", written.strip()))
