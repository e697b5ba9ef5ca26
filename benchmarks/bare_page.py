"""The floor for the app's speed: the same two inputs, one Altair chart, and no work."""

import altair as alt
import pandas as pd
import streamlit as st

k = st.number_input("How many", 0, 99, 5)
chart = st.container()
grid = pd.DataFrame({"Option": list("ABCDE"), "Mum": [2.0, 5, 4, 3, 4]})
edited = st.data_editor(grid, num_rows="dynamic", hide_index=True)
rows = edited.assign(Mum=edited["Mum"] + k)
chart.altair_chart(alt.Chart(rows).mark_bar().encode(x="Mum", y="Option"))
