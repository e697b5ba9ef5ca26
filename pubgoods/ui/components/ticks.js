// Marks the picks over the table of ratings. As cells, the marks would change the table's data,
// and Streamlit would then drop the edit that is being typed.
const ROW = 35;

export default function ({ data }) {
  const table = document.querySelector(`.st-key-${data.table}`);
  if (!table) return;
  const layer = document.createElement("div");
  layer.className = "pg-ticks";
  layer.ariaHidden = "true";
  const rows = layer.appendChild(document.createElement("div"));
  for (const row of data.rows) rows.appendChild(document.createElement("i")).style.top = `${row * ROW}px`;
  const follow = () => {
    rows.style.translate = `0 ${-(table.querySelector(".dvn-scroller")?.scrollTop ?? 0)}px`;
  };
  table.querySelector(".pg-ticks")?.remove();
  table.append(layer);
  table.addEventListener("scroll", follow, true);
  follow();
  return () => {
    layer.remove();
    table.removeEventListener("scroll", follow, true);
  };
}
