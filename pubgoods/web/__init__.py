"""What is served without Streamlit: the voter's page, its guards, and the addresses in links."""
