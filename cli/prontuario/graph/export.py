"""Write the graph as Turtle or JSON-LD. The same base gives the same bytes."""

import json
from typing import Any

from rdflib import Graph

SUFFIXES = {".ttl": "turtle", ".jsonld": "json-ld", ".json": "json-ld"}


def exported(graph: Graph, format_name: str) -> bytes:
    if format_name == "turtle":
        return graph.serialize(format="turtle", encoding="utf-8")
    # The context is inside the file, so that no reader has anything to fetch.
    context = {prefix: str(namespace) for prefix, namespace in sorted(graph.namespaces())}
    document = json.loads(graph.serialize(format="json-ld", context=context))
    return json.dumps(_ordered(document), indent=1, sort_keys=True, ensure_ascii=False).encode() + b"\n"


def _ordered(value: Any, keep_order: bool = False) -> Any:
    """In JSON-LD only a `@list` has an order; rdflib writes the other arrays in one that changes from run to run."""
    if isinstance(value, dict):
        return {key: _ordered(inner, key == "@list") for key, inner in value.items()}
    if isinstance(value, list):
        members = [_ordered(member) for member in value]
        return members if keep_order else sorted(members, key=lambda member: json.dumps(member, sort_keys=True))
    return value
