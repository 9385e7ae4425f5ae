// Remembers which Tredict athlete belongs to which customer, and activates and removes athletes so that
// nobody is billed twice or after cancelling. Copy this file; it needs Node.js 22.13 and nothing else.
// Any number of processes may share the database, and may be killed at any point. Times are milliseconds.
import { createHash } from "node:crypto";
import { DatabaseSync } from "node:sqlite";

/**
 * @typedef {object} Link One athlete's row.
 * @property {string} athlete
 * @property {string} customer
 * @property {string} partner the client id and the address under which the link was made
 * @property {"activating" | "active" | "removing" | "removed" | "needs_handshake"} status
 * @property {number} since when the status began
 * @property {number | null} due when the worker has something to do, if it has
 * @property {string | null} problem
 * @property {0 | 1} tried whether a request has been sent since the status began
 * @property {"active" | "inactive" | "doubt"} known what our last 200, or the last current event list, said
 * @property {number} dates how many activation and removal dates the list has once it shows all our requests
 * @property {number} settles a list requested from then on is current, whatever it shows; 0 before our first request
 * @property {number} version counts the saves, so that two processes never overwrite each other
 *
 * @typedef {object} Answer What came of one request. Only after "ok" and "unclear" can it have taken effect.
 * @property {"ok" | "unclear" | "refused" | "bad_request" | "unauthorized" | "rate_limited" | "unreachable"} kind
 * @property {string} [body]
 * @property {number} [retryAfter]
 *
 * @typedef {{requestedAt: number, athletes: Map<string, {dates: number, active: boolean}>}} EventList
 *
 * @typedef {object} Settings
 * @property {string} database the path of the SQLite file
 * @property {string} baseUrl
 * @property {string} clientId
 * @property {string} clientSecret
 * @property {string} [formUrl] where the browser finds the form, if that is not baseUrl
 * @property {number} [settleSeconds] how long Tredict may take to carry out a request and show it in the
 *   event list. Shorten it only for the mock: too short a time can bill an athlete twice.
 * @property {(message: string) => void} [log]
 */

const TIMEOUT = 10_000;
const TIME_TO_SEND = 5000;
const CODE_LIFE = 7 * 86_400_000;
const ATHLETE_ID = /^[\w-]{1,64}$/;

const SCHEMA = `
  CREATE TABLE IF NOT EXISTS tredict_links (
    athlete TEXT PRIMARY KEY, customer TEXT NOT NULL, partner TEXT NOT NULL, status TEXT NOT NULL,
    since INTEGER NOT NULL, due INTEGER, problem TEXT, tried INTEGER NOT NULL, known TEXT NOT NULL,
    dates INTEGER NOT NULL, settles INTEGER NOT NULL, version INTEGER NOT NULL) STRICT;
  CREATE INDEX IF NOT EXISTS tredict_links_customer ON tredict_links (customer);
  CREATE INDEX IF NOT EXISTS tredict_links_due ON tredict_links (due);
  CREATE INDEX IF NOT EXISTS tredict_links_problem ON tredict_links (problem, due);
  CREATE TABLE IF NOT EXISTS tredict_codes (
    customer TEXT NOT NULL, code TEXT NOT NULL, athlete TEXT, created INTEGER NOT NULL,
    PRIMARY KEY (customer, code)) STRICT`;

/** Tredict gave no handshake. */
export class TredictError extends Error {}

/**
 * Take each customer from your session, never from the request. It must be an id that never changes.
 * A call that throws is safe to repeat.
 */
export class Links {
  #db;
  #api;
  #settleTime;
  #log;
  /** @type {NodeJS.Timeout | undefined} */
  #timer;
  /** @type {Set<Promise<void>>} */
  #passes = new Set();

  /** @param {Settings} settings */
  constructor({ settleSeconds = 120, log = console.error, ...settings }) {
    for (const name of /** @type {const} */ (["database", "baseUrl", "clientId", "clientSecret"])) {
      if (!settings[name]) throw new TypeError(`The setting ${name} is missing.`);
    }
    if (!(settleSeconds >= 1)) throw new RangeError("The settle time must be at least one second.");
    this.#settleTime = Math.ceil(settleSeconds * 1000);
    this.#log = log;
    this.#api = new Api(settings, log);
    this.#db = new DatabaseSync(settings.database);
    this.#db.exec(`PRAGMA busy_timeout = 5000; ${SCHEMA}`);
  }

