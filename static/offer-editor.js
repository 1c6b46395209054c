// The offer's editor: totals follow as staff type, and leaving with unsaved changes asks first.
// The server does the sums, so that what is shown is what will be issued.
{
  const form = document.querySelector(".offer-editor");
  const PAUSE_MS = 120;
  const COUNTS = /^(quantity_|price_|discount_|tax_|currency)/;
  let unsaved = form.hasAttribute("data-unsaved");
  let sending = false;
  let timer, asking;

  const cell = (tag, text) => Object.assign(document.createElement(tag), { textContent: text });

  const show = ({ amounts, totals }) => {
    for (const [key, amount] of Object.entries(amounts)) document.getElementById(`amount_${key}`).value = amount;
    const rows = totals.map(([label, amount]) => {
      const row = document.createElement("div");
      row.append(cell("dt", label), cell("dd", amount));
      return row;
    });
    form.querySelector(".offer-totals").replaceChildren(...rows);
  };

  const addUp = async () => {
    asking?.abort();
    const { signal } = (asking = new AbortController());
    const body = new URLSearchParams(new FormData(form));
    body.set("do", "figures");
    // A new part would bring its own price, which the page does not show until a button is pressed.
    for (const code of form.querySelectorAll("[name^=code_]")) body.set(code.name, code.defaultValue);
    body.delete("new_code");
    try {
      show(await (await fetch(location.pathname, { method: "POST", body, signal })).json());
      form.classList.remove("stale");
    } catch {
      if (!signal.aborted) form.classList.add("stale"); // strike the figures out rather than show wrong ones
    }
  };

  form.addEventListener("input", ({ target }) => {
    unsaved = true;
    sending = false;
    form.querySelector(".unsaved").hidden = false;
    if (!COUNTS.test(target.name)) return;
    clearTimeout(timer);
    timer = setTimeout(addUp, PAUSE_MS);
  });
  form.addEventListener("submit", () => (sending = true));
  addEventListener("pageshow", () => (sending = false));
  addEventListener("beforeunload", (event) => {
    if (unsaved && !sending) event.preventDefault();
  });
}
