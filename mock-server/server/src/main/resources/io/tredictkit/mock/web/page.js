// Comforts for the form and the landing page, which also work without this script.

// The server does not know a proxy's prefix.
document.querySelectorAll("[data-mock]").forEach(function (address) {
  address.textContent = location.origin + location.pathname.replace(/\/_mock\/landing$/, "");
});

// No page may be cached, so Back to the answer of a POST would end on the browser's error page.
// A history entry that is replaced is loaded with GET.
history.replaceState(null, "");

/** @param {string} selector */
function inputs(selector) {
  return /** @type {HTMLInputElement[]} */ (Array.from(document.querySelectorAll(selector)));
}

// The language link and a failed login load a page that lacks what was typed.
// That is kept for the next page only, and of a password only that there was one.
const TYPED = "tredict-mock-typed";

function keepTyped() {
  const typed = inputs("form input[id], form select[id]")
    .filter((field) => (field.type === "checkbox" ? field.checked : field.value !== ""))
    .map((field) => [field.id, field.type === "password" ? "" : field.value]);
  sessionStorage.setItem(TYPED, JSON.stringify(typed));
}

function restoreTyped() {
  /** @type {string[][]} */
  const typed = JSON.parse(sessionStorage.getItem(TYPED) || "[]");
  sessionStorage.removeItem(TYPED);
  typed.forEach(function (entry) {
    const field = inputs("#" + entry[0])[0];
    if (!field) return;
    const note = document.getElementById(field.id + "-again");
    if (field.type === "checkbox") field.checked = true;
    else if (field.value === "") field.value = entry[1];
    if (note && field.value === "") note.hidden = false;
  });
}

try {
  restoreTyped();
  inputs("a[hreflang]").forEach((link) => link.addEventListener("click", keepTyped));
  inputs("#login").forEach((form) => form.addEventListener("submit", keepTyped));
} catch (refused) {
  // A frame of another site may have no storage.
  console.info(refused);
}
