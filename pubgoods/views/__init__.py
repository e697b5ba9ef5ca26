"""All that is said or drawn about a result. Pure functions: no Streamlit, no state.

Start from `Viewpoint(Explanation(question, result), audience)`. `page` gives its parts as HTML,
which needs only `page.STYLE`, has no inline styles, and takes its text colour from the page. `text`
gives them as plain text.
"""
