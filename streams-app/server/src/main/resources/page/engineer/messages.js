// Makes the server's own messages fit the page. They are written in English, for the commands.
import { html } from "../lit/lit-html.js";
import spanish from "./messages-es.js";
import { language, words } from "./words.js";

/** Matching several parts takes time by a power of the length. */
const LONGEST_MATCHED = 600;

const PATTERNS = spanish
  .trim()
  .split("\n")
  .map((line) => {
    const [english, translation] = line.split(" | ");
    const source = english.replace(/[.?+()[\]{}]/g, "\\$&").replace(/[*~]/g, "(.+?)");
    return { pattern: new RegExp(`^${source}$`), marks: english.match(/[*~]/g) ?? [], translation };
  });

/**
 * A line that has no translation stays in English, and says so.
 * @param {string} text
 */
export const serverSays = (text) =>
  text.split("\n").map((whole, at) => {
    const line = withoutOptions(whole);
    const translated = language === "es" ? inSpanish(line) : line;
    return html`${at ? html`<br />` : ""}${
      translated === null
        ? html`<span class="said">${words.inEnglish} <span lang="en">${line}</span></span>`
        : html`<span class="said">${translated}</span>`
    }`;
  });

/**
 * Drops the commands that void suspect readings, and the list that leads up to them. The page of
 * review has those readings, with buttons.
 * @param {string[]} warnings
 */
export const withoutCommands = (warnings) =>
  warnings.filter(
    (text, at) => ![text, warnings[at + 1]].some((each) => each?.startsWith("saltation ")),
  );

/**
 * Drops the advice about options, which here are fields.
 * @param {string} line
 */
function withoutOptions(line) {
  const [first, ...clauses] = line.split(/(?=; |, and \?|\. [A-Z])/);
  const isAboutOptions = /\s(\?[a-z_]+=|--[a-z]|'saltation )/;
  return first + clauses.filter((clause) => !isAboutOptions.test(clause)).join("");
}

/** @param {string} line */
function inSpanish(line) {
  const clauses = line.split("; ").map(clauseInSpanish);
  return clauses.includes(null) ? null : clauses.join("; ");
}

/**
 * @param {string} clause
 * @returns {string | null}
 */
function clauseInSpanish(clause) {
  for (const { pattern, marks, translation } of PATTERNS) {
    const found =
      clause.length > LONGEST_MATCHED && marks.length > 1 ? null : pattern.exec(clause)?.slice(1);
    // A clause that starts with its place is left to the pattern for that.
    if (found && !(marks[0] === "*" && /: /.test(found[0]))) {
      const parts = found.map((part, at) => (marks[at] === "~" ? clauseInSpanish(part) : part));
      if (!parts.includes(null)) {
        return translation.replace(/\$(\d)/g, (_, number) => parts[number - 1] ?? "");
      }
    }
  }
  return null;
}
