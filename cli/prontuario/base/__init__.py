"""The compiled rule book: where its sources are, how it is cached and how it is read."""
