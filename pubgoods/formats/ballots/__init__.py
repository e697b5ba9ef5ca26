"""Pabulib and PrefLib files, which fix their own layout."""
