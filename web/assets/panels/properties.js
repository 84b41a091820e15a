/** @import { Condition } from "../data/scene.js" */
/** @import { Properties } from "../data/types.js" */
/** @import { Child } from "./dom.js" */
import { formatCount, formatLength, formatProperty, propertyName, words } from "../data/format.js";
import { FREEDOMS, Kind } from "../data/scene.js";
import { h } from "./dom.js";

/** @param {string} title @param {number | null} count @param {...Child} children */
export function section(title, count, ...children) {
  return h("section", {}, h("h3", {}, h("bdi", {}, title), count !== null && h("span", "count", formatCount(count))), ...children);
}

/** @param {string[][]} rows a name and a value each */
export function factTable(rows) {
  return h("dl", "facts", ...rows.flatMap(([name, value]) => [h("dt", {}, name), h("dd", {}, value)]));
}

/** What the inspector's heading and its table of freedoms already tell. */
const TOLD = new Set(["id", "class", "name", ...FREEDOMS]);
const COLLATOR = new Intl.Collator("en", { numeric: true });
const FIRST = ["globalId", "predefinedType", "shape", "profile", "material", "length", "area", "thickness", "height", "location", "startPoint", "endPoint"];

/** The graph holds a profile's sizes and a wall's layers as parallel lists, which read better as sets. @param {Properties} stored @returns {Properties} */
function regroup({ profileParameters, profileValues, layerMaterials, layerThicknesses, layerPriorities, materials, ...rest }) {
  /** @type {(values: unknown) => unknown[]} */
  const list = (values) => (Array.isArray(values) ? values : []);
  const sizes = list(profileParameters).map((name, i) => [`Profile, in SI units.${words(String(name))}`, list(profileValues)[i]]);
  const layers = list(layerThicknesses).map((thickness, i) => {
    const priority = Number(list(layerPriorities)[i] ?? -1);
    return [`Layers.${i + 1}`, [formatLength(Number(thickness)), list(layerMaterials)[i], priority >= 0 && `priority ${priority}`].filter(Boolean).join(", ")];
  });
  return { material: materials, ...rest, ...Object.fromEntries([...sizes, ...layers]) };
}

/** @param {Properties} stored @returns {Map<string, string[][]>} rows by their property set; the item's own are under "" */
export function propertyRows(stored) {
  const properties = regroup(stored);
  /** @type {(name: string) => number} */
  const rank = (name) => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length + Number(name.includes(".")));
  const names = Object.keys(properties).filter((name) => !TOLD.has(name) && properties[name] !== undefined).sort((a, b) => rank(a) - rank(b) || COLLATOR.compare(a, b));
  const sets = Map.groupBy(names, (name) => name.slice(0, Math.max(name.indexOf("."), 0)));
  return new Map([...sets].map(([set, members]) => [set, members.map((name) =>
    [set ? name.slice(set.length + 1) : name === "globalId" ? "GlobalId" : propertyName(name), formatProperty(name, properties[name])])]));
}

/** @param {Condition} condition @param {number} kind of the connection, which sets the units of springs */
export function conditionTable(condition, kind) {
  const per = kind === Kind.surfaceConnection ? " per m²" : kind === Kind.curveConnection ? " per m" : "";
  const shown = FREEDOMS.map((name, i) => ({ name, state: condition[i] })).filter(({ state }, i) => i < 6 || state !== null);
  const springs = shown.flatMap(({ name, state }) => {
    const unit = name.startsWith("u") ? "kN/m" : name.startsWith("r") ? "kN·m/rad" : "kN·m²";
    return typeof state === "number" ? [`${name}: ${(state / 1000).toLocaleString("en", { maximumSignificantDigits: 6 })} ${unit}${per}`] : [];
  });
  return h("div", "condition",
    h("div", "freedoms", ...shown.map(({ name, state }) => {
      const word = typeof state === "number" ? "spring" : (state ?? "unset");
      return h("span", `freedom ${word}`, h("b", {}, name), " ", word);
    })),
    springs.length > 0 && h("p", "where", springs.join(" · ")));
}
