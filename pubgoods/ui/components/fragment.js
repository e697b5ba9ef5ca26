// A view with buttons, whose presses go to the server.
export default function ({ parentElement, data, setTriggerValue }) {
  const root = parentElement.querySelector(".root");
  if (root.shown !== data) show(root, data, root);
  root.onclick = ({ target }) => {
    const button = target.closest("[data-do]");
    if (button) setTriggerValue("action", { do: button.dataset.do, value: +button.dataset.value });
  };
}
