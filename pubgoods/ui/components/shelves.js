// Tells the server of the links that remembered.js has kept. A newcomer's browser says nothing.
export default function ({ setTriggerValue }) {
  let entries = [];
  try {
    entries = ["polls", "grids"].flatMap((shelf) => JSON.parse(localStorage.getItem(`pubgoods:${shelf}`)) ?? []);
    entries.sort((first, second) => second.at - first.at);
  } catch {
    return; // Private windows may have no storage.
  }
  if (entries.length) setTriggerValue("links", entries.map(({ link }) => link));
}
