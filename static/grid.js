// The staff grid: keyboard movement, paste from a spreadsheet, and growing in place. The form works without it.
(() => {
  const form = document.getElementById("grid-form");
  const grid = document.getElementById("grid");
  const pasteForm = document.getElementById("paste-form");
  const head = grid.tHead.rows[0];
  const body = grid.tBodies[0];
  const takesSpeeds = grid.dataset.kind === "ratings";
  let unsaved = "unsaved" in form.dataset;

  const boxes = (row) => [...row.querySelectorAll("[data-was]")];
  const headingBoxes = () => [...head.querySelectorAll("[name=heading]")];
  const headings = () => [grid.dataset.key, ...headingBoxes().map((box) => box.value.trim())];
  const isOwnHeader = (line) => line[0].replace(/\s*\[.*\]$/, "").toLowerCase() === grid.dataset.key;
  const placeOf = (box) => [box.closest("tr").sectionRowIndex, box.closest("td").cellIndex - 1];

  function mark(box) {
    box.classList.toggle("changed", box.value !== box.dataset.was);
    box.size = Math.min(Math.max(box.value.length + 1, 4), 40);
  }

  function blank(box, number, heading) {
    box.value = box.dataset.was = "";
    for (const name of ["aria-invalid", "title", "data-withdrawn"]) box.removeAttribute(name);
    box.setAttribute("aria-label", grid.dataset.label.replace("{row}", number).replace("{column}", () => heading));
    mark(box);
  }

  function addRow() {
    const index = body.rows.length;
    const row = body.appendChild(body.rows[index - 1].cloneNode(true));
    const number = (row.cells[0].textContent = Number(row.cells[0].textContent) + 1);
    const names = headings();
    boxes(row).forEach((box, column) => {
      box.name = `row${index}`;
      blank(box, number, names[column] || column + 1);
    });
    Object.assign(row.querySelector("[name=remove]"), { value: index, checked: false });
    return row;
  }

  // A pasted speed takes a column that is still blank, or else a new one.
  function addSpeed(speed) {
    const isFree = (box, at) => !box.value && [...body.rows].every((row) => !boxes(row)[at + 1].value);
    if (!headingBoxes().some(isFree)) {
      for (const row of grid.rows) row.lastElementChild.before(row.lastElementChild.previousElementSibling.cloneNode(true));
      for (const row of body.rows) blank(boxes(row).at(-1), row.cells[0].textContent, speed);
      headingBoxes().at(-1).value = "";
    }
    headingBoxes().find(isFree).value = speed;
  }

  function step(event) {
    const { value, selectionStart: start, selectionEnd: end } = event.target;
    const whole = start === 0 && end === value.length;
    if (event.key === "Enter") return [event.shiftKey ? -1 : 1, 0];
    if (event.shiftKey) return null;
    if (event.key === "ArrowDown") return [1, 0];
    if (event.key === "ArrowUp") return [-1, 0];
    if (event.key === "ArrowLeft" && (whole || end === 0)) return [0, -1];
    if (event.key === "ArrowRight" && (whole || start === value.length)) return [0, 1];
    return null;
  }

  body.addEventListener("keydown", (event) => {
    const box = event.target;
    if (!box.matches("[data-was]") || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    if (event.key === "F2") box.setSelectionRange(box.value.length, box.value.length);
    if (event.key === "Escape") {
      box.value = box.dataset.was;
      mark(box);
    }
    const move = step(event);
    if (!move) return;
    event.preventDefault();
    const [row, column] = placeOf(box);
    const grows = event.key === "Enter" && row + move[0] === body.rows.length && boxes(body.rows[row]).some((one) => one.value);
    const line = grows ? addRow() : body.rows[row + move[0]];
    const next = line && boxes(line)[column + move[1]];
    next?.focus();
    next?.select();
  });

  // With a header among what is pasted, each column goes under its own heading.
  function headedColumns(header) {
    const names = header.slice(1).map((name) => (takesSpeeds ? name.replace(/\s*rpm$/i, "") : name));
    if (takesSpeeds) for (const name of names) if (name && !headings().includes(name)) addSpeed(name);
    return [0, ...names.map((name) => (name ? headings().indexOf(name) : -1))];
  }

  function paste(lines, row, column) {
    const isHeaded = isOwnHeader(lines[0]);
    const width = headings().length;
    const columns = isHeaded ? headedColumns(lines.shift()) : null;
    const target = (at) => (columns ? (columns[at] ?? -1) : column + at < width ? column + at : -1);
    if (lines.some((line) => line.some((text, at) => text && target(at) < 0))) return false;
    lines.forEach((line, down) => {
      const cells = boxes(body.rows[row + down] ?? addRow());
      line.forEach((text, at) => {
        const box = cells[target(at)];
        if (!box) return;
        box.value = text;
        mark(box);
      });
    });
    return true;
  }

  // A maker's own headings, pasted into a blank grid, go to the server, which proposes what they mean.
  function hasOtherHeadings([first]) {
    if (!pasteForm || [...body.rows].some((row) => boxes(row).some((box) => box.value))) return false;
    const isNumber = (text) => /^[\d.,/ ]+$/.test(text);
    const isKnown = (name) => (takesSpeeds ? isNumber(name.replace(/rpm$/i, "")) : headings().includes(name));
    if (isOwnHeader(first)) return !first.slice(1).every(isKnown);
    if (first.length === 1) return /\p{L}{4}/u.test(first[0]);
    const hasFigures = first.slice(1).some(isNumber);
    return hasFigures ? /^(\D{3,}|)$/.test(first[0]) : !/\d/.test(first[0]) && first.slice(1).some(Boolean);
  }

  body.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (!event.target.matches("[data-was]") || !/[\t\r\n]/.test(text)) return;
    event.preventDefault();
    const lines = text.replace(/(\r\n|\r|\n)$/, "").split(/\r\n|\r|\n/);
    const cells = lines.map((line) => line.split("\t").map((cell) => cell.trim()));
    if (cells.length > 1 && hasOtherHeadings(cells)) {
      pasteForm.elements._pasted.value = text;
      unsaved = false;
      return pasteForm.submit();
    }
    document.getElementById("paste-fault").hidden = paste(cells, ...placeOf(event.target));
    unsaved = true;
  });

  grid.addEventListener("input", ({ target }) => {
    unsaved = true;
    if (target.matches("[data-was]")) mark(target);
  });

  form.querySelector("[name=_add][value=rows]")?.addEventListener("click", (event) => {
    event.preventDefault();
    boxes(addRow())[0].focus();
  });

  // Send the whole grid as one field, since the server takes only so many.
  form.addEventListener("formdata", ({ formData }) => {
    const names = new Set([...grid.querySelectorAll("[name]")].map((field) => field.name));
    const packed = new URLSearchParams([...formData].filter(([name]) => names.has(name)));
    for (const name of names) formData.delete(name);
    formData.set("packed", packed);
  });

  // Enter in the reason means Save, though the form's first button is Preview.
  form.querySelector(".reason input")?.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    form.requestSubmit(form.elements._save);
  });

  form.addEventListener("submit", () => (unsaved = false));
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
  for (const row of body.rows) boxes(row).forEach(mark);
  for (const element of form.querySelectorAll("[data-scripted]")) element.hidden = false;
})();
