// What every page adds to htmx. Every page also works without it.

const failure = document.getElementById("request-failed");
for (const name of ["htmx:sendError", "htmx:responseError", "htmx:timeout"]) {
  document.addEventListener(name, (event) => {
    failure.hidden = false;
    event.detail.target?.classList.add("stale");
  });
}

// Abort a form's request when the form is replaced, so that its late answer does not rewrite the address.
document.addEventListener("htmx:beforeSend", ({ detail: { elt, xhr } }) => {
  elt.addEventListener("htmx:beforeCleanupElement", () => xhr.readyState < XMLHttpRequest.DONE && xhr.abort(), { once: true });
});

document.addEventListener("htmx:beforeSwap", (event) => {
  if (event.detail.isError) return;
  failure.hidden = true;
  event.detail.target.classList.remove("stale");
});

// A link marked data-toggles closes what it opened.
document.addEventListener("htmx:beforeRequest", (event) => {
  const { elt: link, target } = event.detail;
  if (!link.hasAttribute("data-toggles")) return;
  const closing = target.hasChildNodes();
  link.setAttribute("aria-expanded", !closing);
  if (closing) {
    event.preventDefault();
    target.replaceChildren();
  }
});

document.addEventListener("htmx:afterSettle", (event) => {
  // Bring each input's ARIA state up to date, since error messages are swapped in without their inputs.
  for (const error of document.querySelectorAll(".error[id$=_error]")) {
    const input = document.getElementById(error.id.replace(/_error$/, ""));
    const described = [error.id, `${input?.id}_understood`, `${input?.id}_helptext`].filter((id) => document.getElementById(id));
    input?.setAttribute("aria-invalid", error.textContent !== "");
    input?.setAttribute("aria-describedby", described.join(" "));
  }
  if (event.target.id !== event.detail.target.id) return; // swapped out of band
  placeFocus(event.target);
  announce(event.target);
});

// Focus

let focusedBeforeSwap = null;
document.addEventListener("htmx:beforeSwap", () => (focusedBeforeSwap = document.activeElement));

// Move the focus after a swap, but only if the swap took it away, so that typing is never interrupted.
function placeFocus(swapped) {
  if (!focusedBeforeSwap || (focusedBeforeSwap.isConnected && focusedBeforeSwap !== document.body)) return;
  const wasTaken = !focusedBeforeSwap.isConnected;
  focusedBeforeSwap = null;
  const heading = swapped.querySelector("[data-focus]");
  const mistake = swapped.querySelector("[aria-invalid=true]");
  if (mistake) {
    mistake.closest("details")?.setAttribute("open", "");
    mistake.focus();
    requestAnimationFrame(() => mistake.scrollIntoView({ block: "nearest" })); // after htmx has scrolled
  } else if (heading) {
    heading.focus();
  } else if (wasTaken && document.activeElement === document.body) {
    // Focus the nearest control, as htmx found no element with the same id.
    const nearest = swapped.closest("form")?.elements[0] ?? swapped.querySelector("[data-spare-focus]") ?? swapped;
    if (nearest.tabIndex < 0) nearest.tabIndex = -1;
    nearest.focus({ preventScroll: true });
  }
}

// Announcements

function announce(swapped) {
  const said = [...swapped.querySelectorAll("[data-announce]")].map((one) => one.textContent.replace(/\s+/g, " ").trim());
  if (said.length) document.getElementById("announcer").textContent = said.map((text) => text.replace(/[^.:?]$/, "$&.")).join(" ");
}

// Search suggestions are plain links. The arrow keys walk them, and Escape or leaving the box closes them.
const suggestions = document.getElementById("suggestions");
if (suggestions) {
  const form = suggestions.closest("form");
  const box = form.elements.q;
  form.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      suggestions.hidden = false;
      const stops = [box, ...suggestions.querySelectorAll("a")];
      stops.at((Math.max(stops.indexOf(event.target), 0) + step) % stops.length).focus();
    } else if (event.key === "Escape" && !suggestions.hidden && suggestions.children.length) {
      event.preventDefault();
      box.focus();
      suggestions.hidden = true;
    } else if (suggestions.contains(event.target) && (event.key.length === 1 || event.key === "Backspace")) {
      box.focus();
    }
  });
  box.addEventListener("input", () => (suggestions.hidden = false));
  for (const name of ["focusin", "pointerdown"]) {
    document.addEventListener(name, (event) => (suggestions.hidden = !form.contains(event.target)));
  }
}

// The language switch follows the address as htmx changes it, and carries over what is typed but not yet in it.

const languages = document.getElementById("languages");
const CARRIED = "cruceta-typed";

function followAddress() {
  for (const link of languages.children) {
    const address = new URL(location.href);
    address.searchParams.set("lang", link.hreflang);
    link.href = address;
  }
}
for (const name of ["htmx:pushedIntoHistory", "htmx:replacedInHistory", "hashchange"]) window.addEventListener(name, followAddress);

