// Runs in the customer's page. It finds fields and buttons as PageControls.java does in HtmlUnit.

/** @typedef {boolean | {wrong: "choice" | "element" | "value", name: string}} Outcome */

const FIELDS = "input, select, textarea";
const BUTTONS = "button, input[type=submit], input[type=button], input[type=image], [role=button]";
const NAMES = ["name", "id", "placeholder", "aria-label"];
const MOMENT_MILLIS = 100;
const LONGEST_LOAD_MILLIS = 2000;
const LONGEST_REFRESH_SECONDS = 5;

/** @param {string} url */
export function goTo(url) {
  location.assign(url);
}

/** @param {string} url */
export function submitFormFor(url) {
  // By attributes and the prototype, since a field named "action" or "submit" hides the form's own.
  const form = all("form").find(
    (each) =>
      same(each.getAttribute("method"), "post") &&
      new URL(each.getAttribute("action") || location.href, document.baseURI).href ===
        new URL(url).href,
  );
  if (form) HTMLFormElement.prototype.submit.call(form);
  return Boolean(form);
}

/**
 * @param {string} name
 * @param {string} value
 * @returns {Outcome}
 */
export function fill(name, value) {
  const field = findField(name);
  if (!field) return false;
  field.focus();
  if (field instanceof HTMLSelectElement) {
    const option = [...field.options].find((o) => same(o.value, value) || same(o.text, value));
    if (!option) return { wrong: "choice", name: nameOf(field) };
    option.selected = true;
    announceChange(field);
  } else if (field instanceof HTMLInputElement && field.type === "radio") {
    const radio = all("input[type=radio]").find(
      (each) => each.getAttribute("name") === field.name && same(each.getAttribute("value"), value),
    );
    if (!radio) return { wrong: "choice", name: nameOf(field) };
    radio.click();
  } else if (field instanceof HTMLInputElement && field.type === "checkbox") {
    if (field.checked === /^(false|no|off|)$/i.test(value)) field.click();
  } else if (field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement) {
    // Past the setter with which React tells its own changes from a person's.
    Reflect.set(Object.getPrototypeOf(field), "value", value, field);
    announceChange(field);
  } else {
    return { wrong: "element", name: field.localName };
  }
  return true;
}

/**
 * @param {string} name
 * @returns {Outcome}
 */
export function press(name) {
  const filled = document.activeElement?.closest("form");
  const named = buttons().filter((each) => same(label(each), name));
  const button = named.find((each) => filled?.contains(each)) ?? named[0] ?? all(name)[0];
  if (!button || button.matches(":disabled")) return false;
  /** @type {HTMLElement[]} */
  const invalid = [];
  const note = (/** @type {Event} */ event) =>
    invalid.push(/** @type {HTMLElement} */ (event.target));
  document.addEventListener("invalid", note, true);
  button.click();
  document.removeEventListener("invalid", note, true);
  return invalid.length === 0 || { wrong: "value", name: nameOf(invalid[0]) };
}

export function fieldNames() {
  return all(FIELDS).map(nameOf);
}

export function buttonNames() {
  return buttons().map((each) => tidy(label(each)) + (each.matches(":disabled") ? " (disabled)" : ""));
}

export function source() {
  return document.documentElement.outerHTML;
}

/** Says afterwards whether the page has a script. */
export async function waitAMoment() {
  if (document.readyState !== "complete") {
    await new Promise((done) => {
      addEventListener("load", done);
      setTimeout(done, LONGEST_LOAD_MILLIS);
    });
  }
  await new Promise((done) => setTimeout(done, MOMENT_MILLIS + secondsToRefresh() * 1000));
  const hasHandler = (/** @type {Element} */ each) =>
    each.getAttributeNames().some((name) => name.startsWith("on"));
  return document.scripts.length > 0 || all("*").some(hasHandler);
}

/** Zero unless the page leads to another one soon. */
function secondsToRefresh() {
  const content = all("meta[http-equiv=refresh i]")[0]?.getAttribute("content") ?? "";
  const [, seconds, url] = /^\s*(\d+)\s*[;,]\s*(?:url\s*=\s*)?['"]?([^'"]+)/i.exec(content) ?? [];
  const leadsOn = url && new URL(url, document.baseURI).href !== location.href;
  return leadsOn && Number(seconds) <= LONGEST_REFRESH_SECONDS ? Number(seconds) : 0;
}

/** @param {string} name */
function findField(name) {
  const byAttribute = NAMES.flatMap((key) =>
    all(FIELDS).filter((each) => same(each.getAttribute(key), name)),
  );
  const byLabel = [...document.querySelectorAll("label")].find(
    (each) => each.control && same(each.textContent, name),
  );
  return byAttribute.at(0) ?? byLabel?.control ?? all(name).at(0);
}

/** @param {Element} field */
function announceChange(field) {
  field.dispatchEvent(new Event("input", { bubbles: true }));
  field.dispatchEvent(new Event("change", { bubbles: true }));
}

/** @param {Element} field */
function nameOf(field) {
  return NAMES.map((key) => field.getAttribute(key)).find(Boolean) ?? field.localName;
}

function buttons() {
  return [...all(BUTTONS), ...all("a[href]")];
}

/** @param {Element} button */
function label(button) {
  return button instanceof HTMLInputElement ? button.value : button.textContent;
}

/**
 * @param {string} selector
 * @returns {HTMLElement[]}
 */
function all(selector) {
  try {
    return [...document.querySelectorAll(selector)].filter((each) => each instanceof HTMLElement);
  } catch {
    // It was a button's text, and no selector.
    return [];
  }
}

/**
 * @param {string | null} onPage
 * @param {string} wanted
 */
function same(onPage, wanted) {
  return tidy(onPage).toLowerCase() === tidy(wanted).toLowerCase();
}

/** @param {string | null} text */
function tidy(text) {
  return (text ?? "").replace(/\s+/g, " ").trim();
}
