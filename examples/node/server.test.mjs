// Needs a running mock, at MOCK_URL or its usual address. Each test gets a partner of its own.
import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { createBackend } from "./server.mjs";

const mock = process.env.MOCK_URL ?? "http://127.0.0.1:8480";

async function control(method, path, body) {
  const response = await fetch(`${mock}/_mock${path}`, { method, body: JSON.stringify(body) });
  const text = await response.text();
  assert.ok(response.ok, text);
  return text && JSON.parse(text);
}

/** Runs a test with a backend, a partner, and a customer who has just pressed Connect. */
function scenario(name, run) {
  test(name, async (t) => {
    const made = await control("POST", "/partners", { assumptions: { repeatActivationBills: true } });
    const partner = (method, path, body) => control(method, `/partners/${made.clientId}${path}`, body);
    const server = createBackend({ baseUrl: mock, ...made, log: () => {} }).listen(0, "127.0.0.1");
    t.after(() => server.close());
    t.after(() => partner("DELETE", ""));
    await once(server, "listening");
    const backend = `http://127.0.0.1:${server.address().port}`;
    await partner("PATCH", "", { landingUrl: `${backend}/landing` });

    const connect = await fetch(`${backend}/connect`, { redirect: "manual" });
    const code = new URL(connect.headers.get("Location")).searchParams.get("registerCode");
    const cookie = connect.headers.get("Set-Cookie").split(";")[0];
    await run({
      t,
      partner,
      fillInForm: async (outcome) =>
        (await control("POST", `/handshakes/${code}/complete`, { userId: "ann", outcome })).redirectUrl,
      open: async (url) => (await fetch(url, { headers: { cookie } })).text(),
      monthsBilled: async () => (await partner("GET", "/users/ann")).monthsBilled,
    });

    assert.deepEqual(await partner("GET", "/findings"), { findings: [] });
  });
}

scenario("reloads at the same moment bill one month", async ({ fillInForm, open, monthsBilled }) => {
  const landing = await fillInForm("linked");

  await Promise.all([open(landing), open(landing), open(landing)]);

  assert.match(await open(landing), /Connected as ann\./);
  assert.equal(await monthsBilled(), 1);
});

scenario("a forged or failed callback activates nobody", async ({ partner, fillInForm, open }) => {
  assert.match(await open(await fillInForm("forged")), /not Tredict's answer/);
  assert.match(await open(await fillInForm("error")), /could not link/);

  assert.deepEqual((await partner("GET", "/requests?operation=activate-user")).requests, []);
});

scenario("a lost answer is settled by the event list", async ({ partner, fillInForm, open, monthsBilled }) => {
  await partner("POST", "/faults", { operation: "activate-user", times: 1, drop: true, when: "after" });
  const landing = await fillInForm("linked");

  assert.match(await open(landing), /not confirmed/);

  assert.match(await open(landing), /Connected as ann\./);
  assert.equal(await monthsBilled(), 1);
});

scenario("a gateway's page is no activation", async ({ t, partner, fillInForm, open }) => {
  await partner("POST", "/faults", { operation: "activate-user", times: 1, status: 200, body: "<h1>Back soon</h1>" });
  const landing = await fillInForm("linked");

  assert.match(await open(landing), /not confirmed/);

  const later = Date.now() + 120_000;
  t.mock.method(Date, "now", () => later);
  assert.match(await open(landing), /Connected as ann\./);
});

scenario("a customer keeps their first athlete", async ({ fillInForm, open }) => {
  const landing = await fillInForm("linked");
  await open(landing);

  assert.match(await open(landing.replace("userId=ann", "userId=bob")), /not Tredict's answer.*Connected as ann/s);
});

scenario("a failed activation is sent again in two minutes", async ({ t, partner, fillInForm, open, monthsBilled }) => {
  await partner("POST", "/faults", { operation: "activate-user", times: 1, status: 504 });
  const landing = await fillInForm("linked");
  let now = Date.now();
  t.mock.method(Date, "now", () => now);
  await open(landing);

  now += 119_000;
  assert.match(await open(landing), /not confirmed/);
  now += 1_000;

  assert.match(await open(landing), /Connected as ann\./);
  assert.equal(await monthsBilled(), 1);
});
