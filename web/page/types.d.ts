// What the page and crates/uniword-web tell each other. Numbers that can be long are strings.

export type PartName = keyof Answers;

export interface Request {
  part: PartName;
  /** The options of the class, under the command's names. */
  options: [string, string][];
  /** The part's own value: a rank, a seed or a word. */
  text?: string;
  quick?: boolean;
  /** The size of a sample. */
  count?: string | null;
}

export interface Refusal {
  message: string;
  field: string | null;
  /** For a job that is too large here: the command that can do it. */
  command: string | null;
  /** A pattern that cannot be read, and the position of its fault from 1. */
  place?: [string, number] | null;
  /** For a fault of the browser or the network, which another try may not meet. */
  isPassing?: boolean;
}

/** New values for some names of the query. With null, the name is taken out. */
export type Changes = Record<string, string | string[] | null>;

export interface Lines {
  command: string;
  python: string;
  /** What the lines read, if that is too long to stand in them. */
  file?: { name: string; text: string } | null;
}

export interface Counted {
  shortest: number;
  longest: number;
  k: string;
  exact: boolean;
  sigma: number;
  /** The first of them. */
  letters: string[];
  motifs: string[];
  otherRules: number;
}

interface Parts {
  count: Lines & { count: string; counted: Counted; whyEmpty: string | null; notes: string[] };
  members: Lines & { members: { rank: string; word: string }[]; previous: string | null; next: string | null };
  arches: { letters: string[]; ends: number[]; length: number; index: number; absent: string };
  rank: Lines & { rank?: string; reason?: string; length: number; hasOwnLength: boolean; otherLengths: string | null };
  sample: Lines & { words: string[] };
  series: Lines & { function: string; growth: string; bits: string | null; leadingTerm: string | null };
  distribution: Lines & { counted: Counted; shares: string[]; mean: string | null };
}

/** `hasSpace` tells whether a space is a letter, or part of one. */
export type Answers = { [P in keyof Parts]: Parts[P] & { hasSpace: boolean } };

export interface Reply {
  answer?: Answers[PartName];
  refusal?: Refusal;
  classRefusal?: Refusal;
}

export type WorkerMessage = { stage: string; fraction: number } | { reply: string } | { crash: string };