  /**
   * Returns the address of Tredict's form. Earlier codes stay valid, since another tab may come back with one.
   * @param {string} customer
   */
  async begin(customer) {
    checkCustomer(customer);
    const now = Date.now();
    this.#run("DELETE FROM tredict_codes WHERE customer = ? AND created < ?", customer, now - CODE_LIFE);
    // One customer must not use up everybody's rate limit.
    const recent = this.#all("SELECT 1 FROM tredict_codes WHERE customer = ? AND created > ?", customer, now - 60_000);
    if (recent.length >= 10) throw new TredictError("This customer has had ten handshakes within a minute.");
    const { form, authorizationCode } = await this.#api.handshake();
    this.#run("INSERT INTO tredict_codes VALUES (?, ?, NULL, ?)", customer, hash(authorizationCode), now);
    return form;
  }

  /**
   * Checks the callback to your landing page. A reload changes nothing.
   * @param {string} customer
   * @param {URLSearchParams | Record<string, string>} callback its query
   * @returns {"accepted" | "already_connected" | "taken" | "failed" | "rejected"}
   */
  complete(customer, callback) {
    checkCustomer(customer);
    const query = new URLSearchParams(callback);
    // Anyone can send an error, so its userId means nothing.
    if (query.has("error")) return "failed";
    const [code, athlete] = [hash(query.get("authorizationCode") ?? ""), query.get("userId") ?? ""];
    return this.#transaction(() => {
      const sql = "SELECT athlete FROM tredict_codes WHERE customer = ? AND code = ? AND created >= ?";
      const [given] = this.#all(sql, customer, code, Date.now() - CODE_LIFE);
      if (!given || !ATHLETE_ID.test(athlete)) return "rejected";
      const link = this.#link(athlete);
      if (given.athlete !== null) {
        return given.athlete === athlete && link.customer === customer && isWanted(link) ? "accepted" : "rejected";
      }
      const outcome = this.#claim(customer, link);
      if (outcome === "accepted") {
        this.#run("UPDATE tredict_codes SET athlete = ? WHERE customer = ? AND code = ?", athlete, customer, code);
      }
      return outcome;
    });
  }

  /**
   * Takes over an athlete whom you connected before you used this module.
   * @param {string} customer
   * @param {string} athlete
   */
  adopt(customer, athlete) {
    checkCustomer(customer);
    if (!ATHLETE_ID.test(athlete ?? "")) throw new TypeError(`An athlete's id has 1 to 64 letters, digits, - or _.`);
    return this.#transaction(() => {
      const link = this.#link(athlete);
      return this.#claim(customer, { ...link, settles: Math.max(link.settles, 1) });
    });
  }

  /**
   * Has the customer's athlete removed, and voids the forms that they have open.
   * @param {string} customer
   */
  cancel(customer) {
    this.#transaction(() => {
      const link = this.find(customer);
      this.#run("DELETE FROM tredict_codes WHERE customer = ?", customer);
      if (link && isWanted(link)) this.#save(become(link, "removing"));
    });
  }

  /**
   * The link that the customer has, or else their latest.
   * @param {string} customer
   */
  find(customer) {
    checkCustomer(customer);
    const links = this.#where("customer = ? ORDER BY due IS NULL, since DESC", customer);
    return links.find(isWanted) ?? links.at(0);
  }

  /** The links that have waited for 15 minutes, or whose athlete was active already. */
  problems() {
    const condition = "(due IS NOT NULL AND since < ?) OR problem = 'active_elsewhere' ORDER BY since";
    return this.#where(condition, Date.now() - 15 * 60_000);
  }

  /** Runs the worker every second, until close(). */
  start() {
    let busy = false;
    this.#timer ??= setInterval(async () => {
      if (busy) return;
      busy = true;
      await this.work().catch((error) => this.#log(`Tredict: the worker will try again after ${error}`));
      busy = false;
    }, 1000);
    return this;
  }

  /**
   * One pass of the worker over the links that are due, or only over those of one customer.
   * @param {string} [customer]
   */
  work(customer) {
    const pass = this.#pass(customer).finally(() => this.#passes.delete(pass));
    this.#passes.add(pass);
    return pass;
  }

  /** Waits for the passes that are under way. */
  async close() {
    clearInterval(this.#timer);
    await Promise.allSettled(this.#passes);
    this.#db.close();
  }

  /** @param {string} [customer] */
  async #pass(customer) {
    const start = Date.now();
    const due =
      customer === undefined
        ? this.#where("due <= ? ORDER BY due LIMIT 1000", start)
        : this.#where("due <= ? AND customer = ?", start, customer);
    // One list serves the whole pass. It is requested after the rows were read, so it is newer than they are.
    let list;
    for (const link of due) {
      // A 429 for one link pauses all processes.
      const [limited] = this.#where("due > ? AND problem = 'rate_limited' LIMIT 1", Date.now());
      if (limited || Date.now() > start + 20_000) return;
      // Only the removal of an athlete whom we know to be active can go without a look at the event list.
      if (link.status === "removing" && link.known === "active" && link.partner === this.#api.partner) {
        await this.#send(link, true);
        continue;
      }
      list ??= await this.#api.eventList();
      if ("kind" in list) {
        this.#save(later(link, list.kind === "refused" ? "unclear" : list.kind, list.retryAfter));
        continue;
      }
      const { next, send } = afterLook(link, list, this.#api.partner);
      if (send) await this.#send(next, list.athletes.has(link.athlete));
      else this.#save(next);
    }
  }

  /**
   * @param {Link} before
   * @param {boolean} listed whether the event list has the athlete
   */
  async #send(before, listed) {
    const sendBy = Date.now() + TIME_TO_SEND;
    const [due, dates, settles] = [sendBy + TIMEOUT, before.dates + 1, sendBy + TIMEOUT + this.#settleTime];
    // Saved first, so that a crash counts as a request in doubt. Of several processes, only one succeeds here.
    if (!this.#save({ ...before, tried: 1, known: "doubt", problem: null, due, dates, settles })) return;
    const [method, operation] = before.status === "activating" ? ["GET", "activate-user"] : ["DELETE", "remove-user"];
    /** @type {Answer} */
    const answer =
      Date.now() > sendBy ? { kind: "unreachable" } : await this.#api.send(method, `${operation}/${before.athlete}`);
    this.#transaction(() => {
      const link = this.#link(before.athlete);
      // Another process may have read the outcome in the list, and gone on.
      if (link.known !== "doubt" || link.dates !== dates || link.settles !== settles) return;
      this.#save(afterAnswer(link, answer, before, listed, Date.now() + this.#settleTime));
    });
  }

  /**
   * The code does not vouch for the athlete's id, which the customer can edit.
   * @param {string} customer
   * @param {Link} link
   */
  #claim(customer, link) {
    if (link.customer !== customer && (isWanted(link) || link.status === "removing")) return "taken";
    const own = this.find(customer);
    if (own && isWanted(own) && own.athlete !== link.athlete) return "already_connected";
    this.#save(become({ ...link, customer, partner: this.#api.partner }, "activating"));
    return "accepted";
  }

  /**
   * An athlete without a row gets a link that has ended.
   * @param {string} athlete
   * @returns {Link}
   */
  #link(athlete) {
    const ended = /** @type {const} */ ({ status: "removed", since: 0, due: null, problem: null, tried: 0 });
    const blank = { athlete, customer: "", partner: "", dates: 0, settles: 0, version: 0 };
    return this.#where("athlete = ?", athlete).at(0) ?? { ...blank, ...ended, known: "inactive" };
  }

  /**
   * Returns false, and saves nothing, if another process has changed the row since it was read.
   * @param {Link} link
   */
  #save(link) {
    const row = { ...link, version: link.version + 1 };
    const columns = Object.keys(row);
    const sql = `INSERT INTO tredict_links (${columns}) VALUES (${columns.map(() => "?")}) ON CONFLICT (athlete)
      DO UPDATE SET ${columns.map((name) => `${name} = excluded.${name}`)} WHERE version = ?`;
    return this.#run(sql, ...Object.values(row), link.version).changes === 1;
  }

  /** @param {string} condition @param {...(string | number)} values */
  #where(condition, ...values) {
    const rows = this.#all(`SELECT * FROM tredict_links WHERE ${condition}`, ...values);
    return /** @type {Link[]} */ (/** @type {unknown} */ (rows));
  }

  /** @param {string} sql @param {...(string | number)} values */
  #all(sql, ...values) {
    return this.#db.prepare(sql).all(...values);
  }

  /** @param {string} sql @param {...(string | number | null)} values */
  #run(sql, ...values) {
    return this.#db.prepare(sql).run(...values);
  }

  /** @template T @param {() => T} change */
  #transaction(change) {
    this.#db.exec("BEGIN IMMEDIATE");
    try {
      const result = change();
      this.#db.exec("COMMIT");
      return result;
    } catch (error) {
      try {
        this.#db.exec("ROLLBACK");
      } catch {
        // After some errors, such as a full disk, SQLite has rolled back by itself.
      }
      throw error;
    }
  }
}

