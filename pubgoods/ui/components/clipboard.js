// Browsers offer navigator.clipboard only over https or on localhost, and Streamlit's copy buttons
// and its table's paste rely on it. Given only writeText, the table reads the paste event instead.
async function writeText(text) {
  const fill = (event) => {
    event.clipboardData.setData("text/plain", text);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  // Safari copies only when something is selected.
  const held = document.body.appendChild(document.createElement("span"));
  held.textContent = text;
  held.style.cssText = "position:fixed;opacity:0;user-select:text";
  getSelection().selectAllChildren(held);
  window.addEventListener("copy", fill, true);
  const copied = document.execCommand("copy");
  window.removeEventListener("copy", fill, true);
  held.remove();
  if (!copied) throw new Error("The browser refused to copy.");
}

function supplyClipboard() {
  if (!navigator.clipboard) Object.defineProperty(navigator, "clipboard", { value: { writeText } });
}
