// What the dialogs do.

import { request } from "./api.js";
import { byId, messageOf, onPress, say, setText } from "./dom.js";

/** @typedef {Record<string, string>} Fields */

/** @param {string} name */
const form = (name) => /** @type {HTMLFormElement} */ (byId(`${name}-form`));

/** @param {import("./actions.js").Chosen} chosen */
export function connectDialogs({ partner, control }) {
  onPress("[data-closes]", (button) => button.closest("dialog")?.close());

  onPress("[data-opens]", (button) => {
    const dialog = /** @type {HTMLDialogElement} */ (byId(button.dataset.opens ?? ""));
    const { name, clientId, rateLimit, assumptions } = partner();
    dialog.querySelector("form")?.reset();
    fill("limit", { enabled: rateLimit.enabled, requests: rateLimit.requests, per: rateLimit.per });
    fill("assumptions", assumptions);
    dialog.querySelectorAll("[data-partner]").forEach((place) => setText(place, name === clientId ? name : `${name} (${clientId})`));
    dialog.querySelector(".error")?.replaceChildren();
    enableWhatFits();
    dialog.showModal();
  });

  onSubmit("athlete", async (fields) => {
    const { userId, state } = await control("POST", "/users", fields);
    return `Added ${userId} as ${state}.`;
  });

  onSubmit("import", async (_, closed) => {
    const [file] = form("import").list.files;
    const upload = new AbortController();
    const cancel = `ui/cancel-import?partner=${partner().clientId}`;
    // If this comes too late or fails, the import's own answer says what became of it.
    closed.onabort = () => request("POST", cancel).then(({ cancelled }) => cancelled && upload.abort(), console.info);
    // Also for a refusal: a browser does not send a file that was mended after it was chosen.
    form("import").reset();
    setText(byId("import-progress"), `Importing “${file.name}”…`);
    try {
      const { imported } = await control("POST", "/event-list", file, upload.signal);
      return `Imported ${imported.toLocaleString("en")} ${imported === 1 ? "athlete" : "athletes"}.`;
    } catch (error) {
      const what = upload.signal.aborted ? "is cancelled. Nothing was imported." : `failed: ${messageOf(error)}`;
      throw new Error(`The import of “${file.name}” ${what}`, { cause: error });
    } finally {
      setText(byId("import-progress"), "");
    }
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

  onSubmit("assumptions", async ({ eventListLag = "0s", freeMonths = "0" }) => {
    const switches = [...form("assumptions").querySelectorAll("input")].filter(({ type }) => type === "checkbox");
    const held = Object.fromEntries(switches.map(({ name, checked }) => [name, checked]));
    const assumptions = { ...held, freeMonths: Number(freeMonths), eventListLag };
    await control("PATCH", "", { assumptions });
    return "The assumptions are changed.";
  });

  onSubmit("reset", async () => {
    await control("POST", "/reset");
    return "The partner is as it was created.";
  });

  document.addEventListener("change", enableWhatFits);
}

/**
 * @param {string} name
 * @param {Record<string, string | number | boolean>} values
 */
function fill(name, values) {
  for (const [field, value] of Object.entries(values)) {
    form(name)[field][typeof value === "boolean" ? "checked" : "value"] = value;
  }
}

/**
 * A refusal is shown in the dialog, which keeps what was typed. If the dialog was closed before the
 * answer came, the page tells the outcome.
 * @param {string} name
 * @param {(fields: Fields, closed: AbortSignal) => Promise<string>} act gets the fields that are enabled and not empty
 */
function onSubmit(name, act) {
  const dialog = /** @type {HTMLDialogElement} */ (byId(`${name}-dialog`));
  const button = /** @type {HTMLElement} */ (dialog.querySelector("button"));
  const error = /** @type {HTMLElement} */ (dialog.querySelector(".error"));
  /** @type {AbortController | undefined} */
  let awaited;
  const stopWaiting = () => {
    awaited = undefined;
    button.ariaBusy = null;
  };

  dialog.addEventListener("close", () => {
    awaited?.abort();
    stopWaiting();
  });
  form(name).addEventListener("submit", async (event) => {
    event.preventDefault();
    if (awaited) return;
    awaited = new AbortController();
    const closed = awaited.signal;
    button.ariaBusy = "true";
    setText(error, "");
    try {
      const outcome = await act(filledIn(form(name)), closed);
      if (closed.aborted || !dialog.open) return say(`It was too late to cancel. ${outcome}`);
      stopWaiting();
      dialog.close();
      say(outcome);
    } catch (refusal) {
      const message = inOwnWords(messageOf(refusal), form(name));
      if (closed.aborted || !dialog.open) return say(message);
      stopWaiting();
      setText(error, message);
    }
  });
}

/**
 * Leaves out an empty field, and one with the word that its placeholder has for that.
 * @param {HTMLFormElement} fields
 * @returns {Fields}
 */
function filledIn(fields) {
  const filled = [...new FormData(fields)].flatMap(([name, value]) => {
    if (typeof value !== "string") return [];
    const text = fields[name].dataset.exact === undefined ? value.trim() : value;
    return text === "" || text.toLowerCase() === fields[name].dataset.empty ? [] : [[name, text]];
  });
  return Object.fromEntries(filled);
}

/**
 * A refusal starts with the API's name for a field. This puts the field's label there.
 * @param {string} refusal
 * @param {HTMLFormElement} fields
 */
function inOwnWords(refusal, fields) {
  const [, name, rest] = /^(?:\w+\.)?(\w+)( .*)/s.exec(refusal) ?? [];
  const field = name ? fields.elements.namedItem(name) : null;
  const label = field instanceof Element ? field.closest("label")?.firstChild?.textContent?.trim() : "";
  return label ? `“${label}”${rest.replace(/ or the ISO 8601 .*|PT1M or /, "")}` : refusal;
}

/** Disables the fields that the mock would refuse or ignore beside what is chosen. */
function enableWhatFits() {
  const athlete = form("athlete");
  athlete.since.disabled = !["active", "removed"].includes(athlete.state.value);

  const { operation, effect, status, when, delay, lateBy, expiresIn, userId } = form("fault");
  const link = operation.value === "link";
  offer(effect, "expiry", operation.value === "init-register-handshake");
  offer(when, "late", ["activate-user", "remove-user"].includes(operation.value));
  effect.disabled = delay.disabled = link;
  status.disabled = link || effect.value !== "status";
  when.disabled = link || !["status", "drop"].includes(effect.value);
  lateBy.disabled = when.disabled || when.value !== "late";
  expiresIn.disabled = link || effect.value !== "expiry";
  delay.required = effect.value === "delay";
  delay.dataset.empty = delay.required ? "" : "none";
  userId.disabled = ["init-register-handshake", "event-list"].includes(operation.value);
}

/**
 * @param {HTMLSelectElement} choice
 * @param {string} value
 * @param {boolean} fits
 */
function offer(choice, value, fits) {
  choice.querySelector(`[value=${value}]`)?.toggleAttribute("disabled", !fits);
  if (!fits && choice.value === value) choice.selectedIndex = 0;
}
