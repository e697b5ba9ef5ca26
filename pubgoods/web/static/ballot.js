// The page is a working form without this. With it, each tap is saved and changes arrive.
const RETRY_MS = 2000;
const CHECK_MS = 3000;
const TIMEOUT_MS = 10000;
const FOCUSABLE = "main :is(a, button, input, select, summary, [tabindex])";
const HANDING_OVER = ["leave", "lock", "remove"];

const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
const page = () => one("main").dataset;
const words = () => one("#words").dataset;
const root = document.documentElement;

// Taps that the server has not confirmed, by option id. They outlast the page.
let unsent = {};
let sending = null;
let problem = "";
let lastHeard = Date.now();
let savesConfirmed = 0;
let retry;
let wayBack;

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
    const headers = { "Accept-Language": root.lang }; // without cookies, nothing else keeps her choice
    const reply = await fetch(page().address + query, { signal: stop.signal, headers, ...sent });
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
    problem = reply?.ok ? "" : reply ? `${words().refused} ${reply.text}` : words().offline;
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
  const state = waiting() ? problem || words().saving : rated ? words().saved : words().blank;
  const text = `${state} ${words().rated.replace("#", rated)}`;
  if (status.textContent !== text) status.textContent = text; // or it would be read out again
  status.className = waiting() && problem ? "failed" : "";
}

async function refresh() {
  // The organiser may have let her in.
  if (one("#asked")) return submitInPlace({ ...typedIn(one("#asked")), do: "join" }, true);
  const before = savesConfirmed;
  const reply = await ask(`&as=${page().tag}`).catch(() => null);
  if (before !== savesConfirmed) return refresh(); // it may lack a tap that was saved meanwhile
  if (reply?.state) replacePage(reply.text, true);
}

// The live region is outside what is replaced, because a new one is not read out.
function announce(text) {
  if (text) one("#spoken").replaceChildren(text);
}

const news = () => all("[data-news]").map((notice) => notice.textContent);

// Returns a function that focuses the same control on the next page, or else what took its place.
function rememberFocus() {
  const mark = (each) =>
    each.id || [each.tagName, each.matches("button") && each.value, each.textContent].join();
  const alike = (wanted) => all(FOCUSABLE).filter((each) => mark(each) === wanted);
  const focused = document.activeElement;
  if (!focused.matches(FOCUSABLE)) return () => {};
  const [wanted, caret] = [mark(focused), [focused.selectionStart, focused.selectionEnd]];
  const place = alike(wanted).indexOf(focused);
  return () => {
    const same = alike(wanted)[place];
    (same ?? one("#thanks") ?? one("#status") ?? one("h1")).focus({ preventScroll: true });
    if (same?.type === "text") same.setSelectionRange(...caret);
  };
}

function replacePage(html, keepTyping) {
  const fresh = new DOMParser().parseFromString(html, "text/html");
  const selectorOf = ({ id }) => `#${id}`;
  const restoreFocus = rememberFocus();
  const oldNews = news();
  const opened = all("details[id][open]").map(selectorOf);
  // A field's data-typed is the value that is stored for it.
  const edited = all("[data-typed]").filter((f) => keepTyping && f.value !== f.dataset.typed);
  const typed = edited.map((field) => [selectorOf(field), field.value]);
  const { ballot, kind } = page();
  // A row must not slide from under her finger because something was added above it.
  const anchor = scrollY > 0 && all("fieldset[id]").find((row) => row.getBoundingClientRect().top > 0);
  const anchorTop = anchor && anchor.getBoundingClientRect().top;
  document.title = fresh.title;
  for (const name of ["lang", "dir"]) root[name] = fresh.documentElement[name];
  one("main").replaceWith(fresh.querySelector("main"));
  for (const selector of opened) one(selector)?.setAttribute("open", "");
  for (const [selector, value] of typed) if (one(selector)) one(selector).value = value;
  if (kind === page().kind) {
    restoreFocus();
    announce(news().filter((text) => !oldNews.includes(text)).join(" "));
  } else {
    one("h1").focus({ preventScroll: true });
    if (page().kind === "result") announce(words().closed);
    else if (kind === "result" && page().poll) announce(words().reopened);
  }
  start(ballot === page().ballot ? unsent : null);
  const moved = anchor && document.getElementById(anchor.id);
  if (kind !== page().kind) scrollTo(0, 0);
  else if (moved) scrollBy(0, moved.getBoundingClientRect().top - anchorTop);
}

