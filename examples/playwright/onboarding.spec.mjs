import { once } from "node:events";
import { createBackend } from "../node/server.mjs";
import { expect, test as base } from "./tredict-mock.mjs";

// Start your own backend here, with the partner's baseUrl, clientId and clientSecret.
const test = base.extend({
  baseURL: async ({ partner }, use) => {
    const backend = createBackend(partner).listen(0, "127.0.0.1");
    await once(backend, "listening");
    const url = `http://127.0.0.1:${backend.address().port}`;
    await partner.control("PATCH", "", { landingUrl: `${url}/landing` });
    await use(url);
    backend.close();
  },
});

test("a customer who registers at Tredict is billed one month", async ({ page, partner }) => {
  await page.goto("/connect");
  const form = page.locator("#register");
  await form.locator("[name=firstName]").fill("Ann");
  await form.locator("[name=lastName]").fill("Runner");
  await form.locator("[name=email]").fill("ann@example.com");
  await form.locator("[name=password]").fill("long-enough");
  await form.locator("[name=gender]").selectOption("female");
  await form.locator("[name=birthYear]").fill("1990");
  await form.locator("[name=terms]").check();
  await form.locator("[value=register]").click();

  await expect(page.getByText("Connected as")).toBeVisible();
  const userId = new URL(page.url()).searchParams.get("userId");
  expect(await partner.waitFor(userId, "active")).toMatchObject({ email: "ann@example.com", monthsBilled: 1 });
  expect(await partner.findings()).toEqual([]);
});
