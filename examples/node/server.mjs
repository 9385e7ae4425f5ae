// A Tredict onboarding in Node.js 20 or later, with no dependencies. Open /connect to begin.
import { createHash, randomUUID, timingSafeEqual } from "node:crypto";
import { realpathSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";

/**
 * @typedef {{baseUrl: string, formUrl?: string, clientId: string, clientSecret: string}} Partner
 * @typedef {{code: string, userId?: string, active: boolean, notBefore: number}} Onboarding
 * @typedef {{activationDates?: string[], removalDates?: string[]}} UserEvents
 * @typedef {{status: number, text: string, headers?: Record<string, string>}} Page
 */

/** @param {Partner} partner */
export function createBackend({ baseUrl, formUrl = baseUrl, clientId, clientSecret }) {
  const [base, form] = [baseUrl, formUrl].map((url) => url.replace(/\/+$/, ""));
  /** @type {Map<string, Onboarding>} By session. In your own backend, this is a table. */
  const onboardings = new Map();

  /** @param {string} operation */
  async function get(operation) {
    const response = await fetch(`${base}/user/partner/${operation}`, {
      headers: { Authorization: `Basic ${Buffer.from(`${clientId}:${clientSecret}`).toString("base64")}` },
      redirect: "error",
      signal: AbortSignal.timeout(10_000),
    });
    const body = await response.text();
    if (response.status !== 200) {
      throw new Error(`${operation}: ${response.status} ${response.headers.get("X-Mock-Reason") ?? ""}`);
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
   * @param {Onboarding} onboarding
   * @param {string} userId
   */
  async function ensureActive(onboarding, userId) {
    if (await isActive(userId)) return;
    if (Date.now() < onboarding.notBefore) throw new Error("an activation may be on its way");
    onboarding.notBefore = Date.now() + 60_000;
    await get(`activate-user/${encodeURIComponent(userId)}`);
  }

  /** @returns {Promise<Page>} */
  async function connect() {
    const { registerCode, authorizationCode } = JSON.parse(await get("init-register-handshake"));
    const session = randomUUID();
    onboardings.set(session, { code: authorizationCode, active: false, notBefore: 0 });
    const headers = {
      Location: `${form}/registrieren/?${new URLSearchParams({ registerCode })}`,
      "Set-Cookie": `session=${session}; HttpOnly; SameSite=Lax; Path=/`,
    };
    return { status: 303, text: "On to Tredict.", headers };
  }

  /**
   * @param {Onboarding | undefined} onboarding found by your session, never by a parameter
   * @param {URLSearchParams} query
   * @returns {Promise<Page>}
   */
  async function landing(onboarding, query) {
    // Anyone can send an error, so its userId means nothing.
    if (query.has("error")) return { status: 400, text: "Tredict could not link your account." };
    const code = query.get("authorizationCode") ?? "";
    const userId = query.get("userId") ?? "";
    // No id, "." or ".." would change the path of the activation.
    if (!onboarding || !timingSafeEqual(hash(code), hash(onboarding.code)) || /^\.{0,2}$/.test(userId)) {
      return { status: 403, text: "That was not Tredict's answer to your request." };
    }
    // The code is spent on its first id. Store that with your customer now, in a unique column.
    onboarding.userId ??= userId;
    if (!onboarding.active) await ensureActive(onboarding, onboarding.userId);
    onboarding.active = true;
    return { status: 200, text: `Connected as ${onboarding.userId}.` };
  }

  return createServer(async (request, response) => {
    /** @type {Page} */
    let page = { status: 404, text: "Open /connect to begin." };
    try {
      const url = new URL(request.url ?? "/", "http://localhost");
      const session = /(?:^|; )session=([^;]+)/.exec(request.headers.cookie ?? "")?.[1] ?? "";
      if (url.pathname === "/connect") page = await connect();
      if (url.pathname === "/landing") page = await landing(onboardings.get(session), url.searchParams);
    } catch (error) {
      // A parser's message quotes the body, which may hold an authorizationCode.
      console.error(error instanceof SyntaxError ? "Tredict's answer is not JSON" : String(error));
      page = { status: 502, text: "Tredict has not confirmed that. Reload this page in a minute." };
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
  createBackend({
    baseUrl: process.env.TREDICT_BASE_URL ?? "http://127.0.0.1:8480",
    formUrl: process.env.TREDICT_FORM_URL,
    clientId: process.env.TREDICT_CLIENT_ID ?? "demo",
    clientSecret: process.env.TREDICT_CLIENT_SECRET ?? "demo-secret",
  }).listen(port, process.env.LISTEN_ON ?? "127.0.0.1", () => console.log(`Open http://127.0.0.1:${port}/connect`));
}
