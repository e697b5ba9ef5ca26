"""The rest of the paper, at classroom sizes. docs/theory.md maps its results to this code."""
