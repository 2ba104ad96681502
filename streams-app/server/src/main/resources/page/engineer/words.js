// The words of the engineer's pages. Those that the control room has too are its own.
import { language } from "../language.js";
import en from "./en.js";
import es from "./es.js";

export { language, words as roomWords } from "../language.js";

export const words = language === "es" ? es : en;

/**
 * The name of something that the server names by a key, or the key where there is none.
 * @param {Record<string, string>} names
 * @param {string} key
 */
export const nameIn = (names, key) => (Object.hasOwn(names, key) ? names[key] : key);