// Without the ratings, which travel as taps.
const typedIn = (form) =>
  Object.fromEntries([...new FormData(form)].filter(([name]) => !/^o\d+$/.test(name)));

async function submitInPlace(fields, keepTyping) {
  const reply = await ask("", fields).catch(() => null);
  if (reply?.state) replacePage(reply.text, keepTyping || !reply.ok);
  return Boolean(reply?.state);
}

async function submit(button) {
  if (button.hasAttribute("aria-disabled")) return;
  const fields = { ...typedIn(one("#ballot")), do: button.value };
  button.setAttribute("aria-disabled", "true"); // a disabled button would lose the focus
  await send();
  if (button.value === "lock") forgetOldLinks();
  const keepTyping = !/^(suggest|enter|mend)/.test(button.value);
  const through = !waiting() && (await submitInPlace(fields, keepTyping));
  button.removeAttribute("aria-disabled");
  if (!through && !waiting()) one("#status").textContent = words().failed;
  if (through && HANDING_OVER.includes(button.value)) one("#name[autofocus]")?.focus();
}

// A crowd gets the answer at once, and its whole pages spread out, so that none stands in a queue.
function showPicks(html) {
  one("main").replaceChildren(one("h1"), one("#words"));
  one("main").insertAdjacentHTML("beforeend", html);
  scrollTo(0, 0);
  const spread = one("[data-spread]").dataset.spread;
  return new Promise((resolve) => setTimeout(resolve, Math.random() * spread));
}

async function checkForChanges() {
  const due = !document.hidden && page().poll && Date.now() - lastHeard >= CHECK_MS;
  const reply = due && (await ask(page().kind === "result" ? "&state" : `&state=picks&as=${page().tag}`).catch(() => null));
  if (reply?.ok && reply.text) await showPicks(reply.text);
  if (reply?.state && reply.state !== page().state) await refresh();
  setTimeout(checkForChanges, due ? CHECK_MS : 500);
}

function start(known) {
  unsent = known ?? fromStorage(`taps:${page().ballot}`) ?? {};
  for (const time of all("time")) {
    const parts = { weekday: "short", day: "numeric", month: "short", year: "numeric" };
    const clock = { hour: "numeric", minute: "2-digit", timeZoneName: "short" };
    const locales = [...navigator.languages.filter((tag) => tag.startsWith(root.lang)), root.lang];
    time.textContent = new Date(time.dateTime).toLocaleString(locales, { ...parts, ...clock });
  }
  // The page says whether its address is safe to forward, so the two must agree.
  if (page().tag || (page().address && /[?&]lang=/.test(location.search))) history.replaceState(null, "", page().address + location.hash);
  offerOldLinks();
  offerWayBack();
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

// The organiser's browser keeps her links. Only the server can tell which is this poll's.
async function offerWayBack() {
  const link = one("#organise");
  const secrets = JSON.stringify(fromStorage("polls")).match(/[0-9a-f]{32}/g);
  if (!link || !secrets) return;
  wayBack ??= await ask("", { do: "organiser", secrets: secrets.join(" ") }).then(
    (reply) => (reply.ok ? reply.text : null),
    () => null,
  );
  if (wayBack) Object.assign(link, { href: wayBack, hidden: false });
}

function forgetOldLinks() {
  try {
    localStorage.removeItem(`pubgoods:ballots:${page().poll}`);
  } catch {
    // Without storage, there are none.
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
// Back must not bring up a ballot that has since been locked.
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
// She may have rated on another device meanwhile.
addEventListener("visibilitychange", () => !document.hidden && one("#ballot") && refresh());
root.className = "scripted";
start(null);
setTimeout(checkForChanges, CHECK_MS);
