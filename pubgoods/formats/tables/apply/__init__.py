"""A plan and cells give a profile, or an error at a cell. It knows no words, and never guesses."""
