// A small site on links.mjs, which is the file that you copy. Open / to begin.
import { createHash, randomUUID } from "node:crypto";
import { realpathSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { Links, TredictError } from "./links.mjs";

/** @typedef {{status: number, notice?: string, location?: string}} Result */

const CALLBACKS = {
  accepted: { status: 200 },
  already_connected: { status: 409, notice: "You already have another athlete." },
  taken: { status: 409, notice: "That athlete is taken." },
  failed: { status: 400, notice: "Tredict could not link your account." },
  rejected: { status: 403, notice: "That was not Tredict's answer to your request, or it is out of date." },
};

/** @param {Omit<import("./links.mjs").Settings, "database"> & {database?: string}} settings */
export function createBackend({ database, ...settings }) {
  // Links that are lost leave bills running, so only a mock on this machine may do without a file.
  if (!database && !["127.0.0.1", "localhost", "[::1]"].includes(new URL(settings.baseUrl).hostname)) {
    throw new Error("Set TREDICT_DATABASE to the path of the SQLite file for the links.");
  }
  const links = new Links({ ...settings, database: database || ":memory:" }).start();

  /** @type {(route: string, customer: string, query: URLSearchParams) => Promise<Result>} */
  async function act(route, customer, query) {
    switch (route) {
      case "GET /":
        return { status: 200 };
      case "GET /connect":
        return { status: 303, location: await links.begin(customer) };
      case "GET /landing":
        return CALLBACKS[links.complete(customer, query)];
      // Cancel before you delete a customer: once they are gone, nothing would stop their bill.
      case "POST /delete":
      case "POST /cancel":
        links.cancel(customer);
        return { status: 200 };
      default:
        return { status: 404, notice: "There is no such page." };
    }
  }

  const server = createServer(async (request, response) => {
    try {
      const url = new URL(request.url ?? "/", "http://localhost");
      const route = `${request.method} ${url.pathname}`;
      // Stands for your login: each browser is a customer. SameSite keeps other sites from posting in their name.
      const known = /(?:^|; )customer=([^;]+)/.exec(request.headers.cookie ?? "")?.[1];
      const session = known ?? randomUUID();
      const customer = createHash("sha256").update(session).digest("hex");

      /** @type {Result} */
      const { status, notice, location } = await act(route, customer, url.searchParams).catch((error) => {
        if (!(error instanceof TredictError)) throw error;
        return { status: 503, notice: "Tredict cannot be reached. Please try again in a minute." };
      });
      // So that the customer need not wait for the worker's next pass.
      if (status === 200) await links.work(customer);

      const body = page(links.find(customer), notice);
      // A post from another site comes without the cookie, and must not replace it.
      if (known ? route === "POST /delete" : request.method === "GET") {
        const life = known ? 0 : 400 * 86_400;
        response.setHeader("Set-Cookie", `customer=${session}; HttpOnly; SameSite=Lax; Path=/; Max-Age=${life}`);
      }
      response.writeHead(status, {
        "Content-Type": "text/html; charset=utf-8",
        "Cache-Control": "no-store",
        "X-Frame-Options": "DENY",
        ...(location && { Location: location }),
      });
      response.end(body);
    } catch (error) {
      console.error(error);
      response.writeHead(500).end("That has failed. Please try again.");
    }
  });
  return server.on("close", () => links.close());
}

/** @type {(link: import("./links.mjs").Link | undefined, notice?: string) => string} */
function page(link, notice = "") {
  // An athlete's id has only letters, digits, - and _, so it needs no escaping.
  const state = {
    activating: "Tredict has not confirmed the connection yet.",
    active: `Connected as ${link?.athlete}.`,
    removing: "Cancelled. Tredict has not confirmed that yet.",
    needs_handshake: "That athlete could not be activated. Please connect again.",
    removed: "Not connected.",
  }[link?.status ?? "removed"];
  return `<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width">
${link?.due && !notice ? '<meta http-equiv="refresh" content="2; url=/">' : ""}
<title>Tredict with Node.js</title>
<h1>Tredict with Node.js</h1>
<p role="alert">${notice}</p>
<p>${state}</p>
<p><a href="/connect">Connect to Tredict</a></p>
<form method="post">
  <button formaction="/cancel">Cancel the connection</button>
  <button formaction="/delete">Delete my account</button>
</form>
</html>`;
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const port = Number(process.env.PORT ?? 3000);
  const settleSeconds = Number(process.env.TREDICT_SETTLE_SECONDS);
  createBackend({
    database: process.env.TREDICT_DATABASE,
    baseUrl: process.env.TREDICT_BASE_URL ?? "http://127.0.0.1:8480",
    formUrl: process.env.TREDICT_FORM_URL,
    clientId: process.env.TREDICT_CLIENT_ID ?? "demo",
    clientSecret: process.env.TREDICT_CLIENT_SECRET ?? "demo-secret",
    settleSeconds: settleSeconds >= 1 ? settleSeconds : undefined,
  }).listen(port, process.env.LISTEN_ON ?? "127.0.0.1", () => console.log(`Open http://127.0.0.1:${port}/`));
}
