"""A result alone, without its ratings, for a notebook.

`Result` imports each module here only when it is asked, so none loads another's libraries.
"""