const typeable = () => [...document.querySelectorAll("form :is(input, select, textarea)[name]:not([type=hidden], [type=password])")];
const isTick = (field) => ["checkbox", "radio"].includes(field.type);
const keyOf = (field) => (isTick(field) ? `${field.name}=${field.value}` : field.name);
const stateOf = (field) => (isTick(field) ? field.checked : field.value);

function isEdited(field) {
  if (field.options) return field.selectedIndex !== Math.max([...field.options].findIndex((one) => one.defaultSelected), 0);
  return stateOf(field) !== (isTick(field) ? field.defaultChecked : field.defaultValue);
}

languages.addEventListener("click", ({ target: link }) => {
  if (!link.hreflang) return;
  followAddress();
  // Carry over the edited fields, or all of them after a POST, whose values are not in the address.
  const fields = typeable().filter((field) => "posted" in languages.dataset || isEdited(field));
  const states = Object.fromEntries(fields.map((field) => [keyOf(field), stateOf(field)]));
  withStorage((storage) => storage.setItem(CARRIED, JSON.stringify({ address: link.href, states })));
});

document.addEventListener("DOMContentLoaded", () => {
  if (location.hash) followAddress();
  withStorage((storage) => {
    const carried = JSON.parse(storage.getItem(CARRIED));
    storage.removeItem(CARRIED);
    if (carried?.address === location.href) typeable().forEach((field) => retype(field, carried.states[keyOf(field)]));
  });
});

function retype(field, state) {
  if (state === undefined || state === stateOf(field)) return;
  field[isTick(field) ? "checked" : "value"] = state;
  field.closest("details")?.setAttribute("open", "");
  for (const name of ["input", "change"]) field.dispatchEvent(new Event(name, { bubbles: true }));
}

function withStorage(use) {
  try {
    use(sessionStorage);
  } catch (error) {
    if (!(error instanceof DOMException)) throw error; // a browser that blocks cookies also refuses its storage
  }
}

// A link under the pointer loads ahead. The browser drops its copy with the rule, so a click never shows an old page.

const READ_ONLY_PAGES = /^\/($|(catalog|parts|joints|select|driveline|companions|guide|compare|replace|search)\/)/;
const HOVER_MS = 65;
const KEPT_MS = 10000;
let ahead = {};

function mayLoadAhead(link) {
  const query = new URLSearchParams(link.search);
  const isThisPage = link.pathname === location.pathname && link.search === location.search;
  const isPage = link.origin === location.origin && READ_ONLY_PAGES.test(link.pathname) && !query.has("format");
  const choosesUnits = link.closest("#units, .units"); // loading it would remember the choice
  return isPage && !isThisPage && !choosesUnits && !query.has("lang") && !link.matches("[hx-get], [download]");
}

function dropAhead() {
  clearTimeout(ahead.timer);
  ahead.rule?.remove();
  ahead = {};
}

function loadAhead() {
  ahead.rule = Object.assign(document.createElement("script"), { type: "speculationrules" });
  ahead.rule.textContent = JSON.stringify({ prefetch: [{ urls: [ahead.link.href] }] });
  document.head.append(ahead.rule);
  ahead.timer = setTimeout(dropAhead, KEPT_MS);
}

if (HTMLScriptElement.supports?.("speculationrules")) {
  document.addEventListener("pointerover", ({ target, pointerType }) => {
    const link = target.closest("a[href]");
    if (pointerType === "touch" || link === ahead.link || ahead.clicked) return;
    dropAhead();
    if (link && mayLoadAhead(link)) ahead = { link, timer: setTimeout(loadAhead, HOVER_MS) };
  });
  document.addEventListener("click", ({ target }) => {
    if (!ahead.link?.contains(target)) return;
    if (ahead.rule) ahead.clicked = true; // moving on must not cancel the load that the click now waits for
    else dropAhead();
  });
  for (const name of ["blur", "pagehide"]) window.addEventListener(name, dropAhead);
}

// The 3D viewer loads on its first click. Its button goes where there is no WebGL2, which only trying it can show.

document.addEventListener("click", ({ target }) => {
  const host = target.closest("[data-opens-viewer]")?.closest(".viewer");
  const failed = () => (host.querySelector("[role=status]").textContent = host.dataset.failed);
  if (host) import(host.dataset.script).then((viewer) => viewer.toggle(host), failed);
});

const WEBGL_WORKS = "cruceta-webgl";
let webglIsTried = false;

function tryWebgl() {
  if (webglIsTried || !document.querySelector(".viewer")) return;
  webglIsTried = true;
  let works = false;
  withStorage((storage) => (works = storage.getItem(WEBGL_WORKS)));
  if (works) return;
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  if (context) withStorage((storage) => storage.setItem(WEBGL_WORKS, "yes"));
  else document.documentElement.classList.add("no-webgl");
}
for (const name of ["load", "htmx:afterSettle"]) window.addEventListener(name, () => (window.requestIdleCallback ?? setTimeout)(tryWebgl));
