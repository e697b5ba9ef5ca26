// Every slide is in the page, so a key press asks the server nothing.
const MOVES = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 };
const one = (selector) => document.querySelector(selector);
const remote = `pubgoods:remote:${new URLSearchParams(location.search).get("show")}`;

// The link for her phone brings her secret after the #, where it does not stay.
const brought = location.hash.slice(1);
let place = history.state?.place ?? 0;
let drawn, timer;
let asked = 0;

function secrets() {
  let kept = "";
  try {
    if (/^[0-9a-f]{32}$/.test(brought)) localStorage.setItem(remote, brought);
    kept = `${localStorage.getItem(remote)} ${localStorage.getItem("pubgoods:polls")}`;
  } catch {
    // Without storage, only the link's own secret is known.
  }
  return `${brought} ${kept}`.match(/[0-9a-f]{32}/g)?.join(" ") ?? "";
}

function move(by) {
  const slides = [...document.querySelectorAll(".slide")];
  const hadFocus = document.activeElement.dataset.move;
  place = Math.max(Math.min(place + by, slides.length - 1), 0);
  slides.forEach((slide, number) => (slide.hidden = number !== place));
  if (hadFocus) slides[place].querySelector(`[data-move="${hadFocus}"]`).focus();
  history.replaceState({ place }, "", location.pathname + location.search);
}

function draw(html) {
  const fresh = new DOMParser().parseFromString((drawn = html), "text/html");
  const focused = document.activeElement.dataset.do;
  document.title = fresh.title;
  one("main").replaceWith(fresh.querySelector("main"));
  if (focused) one(`[data-do=${focused}]`)?.focus();
  for (const time of document.querySelectorAll("time"))
    time.textContent = new Date(time.dateTime).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  move(0);
}

async function refresh(action = "") {
  clearTimeout(timer);
  const number = ++asked;
  const body = new URLSearchParams({ do: action, secrets: secrets() });
  // A proxy may answer in the server's place.
  const html = await fetch(location.search, { method: "POST", body, signal: AbortSignal.timeout?.(10000) })
    .then((reply) => reply.headers.has("Pubgoods-State") && reply.text())
    .catch(() => null);
  if (number !== asked) return; // a press has overtaken it
  one("#offline").hidden = Boolean(html);
  if (html && html !== drawn) draw(html);
  timer = setTimeout(refresh, one("#refusal") ? 5000 : one("[data-working]") ? 300 : 1500);
}

addEventListener("click", ({ target: { dataset } }) => {
  if (dataset.move) move(Number(dataset.move));
  if (dataset.do) refresh(dataset.do);
});
addEventListener("keydown", (event) => {
  const by = event.key === " " && !event.target.matches("button") ? 1 : MOVES[event.key];
  if (!by || event.altKey || event.metaKey || !one(".slide")) return;
  event.preventDefault();
  move(by);
});
move(0);
refresh();
