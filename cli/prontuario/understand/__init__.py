"""From a question's words to facts and to the procedures that it is about."""
