// What a part's page adds with JavaScript. It works without.

for (const button of document.querySelectorAll("[data-prints]")) {
  button.addEventListener("click", () => window.print());
}

// Pointing at a dimension, in the table or in the drawing, lights it in both.
const lettered = document.querySelectorAll(".sheet [data-letter]");
for (const element of lettered) {
  const light = (on) => {
    for (const other of lettered) other.classList.toggle("lit", on && other.dataset.letter === element.dataset.letter);
  };
  element.addEventListener("pointerenter", () => light(true));
  element.addEventListener("pointerleave", () => light(false));
}
