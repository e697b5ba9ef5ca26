// The page is a working form without this. With it, each tap is saved and changes arrive.
const RETRY_MS = 2000;
const CHECK_MS = 3000;
const TIMEOUT_MS = 10000;
const NO_CONNECTION = "No connection. Your taps are kept on this phone until it is back.";

const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
const page = () => one("main").dataset;

// Taps that the server has not confirmed, by option id. They outlast the page.
let unsent = {};
let sending = null;
let problem = "";
let lastHeard = Date.now();
let savesConfirmed = 0;
let retry;

function fromStorage(name) {
  try {
    return JSON.parse(localStorage.getItem(`pubgoods:${name}`));
  } catch {
    return null;
  }
}

function keepUnsent() {
  try {
    const key = `pubgoods:taps:${page().ballot}`;
    if (waiting()) localStorage.setItem(key, JSON.stringify(unsent));
    else localStorage.removeItem(key);
  } catch {
    // Without storage, taps are still sent again for as long as the page is open.
  }
}

const waiting = () => Object.keys(unsent).length > 0;

async function ask(query, fields) {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), TIMEOUT_MS);
  try {
    const sent = fields && { method: "POST", body: new URLSearchParams(fields) };
    const reply = await fetch(page().address + query, { signal: stop.signal, ...sent });
    // A proxy or a hotel's Wi-Fi may answer in the server's place.
    if (!reply.headers.has("Pubgoods-State")) throw new Error("not our server");
    const text = await reply.text();
    lastHeard = Date.now();
    return { ok: reply.ok, text, state: reply.headers.get("Pubgoods-State") };
  } finally {
    clearTimeout(timer);
  }
}

// One request at a time, so that a later tap cannot be overtaken by an earlier one.
function send() {
  sending ??= sendAll().finally(() => (sending = null));
  return sending;
}

async function sendAll() {
  clearTimeout(retry);
  while (waiting() && one("#ballot")) {
    const batch = Object.entries(unsent);
    const { tag, ballot } = page();
    const ratings = Object.fromEntries(batch.map(([id, rating]) => [`o${id}`, rating ?? ""]));
    const reply = await ask("", { do: "tap", as: tag, ...ratings }).catch(() => null);
    if (ballot !== page().ballot) continue;
    problem = reply?.ok ? "" : reply ? `Not saved. ${reply.text}` : NO_CONNECTION;
    if (!problem) {
      for (const [id, rating] of batch) if (unsent[id] === rating) delete unsent[id];
      savesConfirmed += 1;
      keepUnsent();
    }
    showStatus();
    if (reply?.state && (reply.state !== page().state || one("#sealed"))) refresh();
    if (problem) return void (retry = setTimeout(send, RETRY_MS));
  }
}

function showStatus() {
  const status = one("#status");
  if (!status) return;
  const rated = all("#ballot .buttons input:checked").length;
  const state = waiting() ? problem || "Saving…" : rated ? "✓ Saved." : "Each tap is saved.";
  status.textContent = `${state} ${rated} of ${all("#ballot fieldset").length} rated`.trim();
  status.className = waiting() && problem ? "failed" : "";
}

async function refresh() {
  const before = savesConfirmed;
  const reply = await ask(`&as=${page().tag}`).catch(() => null);
  if (before !== savesConfirmed) return refresh(); // it may lack a tap that was saved meanwhile
  if (reply?.state) replacePage(reply.text, true);
}