// The rules by which a link changes.

/** @param {Link} link */
const isWanted = (link) => link.status === "activating" || link.status === "active";

/** @type {(link: Link, status: Link["status"], problem?: string | null) => Link} */
function become(link, status, problem = null) {
  const due = status === "activating" || status === "removing" ? Date.now() : null;
  return { ...link, status, since: Date.now(), due, problem, tried: 0 };
}

/**
 * The pause grows with the time that the link has waited, from one second to five minutes.
 * @type {(link: Link, problem: string, retryAfter?: number) => Link & {due: number}}
 */
function later(link, problem, retryAfter) {
  const pause = retryAfter ?? Math.max(1000, Math.min(Math.round((Date.now() - link.since) / 2), 300_000));
  return { ...link, due: Date.now() + pause, problem };
}

/** @type {(old: Link, list: EventList, partner: string) => {next: Link, send?: boolean}} */
function afterLook(old, list, partner) {
  // With another partner's settings, Tredict would call the athlete unknown while the bill runs on.
  if (old.partner !== partner && !list.athletes.has(old.athlete)) return { next: later(old, "other_partner") };
  const { dates, active } = list.athletes.get(old.athlete) ?? { dates: 0, active: false };
  // The callback does not prove whose id it carries, so it cannot claim an athlete who is active already.
  if (active && old.settles === 0) return { next: become(old, "needs_handshake", "active_elsewhere") };
  const showsOurRequests = dates >= old.dates;
  const isCurrent = showsOurRequests || list.requestedAt >= old.settles;
  /** @type {Link} */
  const link = isCurrent ? { ...old, partner, dates, known: active ? "active" : "inactive" } : { ...old, partner };
  if (link.known === "doubt") {
    const waiting = later(link, link.problem === "contradicted" ? "contradicted" : "unclear");
    return { next: { ...waiting, due: Math.min(waiting.due, link.settles) } };
  }
  if (link.status === "activating" && link.known === "active") return { next: become(link, "active") };
  const removalIsShown = link.status === "removing" && old.tried && old.known === "doubt" && showsOurRequests;
  return removalIsShown && !active ? { next: become(link, "removed") } : { next: link, send: true };
}

