// One open viewer: its model, its pose, and when to draw.

import { Camera, sweep } from "./camera.js";
import { Controls } from "./controls.js";
import { Drawing } from "./drawing.js";
import { followGestures } from "./gestures.js";
import { matrices } from "./kinematics.js";

const DEG_PER_SECOND = 72;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

export class Viewer {
  turnDeg = 0;
  isCut = false;
  isRunning = false;
  isOnScreen = true;

  constructor(panel) {
    const controls = (this.controls = new Controls(panel));
    this.canvas = panel.querySelector("canvas");
    this.drawing = new Drawing(this.canvas);
    this.camera = new Camera();

    followGestures(this.canvas, panel.querySelectorAll("[data-key]"), this.camera, () => this.redraw());
    controls.onFit(() => this.#refit());
    controls.the("run").addEventListener("click", () => this.#run(!this.isRunning));
    controls.the("turn").addEventListener("input", ({ target }) => {
      this.turnDeg = target.valueAsNumber;
      this.#run(false);
    });
    controls.the("cut")?.addEventListener("click", ({ target }) => {
      target.ariaPressed = this.isCut = !this.isCut;
      this.redraw();
    });
    reducedMotion.onchange = () => this.#run(false);

    const onScreen = new IntersectionObserver((changes) => {
      this.isOnScreen = changes.at(-1).isIntersecting;
      if (this.isRunning) this.redraw();
    });
    this.observers = [onScreen, new ResizeObserver(() => this.redraw())];
    for (const observer of this.observers) observer.observe(this.canvas);
  }

  show(model) {
    this.model = model;
    this.sweeps = model.pieces.map(sweep);
    this.drawing.load(model.pieces);
    this.controls.offer(model);
    this.#refit();
  }

  close() {
    cancelAnimationFrame(this.frame);
    for (const observer of this.observers) observer.disconnect();
    reducedMotion.onchange = null;
    this.drawing.release();
  }

  // Draw once, however many changes come before the next frame.
  redraw() {
    this.frame ||= requestAnimationFrame((now) => this.#draw(now));
  }

  #refit() {
    const { model, controls } = this;
    this.chain = model.chain(controls.fit);
    // Leave room for the whole travel, so that a shaft is seen to grow.
    const longest = model.chain({ ...controls.fit, extension_mm: model.facts?.travel_mm });
    this.camera.fit(this.sweeps, matrices(model, longest, 0));
    controls.showFit();
    if (this.chain) controls.showSwing(this.chain);
    this.redraw();
  }

  #run(isOn) {
    this.controls.the("run").ariaPressed = this.isRunning = isOn;
    this.redraw();
  }

  #draw(now) {
    this.frame = 0;
    const isMoving = this.isRunning && this.isOnScreen;
    if (isMoving && this.movedAt) this.turnDeg = (this.turnDeg + (DEG_PER_SECOND * (now - this.movedAt)) / 1000) % 360;
    this.movedAt = isMoving ? now : 0;
    if (!this.canvas.clientHeight) return;
    if (this.chain) this.controls.showTurn(this.chain, this.turnDeg);
    this.drawing.draw(this.camera, matrices(this.model, this.chain, this.turnDeg), this.isCut);
    if (isMoving) this.redraw();
  }
}
