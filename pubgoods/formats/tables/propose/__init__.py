"""Guesses a plan from the cells, the vocabulary and the corrections. It may be wrong."""
