"""The Streamlit side: the only part of the package that imports Streamlit."""
