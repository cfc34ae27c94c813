import { button, element, NO_MATHS } from "./dom";
import { Disconnected, Gone, Link } from "./link";
import { Rows, Selection, ShownCell } from "./protocol";

const PAGE = 20;
const TYPING_MILLIS = 250;

/** One value on the way from the output's own to the one that is shown. */
interface Level extends Selection {
  title: string;
  start: number;
}

export interface BrowserHost {
  /** The browser has opened a value inside the output's, or has left one. */
  valuesChanged(opened?: string): void;
  /** The browser is done, and the saved output should show again. */
  closed(why?: string): void;
}

/** Pages, sorts and searches a value that stays in the kernel, and opens what is inside it. */
export class ValueBrowser {
  readonly node = element("div", `nook-browser ${NO_MATHS}`);

  private levels: Level[];
  private readonly trail = element("nav", "nook-trail");
  private readonly search = element("input", "nook-search");
  private readonly table = element("table", "");
  private readonly status = element("span", "nook-status");
  private readonly from = element("input", "nook-from");
  private readonly steps: HTMLButtonElement[];
  private total = 0;
  private typing = 0;
  private loading = false;
  private outdated = false;

  constructor(
    private readonly link: Link,
    value: string,
    title: string,
    private readonly host: BrowserHost,
  ) {
    this.levels = [{ value, title, descending: false, search: "", start: 0 }];
    Object.assign(this.search, { type: "search", placeholder: "Search", ariaLabel: "Search" });
    this.search.addEventListener("input", () => {
      clearTimeout(this.typing);
      const apply = () => this.change({ search: this.search.value, start: 0 });
      this.typing = window.setTimeout(apply, TYPING_MILLIS);
    });
    Object.assign(this.from, { type: "number", min: "1", ariaLabel: "First row shown" });
    this.from.addEventListener("change", () => this.goTo(this.from.valueAsNumber - 1));
    this.status.setAttribute("role", "status");
    this.steps = [
      button("", "«", () => this.goTo(0), "First page"),
      button("", "‹", () => this.goTo(this.level.start - PAGE), "Previous page"),
      button("", "›", () => this.goTo(this.level.start + PAGE), "Next page"),
      button("", "»", () => this.goTo(Math.floor((this.total - 1) / PAGE) * PAGE), "Last page"),
    ];
    this.steps.forEach((step) => (step.ariaLabel = step.title));
    const close = button("", "Close", () => host.closed());
    this.node.append(
      element("div", "nook-bar", this.trail, this.search, close),
      element("div", "nook-rows", this.table),
      element("div", "nook-bar", ...this.steps, this.from, this.status),
    );
    this.reload();
  }

  get values(): string[] {
    return this.levels.map((level) => level.value);
  }

  private get level(): Level {
    return this.levels.at(-1)!;
  }

  private change(changes: Partial<Level>): void {
    Object.assign(this.level, changes);
    this.reload();
  }

  private goTo(start: number): void {
    this.change({ start: Math.max(0, Math.min(Math.floor(start) || 0, this.total - 1)) });
  }

  /** Sorts up, then down, then not at all. */
  private sortBy(column: string): void {
    const { sort, descending } = this.level;
    const same = sort === column;
    this.change({
      sort: same && descending ? undefined : column,
      descending: same && !descending,
      start: 0,
    });
  }

  private enter(levels: Level[], opened?: string): void {
    clearTimeout(this.typing);
    this.levels = levels;
    this.search.value = this.level.search;
    this.host.valuesChanged(opened);
    this.reload();
  }

  private async open(shown: Level, title: string, row: number, column?: number): Promise<void> {
    const levels = this.levels;
    try {
      const { value } = await this.link.ask("open", { ...shown, row, column });
      const inner = { value, title, descending: false, search: "", start: 0 };
      this.enter([...levels, inner], value);
    } catch (error) {
      this.fail(error);
    }
  }

  /** One request is under way at a time, so a burst of clicks costs the kernel two. */
  reload(): void {
    this.outdated = true;
    if (!this.loading) {
      void this.load();
    }
  }

  private async load(): Promise<void> {
    this.loading = true;
    this.node.ariaBusy = "true";
    while (this.outdated) {
      this.outdated = false;
      const level = { ...this.level };
      try {
        const rows = await this.link.ask("rows", { ...level, count: PAGE });
        if (!this.outdated) {
          this.level.start = rows.start;
          this.draw(level, rows);
        }
      } catch (error) {
        this.fail(error);
      }
    }
    this.loading = false;
    this.node.ariaBusy = "false";
  }

  private fail(error: unknown): void {
    if (error instanceof Gone || error instanceof Disconnected) {
      this.host.closed(error.message);
    } else {
      Object.assign(this.level, { sort: undefined, descending: false });
      this.status.replaceChildren(element("span", "nook-error", (error as Error).message));
    }
  }

  private draw(level: Level, { columns, rows, start, total }: Rows): void {
    const focused =
      this.table.contains(document.activeElement) || this.trail.contains(document.activeElement);
    this.total = total;
    this.trail.replaceChildren(
      ...this.levels.map(({ title }, i) =>
        i === this.levels.length - 1
          ? element("span", "", title)
          : button("", title, () => this.enter(this.levels.slice(0, i + 1))),
      ),
    );
    const headings = columns.map((name, column) => {
      const heading = element(
        "th",
        "",
        button("", name, () => this.sortBy(name), "Sort"),
      );
      const cells = rows.map((row) => row.cells[column]);
      heading.classList.toggle("nook-numbers", cells.some(isNumber));
      if (level.sort === name) {
        heading.ariaSort = level.descending ? "descending" : "ascending";
      }
      return heading;
    });
    const lines = rows.map(({ label, inherited, opens, cells }, row) => {
      const drawn = cells.map((cell, column) => {
        const title = columns.length > 1 ? `${label} · ${columns[column]}` : label;
        return drawCell(cell, () => this.open(level, title, start + row, column));
      });
      const whole =
        opens && button("nook-opens", label, () => this.open(level, label, start + row));
      const name = element("th", inherited ? "nook-inherited" : "", whole || label);
      return element("tr", "", name, ...drawn);
    });
    this.table.replaceChildren(
      element("thead", "", element("tr", "", element("th", ""), ...headings)),
      element("tbody", "", ...lines),
    );
    this.from.value = String(start + 1);
    this.from.hidden = total === 0;
    this.from.style.width = `${String(total).length + 2}ch`;
    const count = (n: number) => n.toLocaleString("en-US");
    const extent = `to ${count(start + rows.length)} of ${count(total)}`;
    this.status.textContent = total ? extent : level.search ? "Nothing matches" : "Empty";
    this.steps.forEach((step, i) => (step.disabled = i < 2 ? start === 0 : start + PAGE >= total));
    if (focused) {
      const sorted = this.table.querySelector<HTMLElement>("[aria-sort] button");
      (sorted ?? this.search).focus({ preventScroll: true });
    }
  }
}

function isNumber(cell: ShownCell | null | undefined): boolean {
  return cell?.type === "int" || cell?.type === "float";
}

function drawCell(cell: ShownCell | null, open: () => unknown): HTMLElement {
  const drawn = element("td", isNumber(cell) ? "nook-numbers" : "");
  if (cell) {
    drawn.dataset.type = cell.type;
    drawn.append(cell.opens ? button("nook-opens", cell.text, open, "Open") : cell.text);
    if (cell.opens) {
      drawn.append(element("span", "nook-note", cell.opens));
    }
  }
  return drawn;
}
