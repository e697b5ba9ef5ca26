// Streamlit's grid holds an edit back for 150 ms, and drops it if the grid is gone by then.
// So a click on a link or a button that closely follows an edit waits until the edit has left.
const WAIT_MS = 400;

function holdClicksAfterEdits() {
  let edited = -Infinity;
  const note = () => {
    if (document.querySelector(".gdg-input")) edited = performance.now();
  };
  const hold = (event) => {
    const target = event.target.closest("a, button");
    if (!event.isTrusted || !target || performance.now() - edited > WAIT_MS) return;
    event.preventDefault();
    event.stopPropagation();
    setTimeout(() => target.click(), WAIT_MS);
  };
  for (const type of ["pointerdown", "keydown"]) window.addEventListener(type, note, true);
  window.addEventListener("click", hold, true);
}
