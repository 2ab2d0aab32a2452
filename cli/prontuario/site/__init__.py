"""The user's own station: its standing facts, neighbours, crossings and local instructions."""
