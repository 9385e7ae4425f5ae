// Keeps the page up to date, and knows which partner and which athletes it shows.
import { connectActions } from "./actions.js";
import { Refusal, adoptTokenFromLink, request, token } from "./api.js";
import { connectDialogs } from "./dialogs.js";
import { byId, setText } from "./dom.js";
import { show } from "./views.js";

const POLL_MILLIS = 1_000;
const RETRY_MILLIS = 3_000;

const view = { partner: new URLSearchParams(location.search).get("partner") ?? "", search: "", state: "", page: 0 };

/** @type {import("./views.js").Partner} Set before any button that needs it is shown. */
let shown;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;
let latest = Promise.resolve();
let asked = 0;

/** Ends when the page shows the mock as it is now or later, even if another refresh overtakes. */
function refresh() {
  clearTimeout(timer);
  latest = load(++asked);
  return latest;
}

/**
 * @param {number} turn
 * @returns {Promise<void>}
 */
async function load(turn) {
  const query = new URLSearchParams({ ...view, page: String(view.page) });
  /** @type {import("./views.js").Overview | Error} */
  const answer = await request("GET", `ui/overview?${query}`).catch((error) => error);
  if (turn !== asked) return latest;

  const locked = answer instanceof Refusal && answer.status === 401;
  byId("locked").hidden = !locked;
  if (locked) return askForToken();
  if (answer instanceof Error) {
    setText(byId("trouble"), shown ? `${answer.message} What you see is out of date.` : answer.message);
    return askAgainIn(RETRY_MILLIS);
  }

  if (answer.partner) {
    shown = answer.partner;
    holdActions(false);
    view.page = shown.athletes.page;
    // From here on the choice is fixed, so that no button ever acts on a partner that came later.
    if (view.partner === "") choose(shown.clientId);
  }
  const missing = view.partner ? `There is no partner "${view.partner}".` : "There is no partner yet.";
  setText(byId("trouble"), answer.partner ? "" : `${missing} POST /_mock/partners creates one.`);
  show(answer);
  askAgainIn(POLL_MILLIS);
}

/** @param {number} millis */
function askAgainIn(millis) {
  if (!document.hidden) timer = setTimeout(refresh, millis);
}

function askForToken() {
  show(null);
  document.querySelectorAll("dialog").forEach((dialog) => dialog.close());
  setText(byId("trouble"), "");
  setText(byId("token-error"), token.get() ? "The mock does not accept that token." : "");
  byId("token-form").querySelector("input")?.focus();
}

/** @param {boolean} held while the page still shows another partner than the chosen one */
function holdActions(held) {
  byId("sandbox").inert = byId("reset").inert = held;
}

/** @param {string} partner */
function choose(partner) {
  view.partner = partner;
  const query = `?${new URLSearchParams({ partner })}`;
  history.replaceState(null, "", query);
  /** @type {HTMLAnchorElement} */ (byId("to-docs")).search = query;
}

/**
 * @param {string} id
 * @param {string} type
 * @param {(value: string) => void} change
 */
function onView(id, type, change) {
  const control = /** @type {HTMLInputElement} */ (byId(id));
  control.addEventListener(type, () => {
    change(control.value);
    refresh();
  });
}

onView("partner", "change", (partner) => {
  view.page = 0;
  choose(partner);
  holdActions(true);
});
onView("search", "input", (search) => Object.assign(view, { search, page: 0 }));
onView("state", "change", (state) => Object.assign(view, { state, page: 0 }));
onView("newer", "click", () => (view.page = Math.max(0, view.page - 1)));
onView("older", "click", () => view.page++);

byId("token-form").addEventListener("submit", (event) => {
  event.preventDefault();
  const form = /** @type {HTMLFormElement} */ (event.target);
  token.set(form.token.value);
  form.reset();
  refresh();
});
document.addEventListener("visibilitychange", () => document.hidden || refresh());
addEventListener("hashchange", () => adoptTokenFromLink() && refresh());

/** @type {import("./actions.js").Chosen} */
const chosen = {
  partner() {
    if (shown.clientId !== view.partner) throw new Error(`The partner "${view.partner}" has not loaded yet.`);
    return shown;
  },
  async control(method, path, body, signal) {
    const answer = await request(method, `partners/${chosen.partner().clientId}${path}`, body, signal);
    await refresh();
    return answer;
  },
  refresh,
};

connectActions(chosen);
connectDialogs(chosen);
adoptTokenFromLink();
if (view.partner) choose(view.partner);
refresh();
