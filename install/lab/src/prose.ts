import { ICellModel, isCodeCellModel, MarkdownCell } from "@jupyterlab/cells";
import { INotebookModel } from "@jupyterlab/notebook";
import { IRenderMimeRegistry } from "@jupyterlab/rendermime";
import { JSONExt, ReadonlyJSONValue } from "@lumino/coreutils";

import { element, NO_MATHS } from "./dom";
import { Link, report } from "./link";
import { ProseValue } from "./protocol";

/** Where Quarto and MyST also keep a Markdown cell's values, and in their form. */
const SAVED = "user_expressions";
const INLINE = /^\{nook\}[ \t]([^]+)$/;
const QUOTED = /^\{\{nook\}\}(?=[ \t])/;

interface Saved {
  expression: string;
  result: { status: "ok"; data: Record<string, string>; metadata: object };
}

/** A cell's saved values by expression. The metadata is a stranger's, and may hold anything. */
function savedIn(cell: ICellModel): Map<string, Saved> {
  const saved: unknown = cell.getMetadata(SAVED);
  const all = Array.isArray(saved) ? (saved as (Partial<Saved> | null)[]) : [];
  const whole = all.filter((each) => typeof each?.result?.data?.["text/plain"] === "string");
  return new Map((whole as Saved[]).map((each) => [each.expression, each]));
}

/** Puts the values of `{nook} expr` in rendered Markdown, and keeps them up to date. */
export class ProseValues {
  /** For each cell whose expressions may be evaluated, the text that this was allowed for. */
  private readonly allowed = new Map<string, string>();

  /** For each cell, what this kernel has given for its expressions. */
  private readonly live = new Map<string, Map<string, ProseValue>>();

  /** What was last drawn in each place, to tell whether to draw again. */
  private readonly drawn = new WeakMap<Element, string>();

  constructor(
    private readonly model: INotebookModel,
    private readonly changed: () => void,
  ) {}

  /**
   * Call this as the notebook opens. Later, running or clearing cells would make them trusted,
   * which says nothing of the prose.
   */
  allowIfTrusted(): void {
    const cells = [...this.model.cells];
    const code = cells.filter(isCodeCellModel);
    if (code.length > 0 && code.every((cell) => cell.trusted)) {
      cells.forEach((cell) => this.allow(cell));
    }
  }

  allow(cell: ICellModel): void {
    const text = cell.sharedModel.getSource();
    if (cell.type !== "markdown") {
      return;
    } else if (text.includes("`{nook}")) {
      this.allowed.set(cell.id, text);
    } else if (this.allowed.delete(cell.id)) {
      cell.deleteMetadata(SAVED);
    }
  }

  /** The kernel has ended, so all that is shown is now only what was saved. */
  forget(): void {
    this.live.clear();
  }

  /** Evaluates a cell that the user ran, or else the expressions whose names have changed. */
  async evaluate(link: Link, again: boolean, ran?: ICellModel): Promise<void> {
    const all = [...this.model.cells];
    const cells = (ran ? [ran] : all)
      .map((cell) => ({ id: cell.id, text: cell.sharedModel.getSource(), again }))
      .filter(({ id, text }) => this.allowed.get(id) === text);
    if (cells.length === 0) {
      return;
    }
    const order = all.map((cell) => cell.id);
    const answer = await link.ask("prose", { order, cells, asked: ran !== undefined });
    for (const { id, values } of answer.cells) {
      const cell = all.find((each) => each.id === id);
      if (cell && !cell.isDisposed) {
        this.record(cell, values);
      }
    }
    this.changed();
  }

  /** A value with neither data nor an error has no news, and keeps its last text. */
  private record(cell: ICellModel, values: ProseValue[]): void {
    const before = savedIn(cell);
    const live = new Map<string, ProseValue>();
    const saved: Saved[] = [];
    for (const value of values) {
      const { expression, data, error } = value;
      const latest = data || error ? value : this.live.get(cell.id)?.get(expression);
      const old = before.get(expression);
      if (latest) {
        live.set(expression, latest);
      }
      if (data) {
        saved.push({ expression, result: { status: "ok", data, metadata: {} } });
      } else if (old && !error) {
        saved.push(old);
      }
    }
    this.live.set(cell.id, live);
    const json = (list: Saved[]) => list as unknown as ReadonlyJSONValue;
    if (saved.length === 0 && before.size > 0) {
      cell.deleteMetadata(SAVED);
    } else if (!JSONExt.deepEqual(json(saved), json([...before.values()]))) {
      cell.setMetadata(SAVED, saved);
    }
  }

  draw(cell: MarkdownCell, registry: IRenderMimeRegistry, isStale: (id: string) => boolean): void {
    if (!cell.model.sharedModel.getSource().includes("{nook}")) {
      return;
    }
    const saved = savedIn(cell.model);
    const places = ":not(pre) > code:not(.nook-inline *), .nook-inline";
    for (const place of cell.renderer.node.querySelectorAll<HTMLElement>(places)) {
      const code = place.textContent ?? "";
      const expression = place.dataset.expression ?? INLINE.exec(code)?.[1]?.trim();
      if (expression === undefined) {
        if (QUOTED.test(code)) {
          place.textContent = code.replace(QUOTED, "{nook}");
          this.drawn.set(place, QUOTED.source);
        }
        continue;
      }
      const live = this.live.get(cell.model.id)?.get(expression);
      const data = live ? live.data : saved.get(expression)?.result.data;
      const state = !live
        ? "saved"
        : live.error
          ? "error"
          : live.from.some(isStale)
            ? "stale"
            : "live";
      const key = JSON.stringify([data, live?.error, state]);
      const drawn = this.drawn.get(place);
      if ((data || live) && drawn !== key && drawn !== QUOTED.source) {
        const span = data ? show(data, registry) : element("span", NO_MATHS, live?.error ?? "");
        span.classList.add("nook-inline");
        Object.assign(span.dataset, { expression, state });
        span.title = expression + (NOTES[state] ?? "");
        this.drawn.set(span, key);
        place.replaceWith(span);
      }
    }
  }
}

const NOTES: Record<string, string> = {
  saved: "\nAs it was saved. This kernel has not computed it.",
  stale: "\nIt reads a name from a stale cell.",
};

function show(data: Record<string, string>, registry: IRenderMimeRegistry): HTMLElement {
  const markdown: unknown = data["text/markdown"];
  if (typeof markdown !== "string") {
    return element("span", NO_MATHS, data["text/plain"] ?? "");
  }
  // Untrusted, so that it is sanitised like the Markdown around it.
  const renderer = registry.createRenderer("text/markdown");
  const model = registry.createModel({ data: { "text/markdown": markdown }, trusted: false });
  const span = element("span", "");
  renderer
    .renderModel(model)
    .then(() => {
      const { children, childNodes } = renderer.node;
      const alone = children.length === 1 && children[0]?.tagName === "P";
      span.append(...(alone ? children[0]!.childNodes : childNodes));
      renderer.dispose();
      return registry.latexTypesetter?.typeset(span);
    })
    .catch(report);
  return span;
}
