// The entry of the served page: it shows the model that the address names.

/** @import { Place } from "./data/address.js" */
/** @import { Revision } from "./data/types.js" */
import { fragment, readChoice, readPlace, rewrite } from "./data/address.js";
import { Changes } from "./data/changes.js";
import { Client, Problem } from "./data/client.js";
import { Findings } from "./data/findings.js";
import { plural } from "./data/format.js";
import { Model } from "./data/model.js";
import { Scene } from "./data/scene.js";
import { button, element, fill, h, messageOf } from "./panels/dom.js";
import { attachFileDrop } from "./panels/file-drop.js";
import { showPickers } from "./panels/model-picker.js";
import { hideNotice, showNotice, showProgress } from "./panels/notice.js";
import { Workspace } from "./workspace.js";

const client = new Client();
const workspace = new Workspace();
/** @type {Revision[]} */
let models = [];
/** @type {Model | undefined} */
let shown;
/** Ends when the user goes elsewhere, so that a late answer is dropped. */
let visit = new AbortController();

function leave() {
  visit.abort();
  visit = new AbortController();
  return visit.signal;
}

/** @param {Place} place */
function go(place) {
  history.pushState(null, "", fragment(place));
  follow();
}

function follow() {
  const signal = leave();
  open(signal).catch((error) => signal.aborted || fail("The model could not be opened", error, follow));
}

/** @template T @param {AbortSignal} signal @param {Promise<T>} answer */
async function unlessLeft(signal, answer) {
  const value = await answer;
  signal.throwIfAborted();
  return value;
}

/** @param {AbortSignal} signal */
async function open(signal) {
  const place = readPlace();
  const revision = await locate(signal, place);
  if (!revision) return;
  const isShown = shown?.revision.model === revision.model && shown.revision.loadedAt === revision.loadedAt && shown.revision.revision === revision.revision;
  const report = isShown && shown?.findings ? undefined : client.report(revision);
  report?.catch(() => {}); // it is awaited below, once there is a model to show the failure beside
  if (!shown || !isShown) {
    showProgress(`Opening ${revision.model}`, `${plural(revision.counts.members, "member")}, ${plural(revision.counts.walls, "wall")}`);
    const scene = new Scene(await unlessLeft(signal, client.scene(revision)));
    shown = new Model(revision, scene, (id) => client.details(revision, id));
    shown.repaired = () => client.repaired(revision);
    workspace.open(shown);
  }
  const model = shown;
  hideNotice();
  if (model.changes?.diff.from !== `${revision.model}@${place.compare}`) model.changes = null;
  workspace.refresh();
  if (report) await addLater(signal, "Checking the model", async () => (model.findings = new Findings(await report)));
  const { compare } = place;
  if (compare && !model.changes) {
    await addLater(signal, `Comparing with revision ${compare}`, async () =>
      (model.changes = new Changes(await unlessLeft(signal, client.diff(revision, compare)), model.scene)));
  }
}

/** Finds the revision that a place means, or says why there is none. @param {AbortSignal} signal @param {Place} place */
async function locate(signal, place) {
  models = await unlessLeft(signal, client.models());
  const newest = models.toSorted((a, b) => Date.parse(b.loadedAt) - Date.parse(a.loadedAt))[0]?.model;
  const name = place.model ?? (location.hash === "#load" ? undefined : newest);
  const revisions = name !== undefined && models.some(({ model }) => model === name) ? await unlessLeft(signal, client.revisions(name)) : [];
  const revision = place.revision ? revisions.find((each) => each.revision === place.revision) : revisions.at(-1);
  const found = { ...place, model: name, revision: revision?.revision };
  showPickers(models, revisions, found, go);
  const load = button("primary", () => element("file").click(), "Choose a file");
  if (revision) {
    rewrite(found, readChoice());
  } else if (place.model === undefined && models.length > 0) {
    showNotice("Check a model", h("p", {}, "Drop an IFC file anywhere on this page, or pick a stored model at the top."), load);
  } else if (place.model === undefined) {
    showNotice("No models yet", h("p", {}, "Drop an IFC file anywhere on this page, or run ", h("code", {}, "loadpath ingest FILE"), "."), load);
  } else {
    showNotice(revisions.length > 0 ? `${name} has no revision ${place.revision}` : `No model is named ${name}`,
      h("p", {}, "It may have been deleted. Pick another at the top of the page, or load a file."), load);
  }
  return revision;
}

/** Fetches what the model can be looked at without. @param {AbortSignal} signal @param {string} doing @param {() => Promise<unknown>} work */
async function addLater(signal, doing, work) {
  const status = element("pending");
  signal.addEventListener("abort", () => fill(status));
  fill(status, h("div", "state", h("progress", { ariaLabel: doing }), h("p", {}, `${doing}…`)));
  try {
    await unlessLeft(signal, work());
    fill(status);
    workspace.refresh();
  } catch (error) {
    if (signal.aborted || (error instanceof Problem && error.status === 401)) throw error;
    fill(status, h("div", "state", h("p", {}, `${doing} failed: ${messageOf(error)}`), button("", follow, "Try again")));
  }
}

/** @param {string} model @param {File} file */
function upload(model, file) {
  const signal = leave();
  const progress = showProgress(`Loading ${file.name}`, "Sending the file…");
  const sending = client.upload(model, file, (share) => {
    if (share < 1) progress(`Sending the file: ${Math.floor(100 * share)}%`, share);
    else progress("Reading the file and storing its graph…");
  });
  unlessLeft(signal, sending).then(
    (result) => {
      const show = () => go({ model: result.model, revision: result.revision });
      if (result.remark) showNotice(`${file.name} was loaded`, h("p", "cause", result.remark), h("div", "actions", button("primary", show, "Show it")));
      else show();
    },
    (error) => signal.aborted || fail(`${file.name} was not loaded`, error, () => upload(model, file)));
}

/** @param {string} title @param {unknown} error @param {() => void} retry */
function fail(title, error, retry) {
  const status = error instanceof Problem ? error.status : 0;
  if (status === 401) {
    askForToken(client.token ? "That token was not accepted" : "This server needs a token", retry);
    return;
  }
  if (status === 403 && client.token && retry !== follow) {
    askForToken("This token may not load files", retry);
    return;
  }
  const mayPass = status === 0 || status === 429 || status >= 500;
  showNotice(title, h("p", "cause", messageOf(error)), h("div", "actions",
    mayPass ? button("primary", retry, "Try again") : button("primary", () => element("file").click(), "Choose another file"),
    retry !== follow && button("", follow, "Back")));
}

/** @param {string} title @param {() => void} retry */
function askForToken(title, retry) {
  const field = h("input", { id: "token", type: "password", required: true, pattern: "\\s*[!-~]+\\s*", autocomplete: "off", ariaLabel: "Token" });
  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    client.signIn(field.value.trim());
    retry();
  };
  showNotice(title,
    h("p", {}, "Ask whoever runs the server for one. It is kept until this tab is closed."),
    h("form", { className: "actions", onsubmit }, field, h("button", "primary", "Continue"), retry !== follow && button("", follow, "Back")));
}

attachFileDrop(() => models.map(({ model }) => model), upload);
addEventListener("hashchange", follow);
follow();
