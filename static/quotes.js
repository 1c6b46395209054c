// What the list and quote pages add with JavaScript: copy buttons, and saving lines as they are typed.

for (const button of document.querySelectorAll("[data-copies]")) {
  const field = document.getElementById(button.dataset.copies);
  button.addEventListener("click", async () => {
    field.select();
    // Fall back on execCommand, since the clipboard API exists only on HTTPS and localhost.
    await (navigator.clipboard?.writeText(field.value) ?? document.execCommand("copy"));
    button.textContent = button.dataset.done;
  });
}

// Refuse a file that is too large before it is sent. The server's page for a huge one could not keep what was typed.
document.querySelector("[data-most-bytes]")?.addEventListener("change", ({ target }) => {
  const isTooLarge = target.files[0]?.size > Number(target.dataset.mostBytes);
  document.getElementById(`${target.id}_error`).textContent = isTooLarge ? target.dataset.tooLarge : "";
  if (isTooLarge) target.value = "";
});

// A line is stored as it is typed, so that a reload or another page does not lose it.
const list = document.getElementById("list");
const edited = new Set();
let waiting = null;
let saving = null;

async function store(body) {
  const keepalive = body.toString().length < 60000; // browsers send no more than this from a page that is closing
  try {
    const response = await fetch(location.pathname, { method: "POST", body, redirect: "manual", keepalive });
    if (response.status >= 400) throw new Error(response.statusText);
    // A redirect means that all is well. Otherwise the page comes back, with its messages.
    const answer = new DOMParser().parseFromString(await response.text(), "text/html");
    for (const name of body.keys()) {
      const error = document.getElementById(`id_${name}_error`);
      if (error) error.textContent = answer.getElementById(error.id)?.textContent ?? "";
    }
  } catch {
    document.getElementById("request-failed").hidden = false;
  }
}

function save() {
  clearTimeout(waiting);
  waiting = null;
  const fields = [list.elements.csrfmiddlewaretoken, ...[...edited].flatMap((line) => [...line.querySelectorAll("input, textarea")])];
  const body = new URLSearchParams(fields.map((field) => [field.name, field.value]));
  edited.clear();
  const request = (saving ? saving.then(() => store(body)) : store(body)).finally(() => request === saving && (saving = null));
  saving = request;
}

list?.addEventListener("input", (event) => {
  const line = event.target.closest(".list-line");
  if (!line) return;
  line.querySelector(".shown")?.remove(); // from now on this tab's values count, even if typed back to what they were
  edited.add(line);
  clearTimeout(waiting);
  waiting = setTimeout(save, 300);
});
window.addEventListener("beforeunload", () => void (waiting && save()));

// Hold a submit until the save under way has ended. Two requests at once could each store their own list.
list?.addEventListener("submit", (event) => {
  clearTimeout(waiting);
  waiting = null;
  if (!saving) return;
  event.preventDefault();
  saving.then(() => list.requestSubmit(event.submitter));
});
