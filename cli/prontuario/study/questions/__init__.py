"""Questions for the self-test and the quiz."""
