// Shows an overview. Its shape is that of the server's Overview and AthletePage.
import { root } from "./api.js";
import { byId, element, setChildren, setText } from "./dom.js";

/**
 * @template T
 * @typedef {{items: T[], total: number}} Newest
 */
/**
 * @typedef {object} Call
 * @property {string} at
 * @property {string} method
 * @property {string} path
 * @property {number} [status]
 * @property {string} [reason]
 * @property {boolean} late
 * @property {boolean} repeated
 * @property {string} [unknownClientId]
 * @typedef {{due: string, method: string, path: string}} LateEffect
 * @typedef {{at: string, kind: string, registerCode: string, userId?: string}} Visit
 * @typedef {{userId: string, email: string, firstName: string, lastName: string}} Profile
 * @typedef {{profile: Profile, state: string, monthsBilled: number, timeline: number[]}} Athlete
 * @typedef {object} AthletePage
 * @property {Record<string, number>} byState
 * @property {number} matching
 * @property {number} page
 * @property {number} first
 * @property {string[]} months
 * @property {Athlete[]} rows
 * @typedef {object} Partner
 * @property {string} clientId
 * @property {string} clientSecret
 * @property {string} name
 * @property {string} [landingUrl]
 * @property {{now: string, frozen: boolean}} clock
 * @property {{enabled: boolean, requests: number, per: string, perInWords: string}} rateLimit
 * @property {Record<string, boolean | number | string>} assumptions
 * @property {AthletePage} athletes
 * @property {Newest<{registerCode: string, expiresAt: string}>} handshakes
 * @property {Newest<{id: string, operation: string, summary: string}>} faults
 * @property {Newest<LateEffect>} lateEffects
 * @property {Newest<Call>} journal
 * @property {Newest<Visit>} visits
 * @property {Newest<{kind: string, message: string}>} findings
 * @property {Newest<{kind: string, message: string}>} hints
 * @typedef {{clientIds: string[], partner?: Partner, unmatched: Newest<Call>}} Overview
 */

/** @type {Record<string, string>} */
const TONE_OF_STATE = { linked: "wait", active: "good", removed: "bad" };
/** @type {Record<string, string>} */
const TONE_OF_VISIT = { linked: "good", expired: "bad", used: "bad", failed: "bad", declined: "wait" };
const MONTH = new Intl.DateTimeFormat("en", { month: "short", year: "numeric", timeZone: "UTC" });

/** @param {number} number */
const count = (number) => number.toLocaleString("en");

/** @param {string} instant */
export const time = (instant) => instant.slice(0, 19).replace("T", " ");

/**
 * @param {string} text
 * @param {string} [tone]
 */
const tag = (text, tone = "") => element("span", { class: `tag ${tone}` }, text);

/** @param {Overview | null} overview nothing while the mock may not be asked */
export function show(overview) {
  const partner = overview?.partner;
  const chooser = /** @type {HTMLSelectElement} */ (byId("partner"));
  setChildren(chooser, overview?.clientIds ?? [], (id) => element("option", {}, id));
  if (chooser.value !== partner?.clientId) chooser.value = partner?.clientId ?? "";
  byId("chooser").hidden = chooser.length === 0;

  setText(byId("name"), partner?.name ?? "Dashboard");
  document.title = `${partner?.name ?? "Dashboard"} · Tredict Mock`;
  byId("sandbox").hidden = byId("reset").hidden = !partner;
  if (partner) showPartner(partner);
  if (partner?.journal.total === 0 && overview?.unmatched.total) {
    setText(byId("journal-note"), "No call with this client id yet. The top of the page lists calls with another.");
  }

  byId("strays").hidden = !overview?.unmatched.total;
  if (overview) showList("unmatched", overview.unmatched, "", callRow);
}

