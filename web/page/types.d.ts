// What the page and crates/uniword-web tell each other. Numbers that can be long are strings.

export type PartName = keyof Answers;

export interface Request {
  part: PartName;
  /** The options of the class, under the command's names. */
  options: [string, string][];
  /** The part's own value: a rank, a seed or a word. */
  text?: string;
  quick?: boolean;
}

export interface Refusal {
  message: string;
  field: string | null;
  /** For a job that is too large here: the command that can do it. */
  command: string | null;
}

export interface Lines {
  command: string;
  python: string;
}

export interface Answers {
  count: Lines & { count: string; whyEmpty: string | null; notes: string[] };
  members: Lines & { members: { rank: string; word: string }[]; previous: string | null; next: string | null };
  arches: { letters: string[]; ends: number[]; length: number; index: number; absent: string };
  rank: Lines & { rank?: string; reason?: string };
  sample: Lines & { words: string[] };
  series: Lines & { function: string; growth: string; bits: string | null; leadingTerm: string | null };
  distribution: Lines & { length: number; k: number; exact: boolean; shares: string[]; mean: string | null };
}

export interface Reply {
  answer?: Answers[PartName];
  refusal?: Refusal;
  classRefusal?: Refusal;
}

export type WorkerMessage = { stage: string; fraction: number } | { reply: string } | { crash: string };
