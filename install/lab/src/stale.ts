import { Cell, isCodeCellModel } from "@jupyterlab/cells";
import { INotebookCellExecutor, INotebookModel, NotebookPanel } from "@jupyterlab/notebook";

import { element, NO_MATHS, sentence } from "./dom";
import { Link } from "./link";
import { StaleCell } from "./protocol";
import { controlsIn } from "./widgets";

const LABELS = { edited: "edited", stale: "stale", needed: "runs too" };

/** Tells the kernel what the page holds, marks the cells that it calls stale, and runs them. */
export class StaleCells {
  marks = new Map<string, StaleCell>();
  running = false;

  /** Every code cell that the page has had. Those that it lacks now were deleted. */
  private readonly known = new Set<string>();

  /** The controls that the user has set. */
  private readonly moved = new Set<string>();

  private ran: string[] = [];
  private outdated = false;
  private failed = false;

  constructor(
    private readonly model: INotebookModel,
    private readonly executor: INotebookCellExecutor,
    private readonly changed: () => void,
  ) {}

  get automatic(): boolean {
    return this.settings.runStale === true;
  }

  set automatic(on: boolean) {
    const settings: Record<string, unknown> = { ...this.settings, runStale: on || undefined };
    if (Object.values(settings).some((value) => value !== undefined)) {
      this.model.setMetadata("nook", JSON.parse(JSON.stringify(settings)));
    } else {
      this.model.deleteMetadata("nook");
    }
  }

  private get settings(): Record<string, unknown> {
    const saved: unknown = this.model.getMetadata("nook");
    return typeof saved === "object" ? { ...saved } : {};
  }

  get runnable(): number {
    return [...this.marks.values()].filter((mark) => mark.runnable).length;
  }

  isStale(id: string): boolean {
    return (this.marks.get(id)?.kind ?? "needed") !== "needed";
  }

  /** A cell was sent to run, so an answer that is on its way no longer says what to run next. */
  cellSent(): void {
    this.outdated = true;
  }

  cellEnded(well: boolean): void {
    this.failed = !well;
  }

  /** The cells that have just run may all have to run again. */
  widgetChanged(id: string): void {
    this.moved.add(id);
    this.ran = [];
    this.outdated = true;
    this.failed = false;
  }

  /** Brings the marks up to date, and gives the cell to run next. */
  async judge(link: Link, automatic = false): Promise<string | undefined> {
    const code = [...this.model.cells].filter(isCodeCellModel);
    const moved = code
      .filter((cell) => controlsIn(cell).some((id) => this.moved.has(id)))
      .map((cell) => cell.id);
    const cells = code.map((cell) => ({ id: cell.id, code: cell.sharedModel.getSource() }));
    const present = new Set(cells.map((cell) => cell.id));
    const deleted = [...this.known].filter((id) => !present.has(id));
    present.forEach((id) => this.known.add(id));
    const answer = await link.ask("page", { cells, deleted, moved, ran: this.ran, automatic });
    this.marks = new Map(answer.stale.map((mark) => [mark.id, mark]));
    this.changed();
    return answer.next;
  }

  /** Runs one cell at a time and asks again, since a cell that gives the same value ends the wave. */
  async run(
    link: Link,
    panel: NotebookPanel,
    automatic: boolean,
    afterEach: () => void,
  ): Promise<void> {
    if (this.running) {
      return;
    }
    this.running = true;
    this.failed &&= automatic;
    this.changed();
    try {
      while (!panel.isDisposed && (this.automatic || !automatic)) {
        this.outdated = false;
        const next = await this.judge(link, automatic);
        const cell = panel.content.widgets.find((each) => each.model.id === next);
        if (this.outdated) {
          continue;
        } else if (!cell || this.failed) {
          break;
        }
        this.ran.push(cell.model.id);
        if (!(await this.execute(cell, panel))) {
          if (!automatic) {
            void panel.content.scrollToCell(cell);
          }
          break;
        }
        afterEach();
      }
    } finally {
      this.running = false;
      this.ran = [];
      this.changed();
    }
  }

  /** Unlike the notebook's own commands, this leaves the cursor where the user is typing. */
  private execute(cell: Cell, panel: NotebookPanel): Promise<boolean> {
    return this.executor
      .runCell({
        cell,
        notebook: this.model,
        notebookConfig: panel.content.notebookConfig,
        sessionContext: panel.sessionContext,
        onCellExecuted: () => undefined,
        onCellExecutionScheduled: () => undefined,
      })
      .catch(() => false);
  }

  draw(cell: Cell): void {
    const mark = this.marks.get(cell.model.id);
    const drawn = cell.node.querySelector<HTMLElement>(".nook-stale-reason");
    if (drawn?.dataset.reason === mark?.reason && cell.node.dataset.nookStale === mark?.kind) {
      return;
    }
    drawn?.remove();
    delete cell.node.dataset.nookStale;
    if (mark) {
      const label = element("span", "nook-stale-label", LABELS[mark.kind]);
      const line = element("div", `nook-stale-reason ${NO_MATHS}`, label, ...sentence(mark.reason));
      line.dataset.reason = mark.reason;
      cell.node.dataset.nookStale = mark.kind;
      cell.node.querySelector(".jp-Cell-inputWrapper")?.after(line);
    }
  }
}
