// The names that an address may have.

export const ALPHABETS = ["alphabet", "a", "sigma", "s", "charset", "alphabet-file", "dna", "rna", "protein"];
export const PATTERNS = ["regex", "not-regex", "search", "not-search"];

/** The names that are no options of the class. `drawn` is the seed of a sample that was drawn without one. */
export const OF_PARTS = ["rank", "word", "seed", "drawn", "count"];

/** The others are the command's. A test holds this list to its help. */
export const NAMES = [
  ...["n", "k", "exact", "order", "method", "sep", "dialect", "avoid", "avoid-file", "both-strands", "one-strand"],
  ...["max-run", "content", "gc", "no-repeats", "subsequence-of", "absent-from", "congruent-to", "normal-form"],
  ...["automaton", ...ALPHABETS, ...PATTERNS, ...OF_PARTS],
];

/** Shorter names are too much like any other to be misspelt. */
const LEAST_LETTERS = 3;

/** @type {(name: string) => string} */
const plain = (name) => name.toLowerCase().replace(/^amp;|[-_ ]/g, "");

/** Whether one letter that is added, dropped, changed or swapped with the next makes them equal. @type {(a: string, b: string) => boolean} */
function differByOneSlip(a, b) {
  let start = 0;
  while (start < a.length && a[start] === b[start]) {
    start += 1;
  }
  const [rest, other] = [a.slice(start), b.slice(start)];
  const swapped = rest.slice(1, 2) + rest.slice(0, 1) + rest.slice(2);
  return [rest.slice(1), swapped].includes(other) || [rest, rest.slice(1)].includes(other.slice(1));
}

/** Our name that this one is, or is a misspelling of. @type {(name: string) => string | undefined} */
export function meant(name) {
  const isNear = (/** @type {string} */ ours) =>
    Math.min(ours.length, name.length) >= LEAST_LETTERS && differByOneSlip(plain(name), plain(ours));
  return NAMES.find((ours) => plain(ours) === plain(name)) ?? NAMES.find(isNear);
}
