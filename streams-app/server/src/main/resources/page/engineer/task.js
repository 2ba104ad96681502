// One request to the server, with its progress. It redraws the page as it goes.
/** @import { Parameters } from "./address.js" */
import { API } from "../api.js";
import { queryOf, redraw } from "./address.js";

const BETWEEN_LOOKS_MS = 700;
const MOST_REMEMBERED = 12;

/**
 * @typedef {object} Options
 * @property {Parameters | URLSearchParams} [query]
 * @property {"GET" | "POST" | "PUT"} [method]
 * @property {FormData | string} [body]
 * @property {Record<string, string>} [headers]
 * @property {"json" | "text" | "blob"} [as]
 * @property {boolean} [isJob] whether the server queues it, and says how far it is
 * @property {boolean} [outlivesView] whether it goes on when the user leaves the view
 */

/** @type {Set<Task<unknown>>} */
const ofThisView = new Set();

/**
 * The answers of jobs, which Back shows again without working them out anew.
 * @type {Map<string, unknown>}
 */
const remembered = new Map();
let usesRemembered = false;

/**
 * Stops what the last view was waiting for, which also frees the server.
 * @param {boolean} isBack
 */
export function leaveView(isBack) {
  ofThisView.forEach((task) => task.cancel());
  ofThisView.clear();
  usesRemembered = isBack;
}

export const forgetAnswers = () => remembered.clear();

/**
 * @param {string} site
 * @param {string} what
 */
export const ofSite = (site, what) => `sites/${encodeURIComponent(site)}/${what}`;

/**
 * @param {string} path
 * @param {Options["query"]} query
 */
export function routeOf(path, query = {}) {
  const address = new URL(path, API);
  address.search = String(query instanceof URLSearchParams ? query : queryOf(query));
  return address;
}

/** @template T */
export class Task {
  /** @type {T | null} */
  value = null;
  /**
   * The status is 0 where the server did not answer, and -1 where the user cancelled.
   * @type {{ status: number, cause: string } | null}
   */
  failure = null;
  isRunning = true;
  stage = "asking";
  /** @type {number | null} */
  donePct = null;
  /** The answer's entity tag. */
  tag = "";
  #request = new XMLHttpRequest();

  /**
   * @param {string} path
   * @param {Options} options
   */
  constructor(path, options = {}) {
    const address = routeOf(path, options.query);
    const key = options.isJob && !options.method && !options.as ? address.href : null;
    /** Gives null where it failed. */
    this.done = /** @type {Promise<T | null>} */ (Promise.resolve(null));
    if (key && usesRemembered && remembered.has(key)) {
      this.value = /** @type {T} */ (remembered.get(key));
      this.isRunning = false;
      this.done = Promise.resolve(this.value);
      return;
    }
    if (!options.outlivesView) {
      ofThisView.add(this);
    }
    this.done = this.#run(address, options).then(() => {
      if (key && this.value) {
        remembered.set(key, this.value);
        [...remembered.keys()].slice(0, -MOST_REMEMBERED).forEach((old) => remembered.delete(old));
      }
      this.isRunning = false;
      ofThisView.delete(this);
      redraw();
      return this.value;
    });
    queueMicrotask(redraw);
  }

  cancel() {
    this.#request.abort();
  }

  /**
   * @param {URL} address
   * @param {Options} options
   */
  async #run(address, { method = "GET", body, headers = {}, as = "json", isJob }) {
    const request = this.#request;
    const job = `page-${Math.random().toString(36).slice(2)}`;
    if (isJob) {
      address.searchParams.set("job", job);
    }
    // Unlike fetch, this tells how much of an upload has gone.
    request.open(method, address);
    request.responseType = "blob";
    Object.entries({ "Cache-Control": "no-cache", ...headers }).forEach(([name, value]) =>
      request.setRequestHeader(name, value),
    );
    if (body instanceof FormData) {
      request.upload.onprogress = ({ loaded, total }) =>
        this.#show("uploading", (100 * loaded) / total);
    }
    const looks = isJob ? setInterval(() => this.#look(job), BETWEEN_LOOKS_MS) : undefined;
    const wasCancelled = await new Promise((end) => {
      request.onabort = () => end(true);
      request.onloadend = () => end(false);
      request.send(body);
    });
    clearInterval(looks);
    /** @type {Blob | null} */
    const answer = request.response;
    try {
      if (!answer || request.status === 0) {
        this.failure = { status: wasCancelled ? -1 : 0, cause: "" };
      } else if (request.status >= 400) {
        const { error, refused } = JSON.parse(await answer.text());
        this.failure = { status: request.status, cause: error ?? refused?.[0]?.cause ?? "" };
      } else {
        this.tag = request.getResponseHeader("ETag") ?? "";
        const text = as === "blob" ? "" : await answer.text();
        this.value = as === "json" ? JSON.parse(text) : as === "text" ? text : answer;
      }
    } catch {
      // A proxy's own page of error is no JSON.
      this.failure = { status: request.status >= 400 ? request.status : 0, cause: "" };
    }
  }

  /** @param {string} id */
  async #look(id) {
    /** @type {{ id: string, stage: string, done_pct: number | null }[]} */
    const jobs = await fetch(routeOf("jobs"), { cache: "no-store" })
      .then((answer) => (answer.ok ? answer.json() : []))
      .catch(() => []);
    const job = jobs.find((each) => each.id === id);
    if (job) {
      this.#show(job.stage, job.done_pct);
    }
  }

  /**
   * @param {string} stage
   * @param {number | null} donePct
   */
  #show(stage, donePct) {
    Object.assign(this, { stage, donePct });
    redraw();
  }
}

/**
 * Ends once the site's figures show all that was sent.
 * @param {string} site
 */
export function catchUp(site) {
  forgetAnswers();
  const task = new Task(ofSite(site, "wait"), {
    method: "POST",
    query: { timeout_s: "7200" },
    outlivesView: true,
  });
  task.stage = "restating";
  return task;
}
