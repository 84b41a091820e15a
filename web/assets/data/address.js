/** @import { Choice } from "./types.js" */

// The address holds its state in the fragment, which a file on disk has too and no server ever sees.

/** @typedef {{ model?: string, revision?: number, compare?: number }} Place */

function fields() {
  const params = new URLSearchParams(location.hash.slice(1));
  /** @type {(name: string) => string | undefined} */
  const text = (name) => params.get(name) || undefined;
  /** @type {(name: string) => number | undefined} */
  const number = (name) => (/^\d{1,15}$/.test(text(name) ?? "") ? Number(text(name)) : undefined);
  return { text, number };
}

/** @returns {Place} */
export function readPlace() {
  const { text, number } = fields();
  return { model: text("model"), revision: number("revision"), compare: number("compare") };
}

/** @returns {Choice} */
export function readChoice() {
  const { text, number } = fields();
  const show = text("show");
  return { finding: text("finding"), change: text("change"), item: number("item"), show: show === "path" || show === "neighbours" ? show : undefined };
}

/** @param {Place & Choice} state @returns {string} */
export function fragment(state) {
  return `#${new URLSearchParams(Object.entries(state).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])))}`;
}

/** Changes the address without a step in the history, which is kept for moves between models. @param {Place} place @param {Choice} choice */
export function rewrite(place, choice) {
  history.replaceState(null, "", fragment({ ...place, ...choice }));
}
