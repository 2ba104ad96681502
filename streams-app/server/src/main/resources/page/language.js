// The address chooses the language, and otherwise the browser.
import en from "./en.js";
import es from "./es.js";

/** @type {Record<string, typeof en>} */
const LANGUAGES = { en, es };
const wanted = [new URLSearchParams(location.search).get("lang") ?? "", ...navigator.languages];

export const language =
  wanted.map((tag) => tag.slice(0, 2)).find((tag) => tag in LANGUAGES) ?? "en";
export const words = LANGUAGES[language];

/** The browser's own region, where it has one for this language: it decides the decimal mark. */
export const locale = navigator.languages.find((tag) => tag.startsWith(language)) ?? language;
