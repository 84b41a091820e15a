import { element } from "./dom.js";

const KEY = "loadpath.theme";

/** Follows the system's theme until the user picks the other one. @param {() => void} changed */
export function attachTheme(changed) {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const { dataset } = document.documentElement;
  dataset.theme = withStorage(() => localStorage.getItem(KEY)) ?? "";
  system.addEventListener("change", changed);
  element("theme").onclick = () => {
    const other = system.matches ? "light" : "dark";
    dataset.theme = dataset.theme === other ? "" : other;
    withStorage(() => localStorage.setItem(KEY, dataset.theme ?? ""));
    changed();
  };
  changed();
}

/** A browser may refuse storage to a file on disk. @template T @param {() => T} use */
export function withStorage(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}
