// A Tredict onboarding in Node.js 20 or later, with no dependencies. Open /connect to begin.
import { createHash, randomUUID, timingSafeEqual } from "node:crypto";
import { realpathSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";

/**
 * @typedef {{baseUrl: string, formUrl?: string, clientId: string, clientSecret: string}} Partner
 * @typedef {{codes: string[], userId?: string, active: boolean, notBefore: number}} Customer
 * @typedef {{activationDates?: string[], removalDates?: string[]}} UserEvents
 * @typedef {{status: number, text: string, headers?: Record<string, string>}} Page
 */

/** Tredict's own 403 or 404 for an activation, which no retry can mend. */
class Refusal extends Error {}

/** @param {Partner & {settleSeconds?: number}} settings */
export function createBackend({ baseUrl, formUrl = baseUrl, clientId, clientSecret, settleSeconds = 120 }) {
  const [base, form] = [baseUrl, formUrl].map((url) => url.replace(/\/+$/, ""));
  /** @type {Map<string, Customer>} By session. In your own backend, this is a table. */
  const customers = new Map();
  /** @type {Map<string, Customer>} By userId. In your own backend, this is a unique column. */
  const owners = new Map();

  /** @param {string} operation */
  async function get(operation) {
    const response = await fetch(`${base}/user/partner/${operation}`, {
      headers: { Authorization: `Basic ${Buffer.from(`${clientId}:${clientSecret}`).toString("base64")}` },
      redirect: "error",
      signal: AbortSignal.timeout(10_000),
    });
    const body = await response.text();
    if (body.trimStart().startsWith("<")) throw new Error(`${operation}: a gateway's page, ${response.status}`);
    if (response.status !== 200) {
      const Failure = operation.startsWith("activate-user") && [403, 404].includes(response.status) ? Refusal : Error;
      throw new Failure(`${operation}: ${response.status} ${response.headers.get("X-Mock-Reason") ?? ""}`);
    }
    return body;
  }

  /** @param {string} userId */
  async function isActive(userId) {
    /** @type {UserEvents | undefined} */
    const events = JSON.parse(await get("event-list"))[userId];
    return latest(events?.activationDates) > latest(events?.removalDates);
  }

  /**
   * Safe to repeat, from a reload or from a job. Activation is a GET that starts a bill, so it is
   * sent only after a look at the event list, and not while an earlier one may be on its way.
   * @param {Customer} customer
   * @param {string} userId
   */
  async function ensureActive(customer, userId) {
    const askedAt = Date.now();
    if (await isActive(userId)) return;
    if (askedAt < customer.notBefore) throw new Error("an activation may be on its way");
    customer.notBefore = Date.now() + settleSeconds * 1000;
    await get(`activate-user/${encodeURIComponent(userId)}`);
  }

  /**
   * @param {string} cookie
   * @returns {Promise<Page>}
   */
  async function connect(cookie) {
    const { registerCode, authorizationCode } = JSON.parse(await get("init-register-handshake"));
    const session = customers.has(cookie) ? cookie : randomUUID();
    const customer = customers.get(session) ?? { codes: [], active: false, notBefore: 0 };
    customers.set(session, customer);
    // Another tab may still come back with an earlier code.
    customer.codes.push(authorizationCode);
    customer.active = false;
    const headers = {
      Location: `${form}/registrieren/?${new URLSearchParams({ registerCode })}`,
      "Set-Cookie": `session=${session}; HttpOnly; SameSite=Lax; Path=/`,
    };
    return { status: 303, text: "On to Tredict.", headers };
  }

  /**
   * @param {Customer | undefined} customer found by your session, never by a parameter
   * @param {URLSearchParams} query
   * @returns {Promise<Page>}
   */
  async function landing(customer, query) {
    // Anyone can send an error, so its userId means nothing.
    if (query.has("error")) return { status: 400, text: "Tredict could not link your account." };
    const code = query.get("authorizationCode") ?? "";
    const userId = query.get("userId") ?? "";
    // No id, "." or ".." would change the path of the activation.
    if (!customer?.codes.some((own) => timingSafeEqual(hash(code), hash(own))) || /^\.{0,2}$/.test(userId)) {
      return { status: 403, text: "That was not Tredict's answer to your request." };
    }
    // The code does not vouch for the id, which the customer can edit.
    if ((customer.userId ?? userId) !== userId) return { status: 409, text: "You already have another athlete." };
    if ((owners.get(userId) ?? customer) !== customer) return { status: 409, text: "That athlete is taken." };
    customer.userId = userId;
    owners.set(userId, customer);
    try {
      if (!customer.active) await ensureActive(customer, userId);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      Object.assign(customer, { codes: customer.codes.filter((own) => own !== code), userId: undefined, notBefore: 0 });
      owners.delete(userId);
      return { status: 403, text: "Tredict has refused that athlete. Please connect again." };
    }
    customer.active = true;
    return { status: 200, text: `Connected as ${userId}.` };
  }

  return createServer(async (request, response) => {
    /** @type {Page} */
    let page = { status: 404, text: "Open /connect to begin." };
    try {
      const url = new URL(request.url ?? "/", "http://localhost");
      const session = /(?:^|; )session=([^;]+)/.exec(request.headers.cookie ?? "")?.[1] ?? "";
      if (url.pathname === "/connect") page = await connect(session);
      if (url.pathname === "/landing") page = await landing(customers.get(session), url.searchParams);
    } catch (error) {
      // A parser's message quotes the body, which may hold an authorizationCode.
      console.error(error instanceof SyntaxError ? "Tredict's answer is not JSON" : String(error));
      page = { status: 502, text: "Tredict has not confirmed that. Reload this page in two minutes." };
    }
    response.writeHead(page.status, { "Content-Type": "text/plain; charset=utf-8", ...page.headers });
    response.end(page.text);
  });
}

/** @param {string[] | undefined} dates */
const latest = (dates) => Math.max(...(dates ?? []).map(Date.parse));

/** @param {string} text */
const hash = (text) => createHash("sha256").update(text).digest();

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const port = Number(process.env.PORT ?? 3000);
  const settleSeconds = Number(process.env.TREDICT_SETTLE_SECONDS);
  createBackend({
    baseUrl: process.env.TREDICT_BASE_URL ?? "http://127.0.0.1:8480",
    formUrl: process.env.TREDICT_FORM_URL,
    clientId: process.env.TREDICT_CLIENT_ID ?? "demo",
    clientSecret: process.env.TREDICT_CLIENT_SECRET ?? "demo-secret",
    settleSeconds: settleSeconds >= 1 ? settleSeconds : undefined,
  }).listen(port, process.env.LISTEN_ON ?? "127.0.0.1", () => console.log(`Open http://127.0.0.1:${port}/connect`));
}