/**
 * The customer may have changed their mind during the request. Then tried is 0, and their wish stays due.
 * @type {(link: Link, answer: Answer, before: Link, listed: boolean, settles: number) => Link}
 */
function afterAnswer(link, { kind, retryAfter }, before, listed, settles) {
  const activation = before.status === "activating";
  if (kind === "ok") {
    /** @type {Link} */
    const done = { ...link, known: activation ? "active" : "inactive", settles };
    return link.tried ? become(done, activation ? "active" : "removed") : done;
  }
  // A gateway can send a 403 or 404 too. Tredict would not, for an athlete who is linked and has no
  // dates yet, or for the removal of an active one.
  const contradicted = kind === "refused" && (activation ? listed && before.dates === 0 : before.known === "active");
  if (contradicted || kind === "unclear") {
    return { ...link, settles, due: Date.now(), problem: contradicted ? "contradicted" : kind };
  }
  const notDone = { ...link, known: before.known, dates: before.dates, settles: before.settles };
  if (kind !== "refused") return later(notDone, kind, retryAfter);
  if (!link.tried) return notDone;
  return activation ? become(notDone, "needs_handshake", "refused") : become(notDone, "removed");
}

/** Tredict's calls. What they log never quotes a body, which may hold a code. */
class Api {
  #authorization;

