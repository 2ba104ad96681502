// The address holds all that a view shows, so that it can be shared, reloaded and gone back to.

/** @typedef {Record<string, string | null | undefined>} Parameters */

/** Raises "move" when the address changes, and "change" when anything else does. */
export const signals = new EventTarget();

export const redraw = () => void signals.dispatchEvent(new Event("change"));

/** @param {string} name */
export const asked = (name) => new URLSearchParams(location.search).get(name);

/** @param {Parameters} parameters */
export const queryOf = (parameters) =>
  new URLSearchParams(
    Object.entries(parameters).flatMap(([name, value]) => (value ? [[name, value]] : [])),
  );

/**
 * This view's address, with some parameters changed. An empty one is left out.
 * @param {Parameters} changed
 */
export const here = (changed) =>
  `?${queryOf({ ...Object.fromEntries(new URLSearchParams(location.search)), ...changed })}`;

/**
 * The address of a view of this site, in this language.
 * @param {string} view
 * @param {Parameters} parameters
 */
export const addressOf = (view, parameters = {}) =>
  `?${queryOf({ site: asked("site"), view, ...parameters, lang: asked("lang") })}`;

/**
 * @param {string} address
 * @param {"pushState" | "replaceState"} how
 */
export function go(address, how = "pushState") {
  // A kiosk's address may hold a token, which a relative one would be resolved against.
  history[how](null, "", new URL(address, document.URL));
  reopen();
}

/** Opens the view afresh, as after a change to the site's facts. */
export const reopen = () => void signals.dispatchEvent(new CustomEvent("move"));

addEventListener("popstate", () => {
  signals.dispatchEvent(new CustomEvent("move", { detail: "back" }));
});

document.addEventListener("click", (event) => {
  const link = event.target instanceof Element ? event.target.closest("a[href^='?']") : null;
  const isPlain = !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
  // A link to the other language loads the page anew.
  if (link && isPlain && !link.hasAttribute("lang")) {
    event.preventDefault();
    go(link.getAttribute("href") ?? "");
    scrollTo(0, 0);
  }
});
