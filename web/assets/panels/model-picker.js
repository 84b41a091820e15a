/** @import { Place } from "../data/address.js" */
/** @import { Revision } from "../data/types.js" */
import { formatTime } from "../data/format.js";
import { element, setOptions } from "./dom.js";

/**
 * Fills the lists of models and revisions in the top bar.
 * @param {Revision[]} models @param {Revision[]} revisions of the place's model, oldest first
 * @param {Place} place @param {(place: Place) => void} go
 */
export function showPickers(models, revisions, place, go) {
  const [model, revision, compare] = ["model", "revision", "compare"].map((id) => element(id, HTMLSelectElement));
  const newestFirst = revisions.toReversed();
  const others = newestFirst.filter((each) => each.revision !== place.revision);
  setOptions(model, models.map((each) => [each.model, each.model]), place.model ?? "");
  setOptions(revision, newestFirst.map((each) => [String(each.revision), `Revision ${each.revision} · ${formatTime(each.loadedAt)}`]), String(place.revision));
  /** @type {[string, string][]} */
  const comparisons = others.map((each) => [String(each.revision), `Compared with revision ${each.revision}`]);
  setOptions(compare, [["", "Compare…"], ...comparisons], String(place.compare ?? ""));
  model.hidden = models.length === 0;
  revision.hidden = revisions.length === 0;
  compare.hidden = others.length === 0;
  model.onchange = () => go({ model: model.value });
  revision.onchange = () => go({ model: place.model, revision: Number(revision.value) });
  compare.onchange = () => go({ ...place, compare: Number(compare.value) || undefined });
}