  /** @param {Settings} settings @param {(message: string) => void} log */
  constructor({ baseUrl, formUrl = baseUrl, clientId, clientSecret }, log) {
    this.baseUrl = new URL(baseUrl).href.replace(/\/+$/, "");
    this.formUrl = new URL(formUrl).href.replace(/\/+$/, "");
    /** Tells one partner account from another, such as staging from production. */
    this.partner = hash(`${clientId} ${this.baseUrl}`);
    this.log = log;
    this.#authorization = `Basic ${Buffer.from(`${clientId}:${clientSecret}`).toString("base64")}`;
  }

  async handshake() {
    const answer = await this.send("GET", "init-register-handshake");
    const { registerCode, authorizationCode } = parseObject(answer) ?? {};
    if (![registerCode, authorizationCode].every((code) => typeof code === "string" && code)) {
      throw new TredictError(`Tredict gave no handshake: ${answer.kind === "ok" ? "unclear" : answer.kind}`);
    }
    return { form: `${this.formUrl}/registrieren/?${new URLSearchParams({ registerCode })}`, authorizationCode };
  }

  /** @returns {Promise<EventList | Answer>} */
  async eventList() {
    const requestedAt = Date.now();
    const answer = await this.send("GET", "event-list");
    const list = parseObject(answer);
    if (!list) return answer.kind === "ok" ? { kind: "unclear" } : answer;
    // Other JSON, such as a gateway's error, must not pass for a list without athletes.
    let looksRight = Object.keys(list).length === 0;
    const athletes = new Map();
    for (const [athlete, events] of Object.entries(list)) {
      const [activations, removals] = [events?.activationDates, events?.removalDates].map(times);
      if (!isObject(events) || [...activations, ...removals].some(Number.isNaN)) return { kind: "unclear" };
      const dates = activations.length + removals.length;
      looksRight ||= dates > 0 || Object.values(events).flat().length === 0 || "assignments" in events;
      athletes.set(athlete, { dates, active: Math.max(...activations) > Math.max(...removals) });
    }
    return looksRight ? { requestedAt, athletes } : { kind: "unclear" };
  }

  /**
   * Sends the request once. An activation is a GET that starts a bill, so add no library that repeats a GET.
   * @param {string} method
   * @param {string} operation
   * @returns {Promise<Answer>}
   */
  async send(method, operation) {
    try {
      const response = await fetch(`${this.baseUrl}/user/partner/${operation}`, {
        method,
        headers: { Authorization: this.#authorization, Accept: "application/json;charset=UTF-8" },
        redirect: "manual",
        signal: AbortSignal.timeout(TIMEOUT),
      });
      const [status, body] = [response.status, await response.text()];
      // A web page comes from a gateway or a firewall, whatever its status says.
      const isPage = body.trimStart().startsWith("<");
      if (status === 200 && !isPage) return { kind: "ok", body };
      this.log(`Tredict: ${operation}: HTTP ${status}${isPage ? " (HTML)" : ""}`);
      if ((status === 403 || status === 404) && !isPage) return { kind: "refused" };
      if (status === 400) return { kind: "bad_request" };
      if (status === 401) return { kind: "unauthorized" };
      if (status !== 429) return { kind: "unclear" };
      const seconds = Math.ceil(Number(response.headers.get("Retry-After")));
      return { kind: "rate_limited", retryAfter: 1000 * (seconds > 0 ? Math.min(seconds, 3600) : 15) };
    } catch (error) {
      const { name, cause } = /** @type {Error & {cause?: {code?: string}}} */ (error);
      this.log(`Tredict: ${operation}: ${cause?.code ?? name}`);
      const noConnection = ["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN", "UND_ERR_CONNECT_TIMEOUT"];
      return { kind: noConnection.includes(cause?.code ?? "") ? "unreachable" : "unclear" };
    }
  }
}

/** @param {Answer} answer @returns {Record<string, any> | undefined} */
function parseObject({ body = "" }) {
  try {
    const value = JSON.parse(body);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** @param {unknown} value */
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** @param {unknown} dates */
const times = (dates) => (Array.isArray(dates) ? dates.map((date) => Date.parse(date)) : dates == null ? [] : [NaN]);

/** @param {string} text */
const hash = (text) => createHash("sha256").update(text).digest("hex");

/** @param {unknown} customer */
function checkCustomer(customer) {
  if (typeof customer !== "string" || Buffer.byteLength(customer) > 255 || !/^[^\p{Cc}\p{Cs}]+$/u.test(customer)) {
    throw new TypeError("A customer's id is a string of 1 to 255 bytes of UTF-8, with no control code.");
  }
}
