/** @import { Details, Diff, Report, Revision } from "./types.js" */
import { withStorage } from "../panels/theme.js";

const TOKEN_KEY = "loadpath.token";
const PAGE_SIZE = "10000";

/** An answer of the server that is not a success; its status is 0 where none came. */
export class Problem extends Error {
  /** @param {number} status @param {string} body */
  constructor(status, body) {
    super(status === 0 ? "The server did not answer. Check that loadpath is still running." : (detailOf(body) ?? `The server answered with status ${status}.`));
    this.status = status;
  }
}

/** @param {string} body @returns {string | undefined} */
function detailOf(body) {
  try {
    return JSON.parse(body).detail;
  } catch {
    return undefined; // a proxy's own page
  }
}

/** The REST API, at v1/ beside the page. The token lasts as long as the tab. */
export class Client {
  token = withStorage(() => sessionStorage.getItem(TOKEN_KEY)) ?? "";

  /** @param {string} token */
  signIn(token) {
    this.token = token;
    withStorage(() => sessionStorage.setItem(TOKEN_KEY, token));
  }

  /** @param {string} path @param {Record<string, string>} query */
  async #get(path, query = {}) {
    const headers = this.token ? { Authorization: `Bearer ${this.token}` } : undefined;
    const response = await fetch(`v1/${path}?${new URLSearchParams(query)}`, { headers }).catch(() => Promise.reject(new Problem(0, "")));
    if (!response.ok) throw new Problem(response.status, await response.text());
    return response;
  }

  /** @param {string} path @param {Record<string, string>} query @returns the first page, with the items of all */
  async #list(path, query = {}) {
    /** @param {Record<string, string>} position */
    const page = async (position) => (await this.#get(path, { ...query, ...position, limit: PAGE_SIZE })).json();
    const whole = await page({});
    while (whole.next) {
      const { items, next } = await page({ cursor: whole.next });
      Object.assign(whole, { items: whole.items.concat(items), next });
    }
    return whole;
  }

  /** @returns {Promise<Revision[]>} the current revision of each */
  async models() {
    return (await this.#list("models")).items;
  }

  /** @param {string} model @returns {Promise<Revision[]>} */
  async revisions(model) {
    return (await this.#list(`${pathOf(model)}/revisions`)).items;
  }

  /** @param {Revision} of */
  async scene({ model, revision }) {
    return (await this.#get(`${pathOf(model)}/scene`, { revision: String(revision) })).arrayBuffer();
  }

  /** @param {Revision} of @param {number} id @returns {Promise<Details | undefined>} */
  async details({ model, revision }, id) {
    return (await (await this.#get(`${pathOf(model)}/scene/details`, { revision: String(revision), id: String(id) })).json())[id];
  }

  /** @param {Revision} of @returns {Promise<Report>} */
  async report({ model, revision }) {
    const { items, rules, answer } = await this.#list(`${pathOf(model)}/findings`, { revision: String(revision) });
    return { findings: items, rules, answer };
  }

  /** @param {Revision} of */
  async repaired({ model, revision }) {
    return (await this.#get(`${pathOf(model)}/repaired`, { revision: String(revision) })).blob();
  }

  /** @param {Revision} to @param {number} from @returns {Promise<Diff>} */
  async diff({ model, revision }, from) {
    return (await this.#get(`${pathOf(model)}/diff`, { from: String(from), to: String(revision) })).json();
  }

  /**
   * Only XMLHttpRequest tells how much of a body has gone.
   * @param {string} model @param {File} file @param {(share: number) => void} sent
   * @returns {Promise<{ model: string, revision: number, remark?: string }>}
   */
  upload(model, file, sent) {
    return new Promise((resolve, reject) => {
      const request = new XMLHttpRequest();
      request.open("POST", `v1/${pathOf(model)}/revisions?${new URLSearchParams({ filename: file.name })}`);
      request.setRequestHeader("Content-Type", "application/octet-stream");
      if (this.token) request.setRequestHeader("Authorization", `Bearer ${this.token}`);
      request.upload.onprogress = ({ loaded, total }) => sent(total ? loaded / total : 1);
      request.onloadend = () => {
        if (request.status >= 200 && request.status < 300) resolve(JSON.parse(request.responseText));
        else reject(new Problem(request.status, request.responseText));
      };
      request.send(file);
    });
  }
}

/** @type {(model: string) => string} */
const pathOf = (model) => `models/${encodeURIComponent(model)}`;
