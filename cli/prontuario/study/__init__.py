"""Study sheets, flash cards and the quiz, all drawn from the rule book."""
