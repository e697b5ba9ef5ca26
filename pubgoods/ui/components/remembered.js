const MOST = 30;

export default function ({ parentElement, data }) {
  const key = `pubgoods:${data.shelf}`;
  let entries = [];
  try {
    entries = JSON.parse(localStorage.getItem(key)) ?? [];
    entries = entries.filter(({ link }) => link !== data.link && !data.drop.includes(link));
    if (data.link) entries.unshift({ link: data.link, label: data.label, at: Date.now() });
    localStorage.setItem(key, JSON.stringify(entries.slice(0, MOST)));
    if (data.goTo) location.assign(data.goTo);
  } catch {
    // Private windows may have no storage; the links themselves still work.
  }
  const root = parentElement.querySelector(".root");
  root.replaceChildren();
  const others = entries.filter(({ link }) => !location.search || !link.endsWith(location.search));
  if (!data.heading || !others.length) return;

  const add = (parent, tag, properties) =>
    parent.appendChild(Object.assign(document.createElement(tag), properties));
  add(root, "strong", { textContent: data.heading });
  for (const { link, label, at } of others) {
    const anchor = add(root, "a", { href: link });
    add(anchor, "bdi", { textContent: label });
    const when = new Date(at).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    add(anchor, "small", { textContent: when });
  }
}
