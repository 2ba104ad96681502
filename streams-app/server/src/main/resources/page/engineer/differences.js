// The lines by which two texts of a site file differ, made short enough to read.
import { grouped } from "./sums.js";

const CONTEXT = 28;

/**
 * Of a long line that was edited, keeps only its start and what is around the edit.
 * @param {string[]} lines as the server gives them, such as "+ line 3: text"
 */
export function aroundEdits(lines) {
  const byPlace = grouped(lines, (line) => line.slice(1, line.indexOf(":")));
  return lines.map((line) => {
    const pair = byPlace.get(line.slice(1, line.indexOf(":"))) ?? [];
    if (pair.length !== 2 || !/^[-+] /.test(line)) {
      return line;
    }
    const [one, other] = pair;
    const shortest = Math.min(one.length, other.length);
    let start = 1;
    while (start < shortest && one[start] === other[start]) {
      start++;
    }
    let rest = 0;
    while (start + rest < shortest && one.at(-1 - rest) === other.at(-1 - rest)) {
      rest++;
    }
    const shown = rest > CONTEXT ? `${line.slice(0, line.length - rest + CONTEXT)}…` : line;
    return start > 4 * CONTEXT
      ? `${shown.slice(0, 2 * CONTEXT)}…${shown.slice(start - CONTEXT)}`
      : shown;
  });
}

/**
 * The lines that one text has and the other lacks, which is enough to recognise a change by.
 * @param {string} before
 * @param {string} after
 */
export function linesNotShared(before, after) {
  /** @type {(sign: string, text: string, other: string) => string[]} */
  const only = (sign, text, other) => {
    const left = grouped(other.split("\n"), (line) => line);
    return text
      .split("\n")
      .flatMap((line) => (left.get(line)?.pop() === undefined ? [`${sign} ${line.trim()}`] : []));
  };
  return [...only("-", before, after), ...only("+", after, before)];
}
