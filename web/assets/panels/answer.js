/** @import { Model } from "../data/model.js" */
/** @import { Finding, Revision } from "../data/types.js" */
import { plural } from "../data/format.js";
import { button, element, fill, h, messageOf } from "./dom.js";
import { icon } from "./icons.js";

/** The icon and colour of each verdict as repaired. */
const SIGNS = { stands: ["passed", "added"], moves: ["error", "error"], unsupported: ["error", "error"], unknown: ["warning", "warning"], none: ["info", "info"] };

/** Gives the verdict, how much is left for an engineer, and the way to have the rest mended. @param {Model} model */
export function showAnswer(model) {
  const { findings, revision } = model;
  element("answer").hidden = !findings;
  if (!findings) return;
  const [glyph, colour] = SIGNS[revision.verdict.asRepaired];
  const repairable = findings.list.filter((finding) => finding.repairable).length;
  const joined = revision.repairs?.joinsParts ?? 0;
  const left = engineersShare(revision, findings.list, repairable);
  fill(element("answer"), icon(glyph, colour), h("div", {},
    h("p", { id: "verdict" }, findings.answer),
    left && h("p", { id: "engineers-share" }, left),
    repairable > 0 && h("p", "mends", `Repair mends ${plural(repairable, "finding")}.`,
      joined > 0 && ` In ${plural(joined, "place")} it joins parts that each stand alone.`),
    repairable > 0 && wayToRepair(model)));
}

/** @param {Revision} revision @param {Finding[]} findings @param {number} repairable */
function engineersShare({ repairs }, findings, repairable) {
  const counts = ["error", "warning"].map((noun) => ({ noun, count: findings.filter((each) => each.severity === noun && !each.repairable).length }));
  const total = counts[0].count + counts[1].count;
  if (total === 0) return repairable > 0 && "No finding needs an engineer.";
  if (!repairs) return "An earlier release stored this revision, so what repair would mend is not told apart. Load its file again for that.";
  return `${counts.filter(({ count }) => count > 0).map(({ noun, count }) => plural(count, noun)).join(" and ")} ${total === 1 ? "needs" : "need"} an engineer.`;
}

/** @param {Model} model */
function wayToRepair({ revision, repaired }) {
  const name = `${revision.file.replace(/\.[^.]*(\.gz)?$/, "")}-repaired.ifc`;
  if (!repaired || !revision.hasSource) return h("p", {}, h("code", {}, `loadpath repair ${shellWord(revision.file)} --output ${shellWord(name)}`));
  const failure = h("p", { className: "note", role: "alert" });
  const download = button("", async () => {
    download.disabled = true;
    failure.textContent = "";
    try {
      save(await repaired(), name);
    } catch (error) {
      failure.textContent = messageOf(error);
    }
    download.disabled = false;
  }, "Download the repaired file");
  return h("div", {}, Object.assign(download, { id: "download-repaired" }), failure);
}

/** Quotes a name so that the command can be pasted, whatever the name holds. @param {string} name */
function shellWord(name) {
  return /^[\p{L}\p{N}_@%+=:,./-]+$/u.test(name) ? name : `'${name.replaceAll("'", "'\\''")}'`;
}

/** A plain link to the file could not carry the token. @param {Blob} file @param {string} name */
function save(file, name) {
  const href = URL.createObjectURL(file);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
