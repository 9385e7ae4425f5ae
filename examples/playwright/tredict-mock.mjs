// Playwright fixtures for the Tredict mock. Import `test` from this file, and ask for `partner`.
//
// TREDICT_MOCK                the command that starts the mock, if it is not tredict-mock
// MOCK_URL                    a running mock to use instead
// TREDICT_MOCK_CONTROL_TOKEN  its control token, if it has one
import { spawn } from "node:child_process";
import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { test as base } from "@playwright/test";

export { expect } from "@playwright/test";

/** One test's partner. Give your backend its baseUrl, clientId and clientSecret. */
export class Partner {
  /**
   * @param {string} baseUrl
   * @param {{clientId: string, clientSecret: string}} credentials
   */
  constructor(baseUrl, { clientId, clientSecret }) {
    this.baseUrl = baseUrl;
    this.clientId = clientId;
    this.clientSecret = clientSecret;
  }

  /**
   * Calls one of this partner's control routes, such as "/faults", and returns the answer's JSON.
   * @param {string} method
   * @param {string} path
   * @param {object} [body]
   */
  control(method, path, body) {
    return call(this.baseUrl, method, `/partners/${encodeURIComponent(this.clientId)}${path}`, body);
  }

  /**
   * Fills in the form without a browser.
   * @param {string} form the address that your backend redirects to, or only its registerCode
   * @param {{userId?: string, outcome?: string}} [athlete]
   * @returns {Promise<{userId: string, redirectUrl: string}>}
   */
  playAthlete(form, athlete) {
    const code = new URL(form, this.baseUrl).searchParams.get("registerCode") ?? form;
    return call(this.baseUrl, "POST", `/handshakes/${encodeURIComponent(code)}/complete`, athlete);
  }

  /**
   * Returns the athlete as soon as they have this state.
   * @param {string} userId
   * @param {string} state
   * @returns {Promise<{userId: string, email: string, state: string, monthsBilled: number}>}
   */
  waitFor(userId, state, timeout = "5s") {
    const query = new URLSearchParams({ waitFor: state, timeout });
    return this.control("GET", `/users/${encodeURIComponent(userId)}?${query}`);
  }

  /** @returns {Promise<{kind: string, userId?: string, message: string}[]>} */
  async findings() {
    return (await this.control("GET", "/findings")).findings;
  }
}

/** @type {import("@playwright/test").Fixtures<{partner: Partner}, {mockUrl: string}>} */
const fixtures = {
  mockUrl: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern.
    ({}, use) => (process.env.MOCK_URL ? use(process.env.MOCK_URL.replace(/\/+$/, "")) : runMock(use)),
    // A checkout's mock-server/run may have to build the mock first.
    { scope: "worker", timeout: 600_000 },
  ],
  partner: async ({ mockUrl }, use, testInfo) => {
    const partner = new Partner(mockUrl, await call(mockUrl, "POST", "/partners"));
    await use(partner);
    if (testInfo.status !== testInfo.expectedStatus) {
      console.log(`Tredict journal of ${testInfo.title}\n${await journal(partner).catch(String)}`);
    }
    await partner.control("DELETE", "");
  },
};

export const test = base.extend(fixtures);

/** @param {(url: string) => Promise<void>} use */
async function runMock(use) {
  const command = process.env.TREDICT_MOCK || "tredict-mock";
  const mock = spawn(command, ["--port", "0", "--quiet"], { stdio: ["ignore", "pipe", "inherit"] });
  await once(mock, "spawn").catch(({ code }) => {
    throw new Error(`Cannot run ${command} (${code}). Put tredict-mock on the PATH, or set TREDICT_MOCK or MOCK_URL.`);
  });
  const ended = once(mock, "exit");
  process.once("exit", () => mock.kill());
  for await (const line of createInterface(mock.stdout)) {
    const url = /^Tredict mock ready at (\S+)/.exec(line)?.[1];
    if (url) {
      // The rest may stay unread, since the mock never waits for a reader.
      await use(url);
      mock.kill();
      await ended;
      return;
    }
  }
  const [code, signal] = await ended;
  throw new Error(`${command} ended with ${code ?? signal} before the mock was ready. See its standard error.`);
}

/**
 * @param {string} mockUrl
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<any>}
 */
async function call(mockUrl, method, path, body) {
  const token = process.env.TREDICT_MOCK_CONTROL_TOKEN;
  const request = (mockUrl.startsWith("https:") ? https : http).request(`${mockUrl}/_mock${path}`, {
    method,
    headers: token ? { Authorization: `Bearer ${token}` } : {},
    agent: false, // The shared agent, like fetch, can be told to use a proxy.
    signal: AbortSignal.timeout(70_000), // The longest waitFor is a minute.
  });
  const [response] = await once(request.end(JSON.stringify(body)), "response").catch((error) => {
    throw new Error(`No mock answers at ${mockUrl} (${error.code}).`);
  });
  const answer = await text(response);
  if (response.statusCode >= 300) {
    const detail = response.headers["content-type"]?.includes("problem+json") ? JSON.parse(answer).detail : answer;
    throw new Error(`The mock refused ${method} ${path} with ${response.statusCode}: ${detail}`);
  }
  return answer ? JSON.parse(answer) : undefined;
}

/** @param {Partner} partner */
async function journal(partner) {
  const { requests, discarded } = await partner.control("GET", "/requests");
  const { findings, hints = [] } = await partner.control("GET", "/findings");
  const lines = [`Calls: ${requests.length + discarded}`];
  for (const { at, method, path, status = "dropped", reason } of requests) {
    lines.push(`  ${at} ${method} ${path} -> ${status}${reason ? ` (${reason})` : ""}`);
  }
  for (const { kind, message } of findings) lines.push(`Finding ${kind}: ${message}`);
  for (const { kind, message } of hints) lines.push(`Hint ${kind}: ${message}`);
  return lines.join("\n");
}
