"""All that is said or drawn about a result. Pure functions: no Streamlit, no state.

Start from `Scene(Account(question, result), audience)`, with an audience from `scene`. Then
`page.whole(scene)` is the result as HTML, which needs only `page.STYLE`, and `text.message(scene)`
is the same as plain text. `page.answer` alone is the picks and the headline. The HTML has no
scripts or inline styles, and takes its text colour from the page.
"""
