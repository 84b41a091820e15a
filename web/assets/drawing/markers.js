/** @import { Band } from "../data/levels.js" */
/** @import { Finding } from "../data/types.js" */
/** @import { Camera } from "./camera.js" */
import { Drawing, Emphasis } from "./drawing.js";
import { Category } from "./palette.js";

/** Badges keep this many pixels apart. */
const SPACING = 14;
/** More badges than this would hide the model that they are about. */
const MOST_BADGES = 60;
/** Beyond this many, dots are small and lie in the model, not over it. */
const MOST_DOTS = 400;

/** The colour of what repair mends. Its dots lie in the model, and get no badges. */
const QUIET = "repairable";

/** Findings in the view: a dot for each, and a badge over it where there is room. Both are owned by the findings. */
export class Markers {
  /** @type {number[]} */
  #marked = [];
  #chosen = -1;
  #findings;

  /** @param {Finding[]} findings gravest first */
  constructor(findings) {
    this.#findings = findings;
    this.dots = new Drawing(findings.length);
    this.badges = new Drawing(findings.length, findings.flatMap(({ location }) => location ?? [0, 0, 0]));
    for (let owner = findings.length - 1; owner >= 0; owner--) {
      const { location, severity } = findings[owner];
      if (!location) continue;
      this.dots.symbol(owner, Category.dot, "dot", this.dots.point(location));
      this.badges.symbol(owner, Category.badge, severity, owner);
    }
  }

  /** @param {Drawing} drawing */
  has(drawing) {
    return drawing === this.dots || drawing === this.badges;
  }

  /** @param {number[]} marked gravest first @param {number} chosen @param {Band | null} band */
  mark(marked, chosen, band) {
    this.#chosen = chosen;
    this.#marked = marked.filter((index) => {
      const z = this.#findings[index].location?.[2];
      return z !== undefined && (!band || (z >= band.low && z <= band.high));
    });
  }

  /** Gives the room in the view to the gravest findings. @param {Camera} camera */
  arrange(camera) {
    const screen = camera.project(this.badges.points);
    const inView = this.#marked.filter((i) => screen[3 * i] >= 0 && screen[3 * i] <= camera.width && screen[3 * i + 1] >= 0 && screen[3 * i + 1] <= camera.height);
    this.dots.styles.fill(0);
    this.badges.styles.fill(0);
    /** @type {number[]} */
    const badged = [];
    let dotted = 0;
    for (const [severity, equals] of Map.groupBy(inView, (index) => (this.#findings[index].repairable ? QUIET : this.#findings[index].severity))) {
      if (severity === QUIET) {
        for (const i of equals) this.dots.style(i, Emphasis.normal, QUIET);
        continue;
      }
      dotted += equals.length;
      // A crowd of mere information must not draw the eye from one error.
      const areSmall = dotted > (severity === "info" ? MOST_BADGES : MOST_DOTS);
      for (const i of equals) {
        this.dots.style(i, areSmall ? Emphasis.normal : Emphasis.lit, severity);
        if (dotted > MOST_BADGES || badged.some((j) => Math.hypot(screen[3 * i] - screen[3 * j], screen[3 * i + 1] - screen[3 * j + 1]) < SPACING)) continue;
        this.badges.style(i, Emphasis.lit, severity);
        badged.push(i);
      }
    }
    if (this.#chosen < 0) return;
    for (const drawing of [this.dots, this.badges]) drawing.style(this.#chosen, Emphasis.chosen, this.#findings[this.#chosen].severity);
  }
}
