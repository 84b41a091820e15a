import { element } from "./dom.js";

const TABS = ["findings", "changes", "model"];

/** @param {string} name */
export function openTab(name) {
  for (const tab of TABS) {
    Object.assign(element(`tab-${tab}`), { ariaSelected: String(tab === name), tabIndex: tab === name ? 0 : -1 });
    element(`panel-${tab}`).hidden = tab !== name;
  }
  element("search-box").hidden = name === "model";
}

/** @type {(name: string) => boolean} */
export const isTabOpen = (name) => !element(`panel-${name}`).hidden;

export function attachTabs() {
  for (const tab of TABS) {
    element(`tab-${tab}`).onclick = () => openTab(tab);
    element(`tab-${tab}`).onkeydown = ({ key }) => {
      if (key !== "ArrowLeft" && key !== "ArrowRight") return;
      const shown = TABS.filter((name) => !element(`tab-${name}`).hidden);
      const next = shown[(shown.indexOf(tab) + (key === "ArrowRight" ? 1 : shown.length - 1)) % shown.length];
      openTab(next);
      element(`tab-${next}`).focus();
    };
  }
}
