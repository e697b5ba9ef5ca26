"""Polls and saved grids in one SQLite file. Every function takes a secret and checks it."""