/** @param {Partner} partner */
function showPartner(partner) {
  const { clock, rateLimit } = partner;
  setText(byId("base-url"), root.href.slice(0, -1));
  setText(byId("client-id"), partner.clientId);
  setText(byId("client-secret"), partner.clientSecret);
  setText(byId("landing-url"), partner.landingUrl ?? "The built-in one");
  setText(byId("now"), time(clock.now));
  setText(byId("clock-state"), clock.frozen ? "UTC, frozen" : "UTC, running");
  setText(byId("freeze"), clock.frozen ? "Resume" : "Freeze");
  setText(byId("limit"), rateLimit.enabled ? `${count(rateLimit.requests)} per ${rateLimit.perInWords}` : "Off");
  byId("exhaust").hidden = !rateLimit.enabled;
  showAssumptions(partner.assumptions);

  showAthletes(partner.athletes);
  showList("journal", partner.journal, "No call to the partner API yet.", callRow);
  showList("visits", partner.visits, "Nobody has been to the form yet.", visitRow);
  showList("findings", partner.findings, "No mistake seen in the integration.", (one) => adviceRow(one, "bad"));
  showList("hints", partner.hints, "Nothing else that is worth a look.", (one) => adviceRow(one, "wait"));
  showList("faults", partner.faults, "None armed. Every new call gets its usual answer.", faultRow);
  showList("late-effects", partner.lateEffects, "", lateRow, "next");
  byId("pending").hidden = partner.lateEffects.total === 0;
  byId("clear-faults").hidden = partner.faults.total < 2;
  showList("handshakes", partner.handshakes, "None. Each lasts an hour, or until it is used.", handshakeRow);
  byId("handshakes")
    .querySelectorAll(".left")
    .forEach((left, i) => setText(left, timeLeft(clock.now, partner.handshakes.items[i].expiresAt)));
}

/**
 * @template T
 * @param {string} id
 * @param {Newest<T>} list
 * @param {string} ifEmpty
 * @param {(item: T) => HTMLElement} row
 * @param {string} [which] names the items that a long list is cut to
 */
function showList(id, { items, total }, ifEmpty, row, which = "newest") {
  setText(byId(`${id}-count`), total ? `(${count(total)})` : "");
  setChildren(byId(id), items, row);
  const ifCut = total > items.length ? `The ${which} ${items.length} of ${count(total)}.` : "";
  setText(byId(`${id}-note`), total === 0 ? ifEmpty : ifCut);
}

/** @param {Partner["assumptions"]} assumptions those that differ from a new partner's are listed */
function showAssumptions(assumptions) {
  const changed = [...byId("assumptions-form").querySelectorAll("input")].flatMap((field) => {
    const value = assumptions[field.name];
    const label = field.closest("label")?.textContent?.trim() ?? "";
    if (typeof value === "number") return value === 0 ? [] : [`${label}: ${value}`];
    if (typeof value === "string") return value === "0s" ? [] : [`${label} ${value}`];
    return value === field.defaultChecked ? [] : [value ? label : (field.dataset.off ?? "")];
  });
  setChildren(byId("assumptions"), changed, (text) => element("li", {}, text));
  setText(byId("assumptions-note"), changed.length ? "" : "The usual guesses about what Tredict does not document.");
}

/** @param {AthletePage} page */
function showAthletes({ byState, matching, first, months, rows }) {
  const all = Object.values(byState).reduce((sum, number) => sum + number, 0);
  for (const option of byId("state").querySelectorAll("option")) {
    setText(option, `${option.value || "all"} (${count(option.value ? (byState[option.value] ?? 0) : all)})`);
  }
  const names = months.map((month) => MONTH.format(new Date(month)));
  setText(byId("timeline-range"), `${names[0]} to ${names.at(-1)}`);
  byId("legend").hidden = rows.length === 0;
  setChildren(
    byId("athletes"),
    rows.map((athlete) => ({ athlete, names })),
    ({ athlete }) => athleteRow(athlete, names),
  );

  const last = first + rows.length;
  const ifNone = all === 0 ? "No athletes yet." : "No athlete matches.";
  setText(byId("athletes-note"), rows.length ? `${count(first + 1)} to ${count(last)} of ${count(matching)}` : ifNone);
  // Not "disabled", which would take the focus away from the button that was just pressed.
  byId("newer").ariaDisabled = String(first === 0);
  byId("older").ariaDisabled = String(last >= matching);
  byId("newer").hidden = byId("older").hidden = rows.length === matching;
}

