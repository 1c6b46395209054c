// Opens and closes the page's one viewer, and carries it across htmx's swaps. site.js loads this on the first click.

import { drivelineModel } from "./driveline.js";
import { partModel } from "./part.js";
import { Viewer } from "./viewer.js";

class Refusal extends Error {}

let open = null; // { host, panel, viewer, loading }
let styles = null;

export async function toggle(host) {
  const wasOpen = open?.host === host;
  close();
  if (wasOpen) return;
  const mine = (open = { host, loading: new AbortController() });
  mark(host, true, host.dataset.loading);
  try {
    const [model] = await Promise.all([modelOf(host, mine.loading.signal), (styles ??= loadStyles(host.dataset.styles))]);
    if (open === mine) start(model);
  } catch (error) {
    if (open === mine) fail(error instanceof Refusal ? error.message : "");
  }
}

function start(model) {
  const panel = (open.panel = document.importNode(open.host.querySelector("template").content.firstElementChild, true));
  open.host.append(panel);
  open.viewer = new Viewer(panel);
  open.viewer.show(model);
  open.viewer.canvas.addEventListener("webglcontextlost", () => open?.panel === panel && fail());
  mark(open.host, true);
  // Leave alone a reader who has moved on while the model was made.
  if (open.host.contains(document.activeElement)) {
    open.viewer.canvas.focus({ preventScroll: true });
    panel.scrollIntoView({ block: "nearest" });
  }
}

function close() {
  if (!open) return;
  open.loading.abort();
  open.viewer?.close();
  open.panel?.remove();
  mark(open.host, false);
  open = null;
}

function fail(message) {
  const { host } = open;
  close();
  mark(host, false, message || host.dataset.failed);
}

function mark(host, isOpen, message = "") {
  host.querySelector("[data-opens-viewer]").ariaExpanded = isOpen;
  host.querySelector("[role=status]").textContent = message;
}

async function modelOf({ dataset }, signal) {
  if (dataset.layout) return drivelineModel(JSON.parse(dataset.layout));
  const response = await fetch(dataset.model, { signal });
  if (!response.ok) throw new Refusal(await reasonOf(response));
  return partModel(await response.arrayBuffer(), Number(dataset.limitDeg) || Infinity);
}

// The site refuses a model with a page that says why. A proxy's own page gives no reason.
async function reasonOf(response) {
  return new DOMParser().parseFromString(await response.text(), "text/html").getElementById("reason")?.textContent ?? "";
}

function loadStyles(href) {
  return new Promise((onload, reject) => {
    const onerror = () => {
      styles = null;
      reject(new Error(href));
    };
    document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href, onload, onerror }));
  });
}

// The viewer follows a driveline's edits, and waits off the page while the layout has a mistake. It stays with a part
// only while the model is the same, as making another costs the server work that nobody has asked for.
document.addEventListener("htmx:afterSwap", () => {
  if (!open || open.host.isConnected) return;
  const host = document.querySelector(".viewer");
  if (!host && open.host.dataset.layout && open.viewer) return;
  if (!host || !open.viewer || host.dataset.model !== open.host.dataset.model) return close();
  open.host = host;
  host.append(open.panel);
  mark(host, true);
  if (host.dataset.layout) open.viewer.show(drivelineModel(JSON.parse(host.dataset.layout)));
  else open.viewer.redraw();
});
