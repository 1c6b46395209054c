// Moves the camera by mouse, touch, keys and buttons.

const DEG_PER_PIXEL = 0.45;
const [STEP_DEG, STEP_ZOOM, STEP_MOVE] = [15, 1.3, 0.2];
const WAYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ZOOMS = { "+": STEP_ZOOM, "=": STEP_ZOOM, "-": 1 / STEP_ZOOM };

export function followGestures(canvas, buttons, camera, redraw) {
  const aspect = () => canvas.clientWidth / canvas.clientHeight;

  // A place on the screen, in half heights of the canvas from its middle.
  function inView([x, y]) {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    return [(2 * (x - left) - width) / height, (height - 2 * (y - top)) / height];
  }

  function drag(from, to) {
    const [before, after] = [inView(from), inView(to)];
    camera.move(after[0] - before[0], after[1] - before[1], aspect());
  }

  // Do what a key stands for. Returns false if it stands for nothing.
  function press(key, isShifted) {
    const [right, down] = WAYS[key] ?? [];
    if (key in WAYS && isShifted) camera.move(right * STEP_MOVE, -down * STEP_MOVE, aspect());
    else if (key in WAYS) camera.turn(right * STEP_DEG, down * STEP_DEG);
    else if (key in ZOOMS) camera.magnify(ZOOMS[key], [0, 0], aspect());
    else if (key === "0" || key === "Home") camera.reset();
    else return false;
    redraw();
    return true;
  }

  for (const button of buttons) button.addEventListener("click", () => press(button.dataset.key));
  canvas.addEventListener("dblclick", () => press("0"));
  canvas.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey || event.altKey) && press(event.key, event.shiftKey)) event.preventDefault();
  });

  // At either end of the zoom, the wheel scrolls the page again.
  canvas.addEventListener("wheel", (event) => {
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    const factor = Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)); // a touchpad's pinch comes with Ctrl, in small steps
    if (!camera.magnify(factor, inView([event.clientX, event.clientY]), aspect())) return;
    event.preventDefault();
    redraw();
  }, { passive: false });

  const pointers = new Map();
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button === 2) return; // the menu, which can save the picture
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.clientX, event.clientY]);
  });
  for (const name of ["pointerup", "pointercancel"]) canvas.addEventListener(name, (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), [event.clientX, event.clientY]];
    if (!from) return;
    const other = [...pointers.values()].find((one) => one !== from);
    pointers.set(event.pointerId, to);
    if (other) {
      const middle = (one) => one.map((part, n) => (part + other[n]) / 2);
      const gap = (one) => Math.max(Math.hypot(one[0] - other[0], one[1] - other[1]), 1);
      drag(middle(from), middle(to));
      camera.magnify(gap(to) / gap(from), inView(middle(to)), aspect());
    } else if (event.shiftKey || event.buttons & 4) {
      drag(from, to);
    } else {
      camera.turn((to[0] - from[0]) * DEG_PER_PIXEL, (to[1] - from[1]) * DEG_PER_PIXEL);
    }
    redraw();
  });
  // One finger may scroll the page up and down, as the style sheet allows. Two belong to the model.
  canvas.addEventListener("touchmove", (event) => event.touches.length > 1 && event.cancelable && event.preventDefault(), { passive: false });
}
