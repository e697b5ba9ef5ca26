// A button with data-share opens the phone's share sheet. Where there is none, it copies.
window.sharing ??= addEventListener("click", async ({ target }) => {
  const button = target.closest?.("[data-share]");
  if (!button) return;
  const text = JSON.parse(button.dataset.share);
  if (navigator.share) return navigator.share({ text }).catch(() => {});
  // Plain http has no navigator.clipboard.
  const field = Object.assign(document.createElement("textarea"), { value: text });
  button.after(field);
  field.select();
  if (!document.execCommand("copy")) return; // she can copy it from the field
  field.remove();
  button.focus();
  const label = (button.dataset.label ??= button.textContent);
  button.textContent = button.dataset.copied;
  setTimeout(() => (button.textContent = label), 3000);
}) ?? true;
