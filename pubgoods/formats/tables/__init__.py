"""Cells to a profile."""
