// Swagger UI on one of the two specs.
import { root, token } from "./api.js";
import { byId } from "./dom.js";

const query = new URLSearchParams(location.search);
const api = query.get("api") === "control" ? "control" : "partner";
byId(api).ariaCurrent = "page";

// The dashboard's partner goes along on every link, so that the way back leads to it.
const partner = query.get("partner");
for (const link of document.querySelectorAll("nav a")) {
  const address = new URL(/** @type {HTMLAnchorElement} */ (link).href);
  if (partner) address.searchParams.set("partner", partner);
  link.setAttribute("href", address.href);
}

const AUTHORIZED = `tredict-mock-authorized ${root.pathname} ${api}`;

const dark = matchMedia("(prefers-color-scheme: dark)");
const followScheme = () => document.documentElement.classList.toggle("dark-mode", dark.matches);
dark.addEventListener("change", followScheme);
followScheme();

/** The partner spec also names Tredict's own system, where a call would start a real bill. */
const onlyThisMock = () => ({
  statePlugins: {
    spec: {
      wrapActions: {
        updateJsonSpec: (/** @type {(spec: object) => unknown} */ update) => (/** @type {object} */ spec) =>
          update({ ...spec, servers: [{ url: root.href.slice(0, -1), description: "This mock" }] }),
      },
    },
  },
});

const ui = Reflect.get(window, "SwaggerUIBundle")({
  domNode: byId("swagger-ui"),
  url: new URL(`_mock/openapi/${api}.yaml`, root).href,
  plugins: [onlyThisMock],
  validatorUrl: null,
  tryItOutEnabled: true,
  // Otherwise the browser answers a 401 with its own login box, and remembers what is typed there.
  requestInterceptor: (/** @type {{url: string}} */ call) =>
    call.url.startsWith(`${root}user/`) ? Object.assign(call, { credentials: "omit" }) : call,
  onComplete() {
    ui.authActions.restoreAuthorization({ authorized: JSON.parse(sessionStorage.getItem(AUTHORIZED) ?? "{}") });
    if (token.get() && !ui.authSelectors.authorized().has("controlToken")) {
      ui.preauthorizeApiKey("controlToken", token.get());
    }
    // Not Swagger UI's own persistAuthorization, which keeps secrets after the tab is closed.
    addEventListener("pagehide", () => sessionStorage.setItem(AUTHORIZED, JSON.stringify(ui.authSelectors.authorized())));
  },
});
