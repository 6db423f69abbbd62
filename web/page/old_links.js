// Links of format 5 have their query after `?`. Some of their spellings have two meanings, and were read in one of them.
// Such a link opens with that meaning spelled out.

import { ALPHABETS, PATTERNS } from "./names.js";

/** @type {(query: URLSearchParams) => boolean} */
const hasBases = (query) => query.has("dna") || query.has("rna") || /^[ACGTU]{4}$/i.test(query.get("alphabet") ?? "");

/** In a class such as `[RG]`, an IUPAC code stood for no base. @type {(pattern: string) => string} */
const withoutCodes = (pattern) =>
  pattern.replace(/\[(\^?)([A-Za-z]+)\]/g, (whole, sign, letters) => {
    const kept = letters.replace(/[RYSWKMBDHVN]/gi, "");
    return kept === "" ? whole : `[${sign}${kept}]`;
  });

/** Without an alphabet, patterns were over printable ASCII, even beside rules about bases. @param {URLSearchParams} query */
function nameTheAlphabet(query) {
  const patterns = PATTERNS.flatMap((name) => query.getAll(name)).join("");
  const isAboutBases = query.has("gc") || query.has("both-strands") || !/[a-z]/.test(patterns.replace(/\(\?\w+/g, ""));
  const addsLetters = /[^ -~]|\\[tnrfvxuU]/.test(patterns);
  const hasAlphabet = ALPHABETS.some((name) => query.has(name)) || (query.get("k") ?? "0") !== "0";
  if (patterns !== "" && (isAboutBases || /\\p/i.test(patterns)) && !addsLetters && !hasAlphabet) {
    query.set("charset", " -~");
  }
}

/**
 * @param {string} name
 * @param {string} value
 * @param {URLSearchParams} query
 * @returns {[string, string][]}
 */
function spelledOut(name, value, query) {
  if (name === "gc") {
    const ends = value.split("..").map((end) => (Number(end) > 0 && Number(end) <= 1 ? `${end}%` : end));
    return [[name, ends.join("..")]];
  }
  const counts = name === "content" ? value.match(/^(.+)=(\d+)\.\.(\d+)$/) : null;
  if (counts !== null && !(Number(counts[3]) <= Number(query.get("n")?.split("..").at(-1)))) {
    const [, letters, low, high] = counts;
    return [
      [name, `${letters}=${low}..`],
      [name, `${letters}=..${high}`],
    ];
  }
  if (PATTERNS.includes(name)) {
    const pattern = hasBases(query) ? withoutCodes(value) : value;
    const isOneSided = name === "not-search" && query.has("both-strands");
    return [isOneSided ? ["regex", `(?!.*(${pattern})).*`] : [name, pattern]];
  }
  const looksLikeFile = name === "avoid" && /\.[a-z]\w*$/i.test(value);
  if (looksLikeFile && !query.has("sep")) {
    return [["not-search", value.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")]];
  }
  return [[name, value]];
}

/** The query that names the class of an old link. @param {URLSearchParams} old */
export function upgraded(old) {
  const query = new URLSearchParams(Array.from(old).flatMap(([name, value]) => spelledOut(name, value, old)));
  if (PATTERNS.some((name) => query.has(name)) && !query.has("dialect")) {
    query.set("dialect", "rust");
  }
  const letters = query.get("alphabet") ?? "";
  if (/[^\p{L}\p{N}]/u.test(letters) && !query.has("sep")) {
    query.set("sep", "");
  }
  const hasMarkedSite = hasBases(query) && query.getAll("avoid").some((site) => /[^a-z]/i.test(site));
  if (hasMarkedSite && !query.has("both-strands")) {
    query.set("one-strand", "");
  }
  nameTheAlphabet(query);
  return query;
}
