// What the page and its worker say to each other. A worker runs the command once.

/** A file that the user chose. Its path starts at what was chosen. */
export interface Chosen {
  path: string;
  data: Blob;
}

export interface Run {
  words: string[];
  files: Chosen[];
  /** Small files that the page wrote, by name. */
  texts: Record<string, string>;
  /** The files that the command writes. */
  outputs: string[];
}

export interface Outcome {
  status: number;
  /** Each note, warning or error of the command. */
  messages: string[];
  outputs: Record<string, Blob>;
}

export type Request = Run & { program: WebAssembly.Module };
export type Reply = { progress: string } | { outcome: Outcome } | { failure: string };
