// Filtered tables: lighting a column's dimension, and keeping one's place and ticks while the rows change.

// Lighting

let lit = { sheet: null, letter: "" };

function letterAt(element) {
  const cell = element.closest("td, th");
  const named = cell ? cell.closest("table").rows[0].cells[cell.cellIndex] : element.closest("[data-letter]");
  return named?.dataset.letter ?? "";
}

function light({ target }) {
  const sheet = target.closest?.(".sheet");
  const letter = sheet ? letterAt(target) : "";
  if (sheet === lit.sheet && letter === lit.letter) return;
  lit = { sheet, letter };
  for (const element of document.querySelectorAll(".lit")) element.classList.remove("lit");
  if (!letter) return;
  // Compared here and not in a selector, as a letter may hold any character.
  for (const element of sheet.querySelectorAll("[data-letter]")) {
    element.classList.toggle("lit", element.dataset.letter === letter);
  }
  // Find the drawings that have the letter: one of another hub is in that hub's drawing.
  const figures = [...sheet.querySelectorAll("figure")];
  const showing = figures.filter((figure) => figure.querySelector(".lit"));
  if (showing.length && showing.every((figure) => figure.hidden)) {
    for (const figure of figures) figure.hidden = figure !== showing[0];
  }
}

document.addEventListener("mouseover", light);
document.addEventListener("focusin", light);

// Open the folded list that holds a mark's footnote, which not every browser does by itself.
document.addEventListener("click", ({ target }) => {
  const mark = target.closest("a.mark");
  if (mark) document.getElementById(mark.hash.slice(1)).closest("details").open = true;
});

// Ticks outlive a change of filter: those whose rows are gone stay in the form, unseen.

const MOST_COMPARED = 6;
const ticked = new Set();

function showTicks() {
  const form = document.getElementById("compare");
  const note = document.getElementById("ticked");
  if (!note) return;
  const unlisted = new Set(ticked);
  for (const box of form.querySelectorAll("[name=code]")) {
    if (box.hidden) box.remove();
    else box.checked = unlisted.delete(box.value);
  }
  for (const value of unlisted) {
    form.append(Object.assign(document.createElement("input"), { type: "checkbox", name: "code", value, checked: true, hidden: true }));
  }
  const tooMany = ticked.size > MOST_COMPARED;
  note.dataset.none ??= note.textContent;
  note.textContent = tooMany ? note.dataset.tooMany : [...ticked].join(" · ") || note.dataset.none;
  note.classList.toggle("error", tooMany);
  document.getElementById("untick").hidden = !ticked.size;
}

document.addEventListener("change", ({ target }) => {
  if (!target.matches("#compare [name=code]")) return;
  if (target.checked) ticked.add(target.value);
  else ticked.delete(target.value);
  showTicks();
});

document.addEventListener("click", ({ target }) => {
  if (target.id !== "untick") return;
  ticked.clear();
  showTicks();
  document.querySelector(".compare-bar [type=submit]").focus({ preventScroll: true });
});

// A new listing

let scrolled = [];

document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.target.id !== "listing" || detail.isError) return;
  scrolled = [...detail.target.querySelectorAll(".rows")].map((rows) => [rows.id, rows.scrollLeft]);
  for (const input of document.querySelectorAll("#filters [aria-invalid]")) {
    input.removeAttribute("aria-invalid");
    input.removeAttribute("aria-describedby");
  }
});

// Keep a choice that was made while this answer was on its way. The next answer brings that choice's counts.
document.addEventListener("htmx:oobBeforeSwap", ({ detail }) => {
  if (!detail.target.matches("#filters select")) return;
  detail.shouldSwap = detail.fragment.querySelector("option[selected]").value === detail.target.value;
});

document.addEventListener("htmx:afterSwap", ({ target }) => {
  if (target.id !== "listing") return;
  for (const [id, left] of scrolled) if (left) document.getElementById(id)?.scrollTo({ left });
  showTicks();
});