/**
 * @param {Athlete} athlete
 * @param {string[]} months
 */
function athleteRow({ profile, state, monthsBilled, timeline }, months) {
  const labels = timeline.map((times, i) => months[i] + (times > 1 ? ` (${times} times)` : ""));
  const cells = timeline.map((times, i) =>
    element("span", { class: `cell ${["", "billed"][times] ?? "repeated"}`, title: labels[i] }),
  );
  const billed = labels.filter((_, i) => timeline[i] > 0).join(", ") || "none of these months";
  return element(
    "tr",
    {},
    element(
      "td",
      {},
      element("bdi", {}, `${profile.firstName} ${profile.lastName}`),
      element("small", {}, element("code", {}, profile.userId), " · ", element("bdi", {}, profile.email)),
    ),
    element("td", {}, tag(state, TONE_OF_STATE[state])),
    element("td", {}, element("div", { class: "timeline", role: "img", "aria-label": `Billed in ${billed}` }, ...cells)),
    element("td", { class: "number" }, count(monthsBilled)),
  );
}

/** @param {Call} call */
function callRow({ at, method, path, status, reason, late, repeated, unknownClientId }) {
  const tone = !status || status >= 500 ? "bad" : status >= 300 || repeated ? "wait" : "good";
  return element(
    "li",
    {},
    tag(String(status ?? "dropped"), tone),
    late ? tag("late effect") : "",
    repeated ? tag("repeated", "wait") : "",
    element("code", { class: "wide" }, `${method} ${path}`),
    element("small", {}, element("time", { datetime: at }, time(at))),
    unknownClientId ? element("span", { class: "below" }, "Client id ", element("code", {}, unknownClientId)) : "",
    reason ? element("small", { class: "below" }, reason) : "",
    repeated ? element("small", { class: "below" }, "the athlete was active already, and Tredict might bill this") : "",
  );
}

/** @param {LateEffect} effect */
function lateRow({ due, method, path }) {
  return element(
    "li",
    {},
    element("code", { class: "wide" }, `${method} ${path}`),
    element("small", {}, "lands at ", element("time", { datetime: due }, time(due))),
  );
}

/** @param {Visit} visit */
function visitRow({ at, kind, registerCode, userId }) {
  return element(
    "li",
    {},
    tag(kind, TONE_OF_VISIT[kind]),
    element("code", { class: "wide" }, userId ? `${registerCode} · ${userId}` : registerCode),
    element("small", {}, element("time", { datetime: at }, time(at))),
  );
}

/**
 * @param {{kind: string, message: string}} advice a finding or a hint
 * @param {string} tone
 */
function adviceRow({ kind, message }, tone) {
  return element("li", {}, tag(kind, tone), element("span", { class: "below" }, message));
}

/** @param {{id: string, operation: string, summary: string}} fault */
function faultRow({ id, operation, summary }) {
  return element(
    "li",
    {},
    element("span", { class: "wide" }, tag(id), " ", element("code", {}, operation), ` ${summary}`),
    element("button", { class: "quiet", "data-clears": id, "aria-label": `Clear the fault ${id}` }, "Clear"),
  );
}

/** @param {{registerCode: string}} handshake */
function handshakeRow({ registerCode }) {
  const href = new URL(`register/?registerCode=${registerCode}`, root).href;
  const label = `Open form for ${registerCode}`;
  return element(
    "li",
    {},
    element("code", { class: "wide" }, registerCode),
    element("small", { class: "left" }),
    element("a", { href, target: "_blank", "data-code": registerCode, "aria-label": label }, "Open form"),
  );
}

/**
 * @param {string} now
 * @param {string} expiresAt
 */
function timeLeft(now, expiresAt) {
  const seconds = Math.ceil((Date.parse(expiresAt) - Date.parse(now)) / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")} left`;
}
