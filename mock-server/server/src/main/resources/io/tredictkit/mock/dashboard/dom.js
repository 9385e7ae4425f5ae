// Builds and updates elements. Text only ever goes in as text nodes, never as markup.

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
export function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * Leaves an unchanged text alone, so that a selection in it stays and nothing is read out twice.
 * @param {Element} target
 * @param {string} text
 */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/** @type {WeakMap<Element, string>} */
const builtFrom = new WeakMap();

/**
 * Gives a list one child for each item. A child whose item is unchanged is not touched, and so
 * keeps the focus and the selection from one second to the next.
 * @template T
 * @param {HTMLElement} list
 * @param {T[]} items
 * @param {(item: T) => HTMLElement} build
 */
export function setChildren(list, items, build) {
  /** @type {Map<string | undefined, Element[]>} */
  const unclaimed = new Map();
  for (const child of list.children) {
    const key = builtFrom.get(child);
    unclaimed.set(key, [...(unclaimed.get(key) ?? []), child]);
  }
  const wanted = items.map((item) => {
    const key = JSON.stringify(item);
    const child = unclaimed.get(key)?.shift() ?? build(item);
    builtFrom.set(child, key);
    return child;
  });

  const hadFocus = list.contains(document.activeElement);
  for (const child of [...unclaimed.values()].flat()) child.remove();
  let next = list.firstElementChild;
  for (const child of wanted) {
    if (child === next) next = child.nextElementSibling;
    else list.insertBefore(child, next);
  }
  // The keyboard carries on in this card, instead of starting over at the top of the page.
  if (hadFocus && !list.contains(document.activeElement)) {
    (wanted.length > 0 ? list : list.closest("article")?.querySelector("button"))?.focus();
  }
}

/** @type {ReturnType<typeof setTimeout> | undefined} */
let statusTimer;

/** @param {string} text shown at the bottom for as long as it takes to read */
export function say(text) {
  byId("status").textContent = text;
  clearTimeout(statusTimer);
  statusTimer = setTimeout(() => setText(byId("status"), ""), 3_000 + 50 * text.length);
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * @param {string} selector
 * @param {(button: HTMLElement, clicks: number) => Promise<string | void> | void} act gives what to tell the user
 */
export function onPress(selector, act) {
  document.addEventListener("click", async ({ target, detail }) => {
    const button = /** @type {HTMLElement | null} */ (/** @type {Element} */ (target).closest(selector));
    try {
      const outcome = button && (await act(button, detail));
      if (outcome) say(outcome);
    } catch (error) {
      say(`That failed: ${messageOf(error)}`);
    }
  });
}
