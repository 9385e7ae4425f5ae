// What the buttons do that need no dialog.

import { request } from "./api.js";
import { byId, onPress } from "./dom.js";
import { time } from "./views.js";

/**
 * @typedef {object} Chosen the partner that is chosen, once the page shows it
 * @property {() => import("./views.js").Partner} partner
 * @property {(method: string, path: string, body?: object, signal?: AbortSignal) => Promise<any>} control
 * @property {() => Promise<void>} refresh
 */

/** @param {Chosen} chosen */
export function connectActions({ partner, control, refresh }) {
  /** @param {{now: string, frozen: boolean}} clock */
  const clockNews = ({ now, frozen }) => `The clock ${frozen ? "stands at" : "runs from"} ${time(now)}.`;

  /** @param {string} action one of those that serve only this page */
  async function own(action) {
    const answer = await request("POST", `ui/${action}?partner=${partner().clientId}`);
    await refresh();
    return answer;
  }

  onPress("#hour", async () => clockNews(await control("POST", "/clock", { advance: "PT1H" })));
  onPress("#month", async () => clockNews(await own("month")));
  onPress("#freeze", async () => clockNews(await control("POST", "/clock", { frozen: !partner().clock.frozen })));
  onPress("[data-copies]", (button) => copy(byId(button.dataset.copies ?? "")));

  onPress("#exhaust", async () => {
    await control("POST", "/rate-limit/exhaust");
    return "Every call gets 429 until this window ends.";
  });

  onPress("#onboard", async () => {
    const { registerCode } = await own("handshake");
    /** @type {HTMLElement | null} */ (document.querySelector(`[data-code="${registerCode}"]`))?.focus();
    const warning = " Your app did not ask for this code, so its landing page should refuse it.";
    return `Handshake started. Open its form to play the athlete.${partner().landingUrl ? warning : ""}`;
  });

  onPress("[data-clears]", async ({ dataset }, clicks) => {
    // By the second click of a double click, the next fault's button may be in this place.
    if (clicks > 1) return;
    await control("DELETE", `/faults/${dataset.clears}`);
    byId("arm-fault").focus();
    return `Fault ${dataset.clears} is cleared.`;
  });

  onPress("#clear-faults", async (_, clicks) => {
    if (clicks > 1) return;
    await control("DELETE", "/faults");
    byId("arm-fault").focus();
    return "All faults are cleared.";
  });

  onPress("#clear-unmatched", async () => {
    await request("DELETE", "unmatched");
    await refresh();
    return "The list is cleared.";
  });
}

/** @param {HTMLElement} source */
async function copy(source) {
  try {
    await navigator.clipboard.writeText(source.textContent ?? "");
  } catch {
    // Browsers offer the clipboard only on HTTPS and on localhost.
    getSelection()?.selectAllChildren(source);
    if (!document.execCommand("copy")) return "It is selected. Copy it with the keyboard.";
  }
  return "Copied.";
}
