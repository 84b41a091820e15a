/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Makes an element. Strings become text, never markup, which is what keeps names from files harmless.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | Partial<HTMLElementTagNameMap[Tag]>} properties or its class
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), typeof properties === "string" ? { className: properties } : properties);
  fill(made, ...children);
  return made;
}

/** @param {Element} parent @param {...Child} children */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== null && child !== undefined));
}

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [type]
 * @returns {T}
 */
export function element(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof (type ?? HTMLElement))) throw new Error(`The page has no element ${id}.`);
  return /** @type {T} */ (found);
}

/** @param {string} className @param {() => void} onclick @param {...Child} children */
export function button(className, onclick, ...children) {
  return h("button", { type: "button", className, onclick }, ...children);
}

/** @param {HTMLSelectElement} select @param {[value: string, label: string][]} options @param {string} value */
export function setOptions(select, options, value) {
  fill(select, ...options.map(([each, label]) => new Option(label, each)));
  select.value = value;
}

const ROWS_AT_ONCE = 100;

/**
 * A list that makes only its first rows, and more on request.
 * @template T
 * @param {T[]} entries @param {(entry: T) => HTMLElement} row @param {number} first how many to begin with
 */
export function pagedList(entries, row, first = ROWS_AT_ONCE) {
  const list = h("ul", "rows", ...entries.slice(0, first).map(row));
  const more = button("more", () => {
    const rows = entries.slice(list.children.length, list.children.length + ROWS_AT_ONCE).map(row);
    list.append(...rows);
    rows[0].querySelector("button")?.focus();
    update();
  });
  const update = () => {
    const left = entries.length - list.children.length;
    more.hidden = left === 0;
    more.textContent = `Show more (${left.toLocaleString("en")} left)`;
  };
  update();
  return h("div", {}, list, more);
}

/** @type {(error: unknown) => string} */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));
