// The entry of the one-file report, whose data is in the page: gzip in base64, which no name can break out of.

/** @import { Details, Report, Revision } from "./data/types.js" */
import { Findings } from "./data/findings.js";
import { Model } from "./data/model.js";
import { Scene } from "./data/scene.js";
import { element, h, messageOf } from "./panels/dom.js";
import { showNotice } from "./panels/notice.js";
import { Workspace } from "./workspace.js";

/** @param {HTMLElement} holder */
function unpack(holder) {
  const text = atob(holder.dataset.gzip ?? "");
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

/** @param {number} id @returns {Promise<Details | undefined>} */
async function details(id) {
  const bundles = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-first-id]"));
  const bundle = [...bundles].findLast(({ dataset }) => Number(dataset.firstId) <= id);
  return bundle && (await unpack(bundle).json())[id];
}

async function open() {
  const workspace = new Workspace();
  /** @type {[{ revision: Revision, report: Report, answer: string }, ArrayBuffer]} */
  const [{ revision, report, answer }, block] = await Promise.all([unpack(element("data-report")).json(), unpack(element("data-scene")).arrayBuffer()]);
  const model = new Model(revision, new Scene(block), details);
  model.findings = new Findings({ ...report, answer });
  workspace.open(model);
  addEventListener("hashchange", () => workspace.refresh());
}

open().catch((error) => {
  showNotice("This report could not be opened", h("p", {}, messageOf(error)),
    h("p", {}, "The file may have been cut short or changed on its way, or the browser may be too old. Ask for it again, or try another browser."));
});
