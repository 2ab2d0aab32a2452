"""The base as one RDF graph, for other tools: exporting it and querying it."""
