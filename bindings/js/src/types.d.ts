/** A file's text, or its bytes in any encoding that the command takes. */
export type Data = string | Uint8Array | ArrayBuffer;
export type Format = "gml" | "graphml" | "elk" | "bpmn" | "svg";
export type Kind = "grid" | "graph" | "diagram";
export type Direction = "right" | "down" | "left" | "up";
export type Kept = "rows" | "direction" | "lines" | "straight" | "symmetry";

export type Mended = "room" | "routes" | "labels";

export interface ConvertOptions {
  /** The default is the input's format. */
  to?: Format;
  /** Write GML with entities for quotes and for all that is not ASCII, as NetworkX needs. */
  ascii?: boolean;
}

/** The flags of `orthopress compact`; its `--help` tells more. */
export interface LayoutOptions {
  method?: "ff" | "paper" | "trad";
  axis?: "both" | "vertical" | "horizontal";
  rounds?: number;
  effort?: "fast" | "normal" | "best";
  bendPrice?: number;
  maxAddedBends?: number;
  /** Width by height, as a number or as in `"16:9"`. */
  aspect?: number | string;
  grid?: boolean;
  separation?: number;
  ports?: "fixed" | "slide";
  tolerant?: boolean;
  keep?: Kept | `${Kept},${string}` | "all" | "none" | Kept[];
  kind?: Kind;
  direction?: Direction;
  pin?: string | number | (string | number)[];
  reshape?: boolean;
  mend?: Mended | `${Mended},${string}` | "all" | "none" | Mended[];
  diagonals?: "auto" | "square" | "keep";
  snap?: number | "auto" | "off";
  /** Called after each step with the share of the length that is left. If it throws, the work stops. */
  onProgress?: (length: number) => void;
}

export interface CompactOptions extends LayoutOptions, ConvertOptions {
  /** Colour the edges with added bends red. */
    highlight?: boolean;
  /** Do not mark added bends in the SVG. */
  noMarks?: boolean;
}

export type Rule = "planar" | "degree" | "grid";

export interface CheckOptions {
  /** Also the paper's rules. */
  grid?: boolean;
  /** Also some of them alone, on boxes too. */
  require?: Rule | `${Rule},${string}` | Rule[];
}

export interface DiffOptions {
  overlay?: boolean;
  match?: "auto" | "id" | "label";
  /** Count colours, fonts and your own data too. */
  all?: boolean;
}

export interface Point {
  x: number;
  y: number;
}

export interface Metrics {
  length: number;
  max_length: number;
  width: number;
  height: number;
  area: number;
  bends: number;
}

export interface Problem {
  kind: string;
  message: string;
  elements: string[];
  line: number | null;
  at: Point[];
}

/** As `--report` writes it. `seconds` is 0 here. */
export interface Report {
  seconds: number;
  rounds: number;
  separation: number;
  added_bends: number;
  removed_bends: number;
  before: Metrics;
  after: Metrics;
  straightened: number;
  flaws: Problem[];
  mended: Problem[];
  unmended: Problem[];
  tidied: { lines: number; jogs: number };
  unchanged: boolean;
  kind: Kind;
  /** As the flag spells it. */
  keep: string;
  direction: Direction | null;
  /** Which of `kind`, `separation`, `keep` and `direction` no option gave. */
  inferred: string[];
  warnings: string[];
}

export interface Pictures {
  svg(): string;
  /** A whole page that morphs the first drawing into the second. */
  html(): string;
}

export interface Conversion extends Pictures {
  /** What the command writes. */
  text: string;
  /** The same in the encoding that the command saves it in, which for BPMN is the input's. */
  bytes(): Uint8Array;
  format: Format;
  /** What the format has no place for. */
  warnings: string[];
}

export interface Compaction extends Conversion {
  report: Report;
}

/** As `check --json` writes it. */
export interface Validation extends Pictures {
  valid: boolean;
  blemishes: Problem[];
  problems: Problem[];
  metrics: Metrics;
  grid: number | null;
  crossings: number;
  snapped: number;
}

/** As `diff --json` writes it, and the text that `diff` prints. */
export interface Diff extends Pictures {
  text: string;
  same: boolean;
  translation: Point;
  matched_by: "id" | "label";
  before: Metrics;
  after: Metrics;
  changes: Record<string, unknown>[];
}
