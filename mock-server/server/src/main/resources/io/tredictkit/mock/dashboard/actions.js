// What the buttons and the dialogs do.
import { request } from "./api.js";
import { byId, setText } from "./dom.js";
import { time } from "./views.js";

/** @typedef {import("./views.js").Partner} Partner */
/** @typedef {Record<string, string>} Fields */

/** @type {ReturnType<typeof setTimeout> | undefined} */
let statusTimer;

/** @param {string} text */
function say(text) {
  byId("status").textContent = text;
  clearTimeout(statusTimer);
  statusTimer = setTimeout(() => setText(byId("status"), ""), 3_000 + 50 * text.length);
}

/** @param {string} name */
const form = (name) => /** @type {HTMLFormElement} */ (byId(`${name}-form`));

/** @param {unknown} error */
const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * @param {() => Partner} shown the partner on the page
 * @param {() => Promise<void>} refresh
 */
export function connectActions(shown, refresh) {
  /**
   * @param {string} method
   * @param {string} path
   * @param {object} [body]
   */
  async function control(method, path, body) {
    const answer = await request(method, `partners/${shown().clientId}${path}`, body);
    await refresh();
    return answer;
  }

  /**
   * @param {string} selector
   * @param {(button: HTMLElement) => Promise<string | void> | void} act gives what to tell the user
   */
  function onPress(selector, act) {
    document.addEventListener("click", async ({ target }) => {
      const button = /** @type {HTMLElement | null} */ (/** @type {Element} */ (target).closest(selector));
      try {
        const outcome = button && (await act(button));
        if (outcome) say(outcome);
      } catch (error) {
        say(`That failed: ${messageOf(error)}`);
      }
    });
  }

  /**
   * A refusal is shown in the dialog, which keeps what was typed.
   * @param {string} name
   * @param {(fields: Fields) => Promise<string>} act gets the fields that are enabled and not empty
   */
  function onSubmit(name, act) {
    let busy = false;
    form(name).addEventListener("submit", async (event) => {
      event.preventDefault();
      if (busy) return;
      busy = true;
      const filled = [...new FormData(form(name))].filter(([, value]) => value !== "");
      try {
        const outcome = await act(/** @type {Fields} */ (Object.fromEntries(filled)));
        form(name).closest("dialog")?.close();
        say(outcome);
      } catch (error) {
        form(name).querySelector(".error")?.replaceChildren(messageOf(error));
      } finally {
        busy = false;
      }
    });
  }

  /** @param {object} change */
  async function changeClock(change) {
    const { now, frozen } = await control("POST", "/clock", change);
    return `The clock ${frozen ? "stands at" : "runs from"} ${time(now)}.`;
  }

  onPress("#hour", () => changeClock({ advance: "PT1H" }));
  onPress("#month", () => changeClock({ advance: "P1M" }));
  onPress("#freeze", () => changeClock({ frozen: !shown().clock.frozen }));
  onPress("[data-copies]", (button) => copy(byId(button.dataset.copies ?? "")));
  onPress("[data-closes]", (button) => button.closest("dialog")?.close());

  onPress("#change-limit", () => {
    const { enabled, requests, per } = shown().rateLimit;
    form("limit").enabled.checked = enabled;
    form("limit").requests.value = requests;
    form("limit").per.value = per;
  });

  onPress("[data-opens]", (button) => {
    const dialog = /** @type {HTMLDialogElement} */ (byId(button.dataset.opens ?? ""));
    dialog.querySelector(".error")?.replaceChildren();
    enableWhatFits();
    dialog.showModal();
  });

  onPress("#onboard", async () => {
    const { registerCode } = await request("POST", `ui/handshake?partner=${shown().clientId}`);
    await refresh();
    /** @type {HTMLElement | null} */ (document.querySelector(`[data-code="${registerCode}"]`))?.focus();
    const warning = " Your app did not ask for this code, so its landing page should refuse it.";
    return `Handshake started. Open its form to play the athlete.${shown().landingUrl ? warning : ""}`;
  });

  onPress("[data-clears]", async ({ dataset }) => {
    await control("DELETE", `/faults/${dataset.clears}`);
    byId("arm-fault").focus();
    return `Fault ${dataset.clears} is cleared.`;
  });

  onPress("#clear-faults", async () => {
    await control("DELETE", "/faults");
    byId("arm-fault").focus();
    return "All faults are cleared.";
  });

  onSubmit("athlete", async (fields) => {
    const { userId, state } = await control("POST", "/users", fields);
    form("athlete").reset();
    return `Added ${userId} as ${state}.`;
  });

  onSubmit("fault", async ({ effect, status, times, ...rest }) => {
    const numbers = { status: status && Number(status), times: times && Number(times) };
    const { id } = await control("POST", "/faults", { ...rest, ...numbers, drop: effect === "drop" || undefined });
    return `Fault ${id} is armed.`;
  });

  onSubmit("limit", async ({ enabled, requests, per }) => {
    await control("PATCH", "", { rateLimit: { enabled: Boolean(enabled), requests: Number(requests), per } });
    return "The rate limit is changed, and a new window has begun.";
  });

  onSubmit("reset", async () => {
    await control("POST", "/reset");
    return "The partner is as it was created.";
  });

  document.addEventListener("change", enableWhatFits);
}

/** Disables the fields that the mock would refuse or ignore beside what is chosen. */
function enableWhatFits() {
  const athlete = form("athlete");
  athlete.since.disabled = !["active", "removed"].includes(athlete.state.value);

  const { operation, effect, status, when, delay, userId } = form("fault");
  const link = operation.value === "link";
  effect.disabled = delay.disabled = link;
  status.disabled = link || effect.value !== "status";
  when.disabled = link || effect.value === "delay";
  delay.required = effect.value === "delay";
  userId.disabled = ["init-register-handshake", "event-list"].includes(operation.value);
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
