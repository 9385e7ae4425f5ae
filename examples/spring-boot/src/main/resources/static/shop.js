// Back may restore a page from memory, whatever its Cache-Control says.
addEventListener("pageshow", (event) => event.persisted && location.reload());

// A second click would post a CSRF token that the first has just ended, or hit the next page.
addEventListener("click", (event) => {
  if (event.detail > 1 && event.target instanceof HTMLButtonElement) {
    event.preventDefault();
  }
});

/** Shows what the page says by now, and keeps the keyboard's focus, which a reload would drop. */
async function update() {
  const response = await fetch(location.href);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const shown = document.querySelector("main");
  const fresh = page.querySelector("main");
  if (shown && fresh && shown.textContent !== fresh.textContent) {
    const focused = document.activeElement?.id ?? "";
    shown.replaceChildren(...fresh.childNodes);
    document.getElementById(focused)?.focus();
  } else if (response.ok && !fresh) {
    location.reload(); // The session has ended.
  }
}

function updateWhileWaiting() {
  if (document.querySelector("[data-waiting]")) {
    setTimeout(() => update().catch(console.warn).finally(updateWhileWaiting), 2000);
  }
}

updateWhileWaiting();
