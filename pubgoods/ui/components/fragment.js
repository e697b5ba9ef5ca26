// HTML from views/, which has escaped all users' text. st.html would strip its SVG.
export default function ({ parentElement, data, setTriggerValue }) {
  const root = parentElement.querySelector(".root");
  if (root.shown !== data) {
    const buttons = () => [...root.querySelectorAll("button")];
    const focused = buttons().indexOf(document.activeElement);
    const scrolling = () => root.querySelector("[data-keep-scroll]");
    const { scrollLeft = 0, scrollTop = 0 } = scrolling() ?? {};
    const opened = [...root.querySelectorAll("details[id][open]")].map(({ id }) => id);
    root.innerHTML = root.shown = data;
    for (const id of opened) root.querySelector(`#${id}`)?.setAttribute("open", "");
    scrolling()?.scrollTo(scrollLeft, scrollTop);
    buttons()[focused]?.focus({ preventScroll: true });
  }
  root.style.setProperty("--page", "var(--st-background-color)");
  root.onclick = ({ target }) => {
    const button = target.closest("[data-do]");
    if (button) setTriggerValue("action", { do: button.dataset.do, value: +button.dataset.value });
  };
}
