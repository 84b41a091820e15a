import { element } from "./dom.js";

/** Keys that work anywhere but in a field or a dialog. @param {Record<string, (() => void) | undefined>} actions by key */
export function attachShortcuts(actions) {
  document.addEventListener("keydown", (event) => {
    const { target, key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || element("workspace").inert || document.querySelector("dialog[open]")) return;
    if (target instanceof HTMLInputElement || target instanceof HTMLSelectElement) {
      if (key === "Escape" && target.value === "") target.blur();
      return;
    }
    const action = actions[key];
    if (!action) return;
    event.preventDefault();
    action();
  });
}