function replacePage(html, keepTyping) {
  const fresh = new DOMParser().parseFromString(html, "text/html");
  const selectorOf = ({ id }) => `#${id}`;
  const focused = document.activeElement.id;
  const opened = all("details[id][open]").map(selectorOf);
  const typed = keepTyping ? all("[data-typed]").map((f) => [selectorOf(f), f.value, f.checked]) : [];
  const { ballot, kind } = page();
  // A row must not slide from under her finger because something was added above it.
  const anchor = scrollY > 0 && all("fieldset[id]").find((row) => row.getBoundingClientRect().top > 0);
  const anchorTop = anchor && anchor.getBoundingClientRect().top;
  document.title = fresh.title;
  one("main").replaceWith(fresh.querySelector("main"));
  for (const selector of opened) one(selector)?.setAttribute("open", "");
  for (const [selector, value, checked] of typed) {
    const field = one(selector);
    if (field) Object.assign(field, field.type === "radio" ? { checked } : { value });
  }
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  start(ballot === page().ballot ? unsent : null);
  const moved = anchor && document.getElementById(anchor.id);
  if (kind !== page().kind) scrollTo(0, 0);
  else if (moved) scrollBy(0, moved.getBoundingClientRect().top - anchorTop);
}

async function submit(button) {
  const { as, revision, suggestion, cost } = one("#ballot").elements;
  const fields = { do: button.value, as: as.value, revision: revision.value };
  Object.assign(fields, { suggestion: suggestion?.value ?? "", cost: cost?.value ?? "" });
  button.disabled = true;
  await send();
  const reply = waiting() ? null : await ask("", fields).catch(() => null);
  button.disabled = false;
  if (reply?.state) replacePage(reply.text, !reply.ok || !["suggest", "enter"].includes(button.value));
  else if (!waiting()) one("#status").textContent = "That did not get through. Try again.";
}

async function checkForChanges() {
  const due = !document.hidden && page().poll && Date.now() - lastHeard >= CHECK_MS;
  const reply = due && (await ask("&state").catch(() => null));
  if (reply?.state && reply.state !== page().state) await refresh();
  setTimeout(checkForChanges, due ? CHECK_MS : 500);
}

function start(known) {
  unsent = known ?? fromStorage(`taps:${page().ballot}`) ?? {};
  for (const time of all("time")) {
    const parts = { weekday: "short", day: "numeric", month: "short", year: "numeric" };
    const clock = { hour: "numeric", minute: "2-digit", timeZoneName: "short" };
    time.textContent = new Date(time.dateTime).toLocaleString([], { ...parts, ...clock });
  }
  // The page says whether its address is safe to forward, so the two must agree.
  if (page().tag) history.replaceState(null, "", page().address + location.hash);
  offerOldLinks();
  if (waiting()) one("#too-late")?.removeAttribute("hidden");
  if (!one("#ballot")) return;
  for (const [id, rating] of Object.entries(unsent)) {
    const radio = document.getElementById(`o${id}-${rating ?? "none"}`);
    if (radio) radio.checked = true;
    else delete unsent[id];
  }
  showStatus();
  if (waiting() && !problem) send();
}

// Before there were cookies, the browser kept a list of personal links.
function offerOldLinks() {
  const list = one("#carry-on");
  if (!list || list.querySelector("button")) return;
  for (const { link, label } of fromStorage(`ballots:${page().poll}`) ?? []) {
    list.append(Object.assign(document.createElement("a"), { href: link, textContent: label }));
    list.hidden = false;
  }
}

addEventListener("change", ({ target }) => {
  if (target.type !== "radio" || !target.closest("#ballot")) return;
  unsent[target.name.slice(1)] = target.value === "" ? null : Number(target.value);
  keepUnsent();
  showStatus();
  send();
});
addEventListener("submit", (event) => {
  if (event.target.id !== "ballot" || !event.submitter) return;
  event.preventDefault();
  submit(event.submitter);
});
addEventListener("keydown", (event) => {
  // A rating is saved already, and Enter must not send a suggestion that is half typed.
  if (event.key === "Enter" && event.target.matches("#ballot [type=radio]")) event.preventDefault();
});
addEventListener("focusin", ({ target }) => target.readOnly && target.select());
addEventListener("online", send);
// She may have rated on another device meanwhile.
addEventListener("visibilitychange", () => !document.hidden && one("#ballot") && refresh());
document.documentElement.className = "scripted";
start(null);
setTimeout(checkForChanges, CHECK_MS);
