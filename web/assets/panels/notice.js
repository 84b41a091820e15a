/** @import { Child } from "./dom.js" */
import { element, fill, h } from "./dom.js";

/** Covers the workspace with a state: empty, loading, failed or locked. @param {string} title @param {...Child} content */
export function showNotice(title, ...content) {
  fill(element("notice"), h("div", "card", h("h2", {}, title), ...content));
  element("notice").hidden = false;
  element("workspace").inert = true;
  element("notice").querySelector("input")?.focus();
}

/** @param {string} title @param {string} text @returns {(text: string, share?: number) => void} tells how far it is */
export function showProgress(title, text) {
  const [bar, status] = [h("progress", { ariaLabel: title }), h("p", {}, text)];
  showNotice(title, bar, status);
  return (now, share) => {
    status.textContent = now;
    if (share === undefined) bar.removeAttribute("value");
    else bar.value = share;
  };
}

export function hideNotice() {
  element("notice").hidden = true;
  element("workspace").inert = false;
}
