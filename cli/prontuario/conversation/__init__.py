"""A conversation: one situation, recomputed as the user adds, corrects and withdraws facts."""
