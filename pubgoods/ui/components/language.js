// Streamlit's page always says that it is English.
export default function ({ data }) {
  Object.assign(document.documentElement, data);
}
