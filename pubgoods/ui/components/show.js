// HTML from views/, which has escaped all users' text, in the place of what `before` showed.
function show(root, html, before) {
  const all = (parent, selector) => [...(parent?.querySelectorAll(selector) ?? [])];
  const focused = all(before, "button").indexOf(document.activeElement);
  const { scrollLeft = 0, scrollTop = 0 } = all(before, "[data-keep-scroll]")[0] ?? {};
  const opened = all(before, "details[id][open]").map(({ id }) => id);
  root.innerHTML = root.shown = html;
  for (const id of opened) root.querySelector(`#${id}`)?.setAttribute("open", "");
  root.querySelector("[data-keep-scroll]")?.scrollTo(scrollLeft, scrollTop);
  all(root, "button")[focused]?.focus({ preventScroll: true });
}

// st.html would strip SVG, so views come as text. Unpacked here, they show in the very frame in
// which Streamlit adds them; a component would show them one frame later.
function unpackViews() {
  const unpack = () => {
    for (const root of [...document.getElementsByClassName("packed")]) {
      show(root, root.textContent, root.parentElement.unpacked);
      Object.assign(root, { className: "root", hidden: false }).parentElement.unpacked = root;
    }
  };
  new MutationObserver(unpack).observe(document.body, { childList: true, subtree: true });
  unpack();
}
