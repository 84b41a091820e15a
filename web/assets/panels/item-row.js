/** @import { Scene } from "../data/scene.js" */
/** @import { Item } from "../data/types.js" */
/** @import { Child } from "./dom.js" */
import { itemName } from "../data/format.js";
import { Kind } from "../data/scene.js";
import { jointGlyph, supportGlyph } from "../drawing/draft.js";
import { button, h } from "./dom.js";
import { icon } from "./icons.js";

/** An icon and a colour for each kind of item, in the order of the kinds. */
const KIND_ICONS = [
  ["line", "member"], ["surface", "surface"], ["node", "node"], ["thin", "seam"], ["surface", "seam"], ["wall", "wall"], ["thin", "element"],
  ["other", "joint"], ["wall", "body"],
];

/** @param {Scene} scene @param {number} id */
export function itemIcon(scene, id) {
  const item = scene.indexOf(id);
  if (item < 0) return icon("other", "faint");
  if (scene.isSupport(item)) return icon(supportGlyph(scene.condition(item)), "support");
  if (scene.kinds[item] === Kind.joint) return icon(jointGlyph(scene.header.joints.find((joint) => joint.id === id)?.shape ?? ""), "joint");
  const [name, colour] = KIND_ICONS[scene.kinds[item]];
  return icon(name, colour);
}

/** @param {Scene} scene @param {Item} item @param {(id: number) => void} choose @param {...Child} notes shown under it */
export function itemRow(scene, item, choose, ...notes) {
  const row = button("item", () => choose(item.id), itemIcon(scene, item.id), h("bdi", "name", itemName(item)), h("span", "id", `#${item.id}`));
  row.title = `${item.class} ${item.name ?? ""}`;
  return h("li", {}, row, ...notes);
}
