// Requests to the mock. Every address is relative to this script, so a proxy's prefix is kept.

/** The mock as this browser knows it, with a slash at the end. */
export const root = new URL("../../", import.meta.url);

const TOKEN_KEY = `tredict-mock-token ${root.pathname}`;

/** The mock said no, or with status 0, nothing at all. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** The control token, which lasts as long as the tab. */
export const token = {
  get: () => sessionStorage.getItem(TOKEN_KEY),
  /** @param {string} value Anything that no header could carry is kept as a wrong token. */
  set: (value) => sessionStorage.setItem(TOKEN_KEY, value.trim().replace(/[^!-~]/g, "?")),
};

/** Takes the token from the link that the mock prints, and out of the address bar. */
export function adoptTokenFromLink() {
  const found = /^#token=(.+)/.exec(location.hash);
  if (found) {
    token.set(found[1]);
    history.replaceState(null, "", location.pathname + location.search);
  }
  return found !== null;
}

/**
 * @param {string} method
 * @param {string} path below /_mock/
 * @param {object} [body] sent as JSON, unless it is a file
 * @param {AbortSignal} [signal] ends the request, in place of the usual timeout
 * @returns {Promise<any>}
 */
export async function request(method, path, body, signal = AbortSignal.timeout(15_000)) {
  let response, text;
  try {
    response = await fetch(new URL(`_mock/${path}`, root), {
      method,
      headers: token.get() ? { Authorization: `Bearer ${token.get()}` } : {},
      body: body instanceof File ? body : body && JSON.stringify(body),
      signal,
    });
    text = await response.text();
  } catch {
    throw new Refusal(0, "The mock does not answer.");
  }
  const json = /json/.test(response.headers.get("Content-Type") ?? "") ? JSON.parse(text) : null;
  if (!response.ok) {
    const reason = json?.detail ?? response.headers.get("X-Mock-Reason");
    throw new Refusal(response.status, reason ?? `The answer had the status ${response.status}.`);
  }
  return json;
}
