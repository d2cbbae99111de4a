/** What a run spent. */
export interface Cost {
  /** Distinct stored cells touched. */
  read: number;
  /** Symbols that crossed between nodes. */
  sent: number;
  adds: number;
  /** Multiplications by coefficients other than 0 and ±1. */
  muls: number;
}

/** One code on the comparison page. `read`, `sent` and `bound` are multiples of `rows`. */
export interface Compared {
  name: string;
  link: string | null;
  q: number | null;
  /** False if the figures come from a formula. */
  ran: boolean;
  rows: number;
  read: number;
  sent: number;
  bound: number | null;
  update: number | null;
  operations: number | null;
  /** The survivors that take part. */
  helpers: number;
  /** How the row falls short of the question, such as by needing more helpers; or empty. */
  remark: string;
  /** All the nodes together, as a multiple of the file. */
  storage: number;
  /** For the link's loss. */
  loss: Shares;
  /** Over the loss of each node by itself; null if one of those is fatal. */
  average: Shares | null;
}

/** What a repair sends and reads, as shares of the file, and the runs of rows that it reads. */
export interface Shares {
  traffic: number;
  reads: number;
  seeks: number;
}

/** What has been found out about a typed table. */
export interface Table {
  /** The independent numbers that it stores. */
  file: number;
  /** It survives every loss of this many nodes. */
  survives: number;
  /** A loss of one node more that it does not survive; null if the search ended first. */
  fatal: number[] | null;
  /** Null if that is not known. */
  mds: boolean | null;
  /** The fewest and the most other cells that change with one symbol. */
  update: [number, number];
  /** The best repair found, and a lower bound. They are equal if it is the best possible. */
  fewest: { reads: number; bound: number } | null;
}

/** A run. For `page=compare`, `compare` stands in place of `q`, `rows`, `outcome`, `stored`, `rebuilt`, `reads` and `cost`. */
export interface Report {
  /** The link in canonical form. */
  link: string;
  q: number;
  k: number;
  nodes: number;
  rows: number;
  outcome: "intact" | "repaired" | "unrecoverable" | "miscorrected";
  /** Every node as encoded, before any damage. */
  stored: number[][];
  /** Every node that the run rebuilt or corrected. */
  rebuilt: Record<string, number[]>;
  /** The rows read on each node, rising. */
  reads: Record<string, number[]>;
  cost: Cost;
  steps: { name: string; phase: string; caption: string }[];
  warnings: string[];
  /** With `reader=`. */
  reader?: { blocks: number[]; enough: boolean };
  /** With `code=table`. */
  table?: Table;
  compare?: Compared[];
}

/** The reader has changed what an element shows. */
export type ChangeEvent = CustomEvent<{ link: string }>;

/** `<zigzag-lab scenario="…" lesson="…" site="…">`. */
export interface ZigzagLabElement extends HTMLElement {
  /** The link of what is on screen now. */
  readonly link: string;
  /** The attribute. Writing the link of a `change` event back to it changes nothing. */
  scenario: string;
  addEventListener(type: "change", listener: (event: ChangeEvent) => void, options?: boolean | AddEventListenerOptions): void;
  addEventListener<K extends keyof HTMLElementEventMap>(type: K, listener: (event: HTMLElementEventMap[K]) => void, options?: boolean | AddEventListenerOptions): void;
  addEventListener(type: string, listener: EventListenerOrEventListenerObject, options?: boolean | AddEventListenerOptions): void;
}

/** Runs a link. Throws an `Error` that names the cause and the fix if the link is bad. */
export function report(link: string): Report;

/** Draws a link's step as a standalone SVG document. Throws as `report` does. */
export function svg(link: string): string;

/** Appends a live figure to `parent`. Call `remove()` on the result to take it away. */
export function mount(parent: Element, link: string): ZigzagLabElement;

declare global {
  interface HTMLElementTagNameMap {
    "zigzag-lab": ZigzagLabElement;
  }
}
