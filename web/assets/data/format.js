/** @import { Item } from "./types.js" */

/** @type {(count: number) => string} */
export const formatCount = (count) => count.toLocaleString("en");

/** @type {(count: number, noun: string) => string} */
export const plural = (count, noun) => `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;

/** @param {number} value */
export function formatNumber(value) {
  if (Number.isInteger(value) && Math.abs(value) < 1e12) return String(value);
  return String(Math.abs(value) >= 1000 && Math.abs(value) < 1e12 ? Number(value.toFixed(3)) : Number(value.toPrecision(6)));
}

/** @type {(value: number, decimals: number) => string} */
const rounded = (value, decimals) => String(Number(value.toFixed(decimals)));

/** @type {(metres: number) => string} */
export const formatLength = (metres) => (metres !== 0 && Math.abs(metres) < 1 ? `${rounded(metres * 1000, 1)} mm` : `${rounded(metres, 3)} m`);

/** @type {(point: number[]) => string} */
export const formatPoint = (point) => `(${point.map((coordinate) => rounded(coordinate, 4)).join(", ")})`;

/** @type {(metres: number) => string} */
export const formatLevel = (metres) => `${metres < -0.005 ? "−" : "+"}${Math.abs(metres).toFixed(2)}`;

/** @type {(time: string) => string} */
export const formatTime = (time) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/** @param {string} name such as `startPoint`, `near-miss`, `IN_GROUP` or `IfcStructuralCurveMember` @returns {string} as words */
export function words(name) {
  const spaced = name.replace(/^Ifc(Structural(?=[A-Z]))?/, "").replace(/([a-z])([A-Z])/g, "$1 $2").replace(/[-_]/g, " ");
  return spaced.charAt(0).toUpperCase() + spaced.slice(1).toLowerCase().replace(/\b[xyz]\b/, (axis) => axis.toUpperCase());
}

/** @type {(item: Item) => string} */
export const itemName = (item) => item.name?.trim() || words(item.class) || "Instance";

/** @type {(item: Item) => string} */
export const itemLabel = (item) => `${shorten(itemName(item), 48)}  #${item.id}`;

/** @type {(text: string, most: number) => string} */
export const shorten = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

const LENGTHS = new Set(["length", "thickness", "height", "heights", "sides", "layerThicknesses", "supportedLength", "elevation"]);
const VECTORS = /^(location|center|up|planeNormal|.*Point|.*ccentricity|local[XZ]|.*onditionX|.*onditionZ)$/;

/** @param {string} name of a graph property @param {unknown} value @returns {string} */
export function formatProperty(name, value) {
  if (value === null || value === undefined) return "not set";
  if (Array.isArray(value)) {
    if (VECTORS.test(name) && value.every((each) => typeof each === "number")) return formatPoint(value);
    if (Array.isArray(value[0])) return value.length > 12 ? plural(value.length, "point") : value.map(formatPoint).join("\n");
    return value.map((each) => formatProperty(name, each)).join(", ");
  }
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "number") return String(value);
  if (LENGTHS.has(name)) return formatLength(value);
  if (name === "area") return `${rounded(value, 3)} m²`;
  if (name === "angle") return `${rounded((value * 180) / Math.PI, 1)}°`;
  return name.endsWith("riorities") && value === -1 ? "none" : formatNumber(value);
}

/** Names of property sets, and those of the freedoms, are kept as they are spelled. @type {(name: string) => string} */
export const propertyName = (name) => (/\.|^[ur][xyz]/.test(name) ? name : words(name));
