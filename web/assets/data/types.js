// The JSON that the server and the report give the page.

/** @import { Vec } from "../drawing/vec.js" */

/** @typedef {"error" | "warning" | "info"} Severity */
/** @typedef {Severity | "repairable"} Layer findings that are shown or hidden together */
/** @typedef {"stands" | "moves" | "unsupported" | "unknown" | "none"} Stability */
/** @typedef {{ id: number, globalId?: string | null, class: string, name?: string | null }} Item */
/** @typedef {{ shape: number[], wholePart?: boolean, links?: number[], supports?: number[] }} Motion */
/** @typedef {{ rule: string, severity: Severity, message: string, items: Item[], location: Vec | null, repairable: boolean, line?: number, motion?: Motion }} Finding */
/** @typedef {{ rule: string, status: "passed" | "failed" | "not-applicable" | "not-checked", count: number, summary: string, reason?: string }} RuleResult */
/** @typedef {{ findings: Finding[], rules: RuleResult[], answer: string }} Report */

/**
 * @typedef {object} Revision
 * @property {string} model
 * @property {number} revision
 * @property {string} file
 * @property {boolean} hasSource
 * @property {string} loadedAt
 * @property {string} schema
 * @property {string} [application]
 * @property {string[]} notes
 * @property {Record<string, number>} counts
 * @property {{ touch: number, near: number }} tolerances
 * @property {{ asLinked: Stability, asRepaired: Stability }} verdict
 * @property {{ edits: number, joinsParts: number }} [repairs] absent where an earlier release stored it
 */

/** @typedef {Record<string, unknown>} Properties */
/** @typedef {{ type: string, to: number, class: string, name?: string, properties?: Properties }} Edge */
/** @typedef {{ properties: Properties, edges: Edge[] }} Details */
/** @typedef {(id: number) => Promise<Details | undefined>} DetailsSource */

/** @typedef {Item & { kind: string, location: Vec | null, points?: Vec[], surface?: boolean, ends?: Item[] }} DiffObject */
/** @typedef {{ before: DiffObject, moved: boolean, distance?: number, properties: { name: string, from: unknown, to: unknown }[] }} Difference */

/**
 * @typedef {object} Diff
 * @property {string} from
 * @property {DiffObject[]} added
 * @property {DiffObject[]} removed
 * @property {(DiffObject & Difference)[]} changed
 * @property {{ new: Finding[], fixed: Finding[], unchecked: Finding[] }} findings
 * @property {{ message: string }[]} lost
 */

/**
 * What is chosen, as the address holds it.
 * @typedef {object} Choice
 * @property {string} [finding] its key
 * @property {string} [change] its key
 * @property {number} [item] its id
 * @property {"neighbours" | "path"} [show] what is lit beside the item
 */

export {};
