/** What the extension may ask the kernel, and the answers. `nook.kernel.lab` is the other side. */

export interface StaleCell {
  id: string;
  kind: "edited" | "stale" | "needed";
  reason: string;
  runnable: boolean;
}

/** Which rows of a value are meant, and in what order. */
export interface Selection {
  value: string;
  sort?: string;
  descending: boolean;
  search: string;
}

export interface ShownCell {
  text: string;
  type: string;
  /** How much is inside, if it opens. */
  opens?: string;
}

export interface Rows {
  columns: string[];
  /** Each row's index or name, and its cells. A row may lack a column. */
  rows: { label: string; inherited?: boolean; opens?: boolean; cells: (ShownCell | null)[] }[];
  start: number;
  total: number;
}

export interface ProseValue {
  expression: string;
  data?: Record<string, string>;
  error?: string;
  /** The cells whose names it read. */
  from: string[];
}

export interface Requests {
  hello: [{ cells: string[] }, { kernel: string; resume?: string | null }];
  page: [
    {
      cells: { id: string; code: string }[];
      deleted: string[];
      /** The cells that show a control which the user has set. */
      moved: string[];
      ran: string[];
      automatic: boolean;
    },
    { stale: StaleCell[]; next?: string },
  ];
  rows: [Selection & { start: number; count: number }, Rows];
  open: [Selection & { row: number; column?: number }, { value: string }];
  release: [{ values: string[] }, object];
  prose: [
    { order: string[]; cells: { id: string; text: string; again: boolean }[]; asked: boolean },
    { cells: { id: string; values: ProseValue[] }[] },
  ];
}
