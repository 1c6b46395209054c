// The sliders and the readout beside the picture. Their words come with the page, in the reader's language.

import { outputDeg, solve } from "./kinematics.js";

const PLOT = { width: 360, middle: 30, swing: 24 }; // in the units of the plot's viewBox
const LEAST_SWING = 0.02; // of the speed ratio that fills the plot, so that a nearly even output looks it
const MM_PER_INCH = 25.4;

function written(number, least, most = least) {
  const digits = { minimumFractionDigits: least, maximumFractionDigits: most, useGrouping: false };
  return number.toLocaleString(document.documentElement.lang, digits);
}

const withinTurn = (deg) => ((Math.round(deg * 10) + 3600) % 3600) / 10;

export class Controls {
  constructor(panel) {
    this.panel = panel;
    this.fit = {};
  }

  // The element that the template marks with data-is.
  the(name) {
    return this.panel.querySelector(`[data-is="${name}"]`);
  }

  // Offer what this model can do, and start from the pose in which it was asked for.
  offer({ facts = {}, straight, mostDeg = 0 }) {
    const { form, notes = [], travel_mm = 0, angle_deg = 0, extension_mm = 0, arrangement } = facts;
    const offered = { turns: straight, bends: mostDeg, slides: travel_mm, [form]: true };
    for (const element of this.panel.querySelectorAll("[data-if]")) element.hidden = !offered[element.dataset.if];
    if (!form) return;
    this.facts = facts;
    this.fit = { angle_deg, extension_mm, arrangement };
    this.limits = { angle_deg: mostDeg, extension_mm: travel_mm };
    // A slider stops only at whole steps, so its last one stands for a limit that lies between two.
    for (const [name, limit] of Object.entries(this.limits)) Object.assign(this.the(name), { max: Math.ceil(limit), value: this.fit[name] });
    this.the("unrated").hidden = facts.largest_angle_deg !== null;
    this.the("notes").replaceChildren(...notes.map((note) => Object.assign(document.createElement("li"), { textContent: note })));
  }

  // Call back when the reader changes how the part is fitted.
  onFit(changed) {
    for (const slider of this.panel.querySelectorAll("[data-is=angle_deg], [data-is=extension_mm]")) {
      slider.addEventListener("input", () => {
        this.fit[slider.dataset.is] = Math.min(slider.valueAsNumber, this.limits[slider.dataset.is]);
        changed();
      });
    }
    for (const button of this.panel.querySelectorAll("[data-arrangement]")) {
      button.addEventListener("click", () => {
        this.fit.arrangement = button.dataset.arrangement;
        changed();
      });
    }
  }

  showFit() {
    if (!this.facts) return;
    const { angle_deg, extension_mm, arrangement } = this.fit;
    const inches = "inches" in this.panel.dataset;
    this.#label("angle_deg", `${written(angle_deg, 0, 2)}°`);
    this.#label("extension_mm", inches ? `${written(extension_mm / MM_PER_INCH, 2)} in` : `${written(extension_mm, 0, 2)} mm`);
    for (const button of this.panel.querySelectorAll("[data-arrangement]")) button.ariaPressed = button.dataset.arrangement === arrangement;
    const overlap = this.the("overlap");
    const warning = angle_deg > this.facts.clear_angle_deg ? overlap.dataset.says : "";
    if (overlap.textContent !== warning) overlap.textContent = warning;

    const step = new URL(this.the("step").href);
    const asked = { angle_deg, extension_mm, arrangement: this.facts.form === "shaft" && arrangement };
    for (const [name, value] of Object.entries(asked)) {
      if (value) step.searchParams.set(name, value);
      else step.searchParams.delete(name);
    }
    this.the("step").href = step;
  }

  // Plot the speed ratio over one turn.
  showSwing(chain) {
    const ratios = Array.from({ length: PLOT.width + 1 }, (_, deg) => solve(chain, deg).ratio);
    const [least, most] = [Math.min(...ratios), Math.max(...ratios)];
    this.plotted = (ratio) => PLOT.middle - (PLOT.swing * (ratio - 1)) / Math.max(most - 1, LEAST_SWING);
    this.the("curve").setAttribute("points", ratios.map((ratio, deg) => `${deg},${this.plotted(ratio).toFixed(2)}`).join(" "));
    this.the("least").textContent = written(least, 3);
    this.the("most").textContent = written(most, 3);
    const isEven = written(least, 3) === written(most, 3);
    [this.the("even").hidden, this.the("uneven").hidden] = [!isEven, isEven];
  }

  showTurn(chain, turnDeg) {
    const { ratio } = solve(chain, turnDeg);
    this.the("turn").value = turnDeg;
    this.the("turn").ariaValueText = `${written(turnDeg, 0)}°`;
    this.the("input").textContent = `${written(withinTurn(turnDeg), 1)}°`;
    this.the("output").textContent = `${written(withinTurn(outputDeg(chain, turnDeg)), 1)}°`;
    this.the("ratio").textContent = written(ratio, 3);
    this.the("now").setAttribute("transform", `translate(${turnDeg} ${this.plotted(ratio)})`);
  }

  #label(name, text) {
    this.the(name).ariaValueText = this.the(`${name}-text`).textContent = text;
  }
}
