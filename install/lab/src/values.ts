import { CodeCell, isCodeCellModel } from "@jupyterlab/cells";
import { INotebookModel } from "@jupyterlab/notebook";

import { ValueBrowser } from "./browser";
import { button, element, NO_MATHS } from "./dom";
import { Link } from "./link";

/** What the kernel puts in the metadata of an output whose value it keeps. */
interface Handle {
  value: string;
  extent: string;
}

/** What was added to one output on the page. */
interface Opener {
  value: string;
  output: HTMLElement;
  node: HTMLElement;
  browser?: ValueBrowser;
}

function handleIn(metadata: unknown): Handle | undefined {
  const handle = (metadata as { nook?: Partial<Handle> } | undefined)?.nook;
  const whole = typeof handle?.value === "string" && typeof handle.extent === "string";
  return whole ? (handle as Handle) : undefined;
}

/** Offers to open the outputs whose values the kernel keeps, and frees those that have gone. */
export class LargeValues {
  private readonly openers = new Map<HTMLElement, Opener>();

  /** The values that the kernel keeps for this page. */
  private readonly kept = new Set<string>();

  /** Those that this page has let go of. Undoing a cell's deletion brings their outputs back. */
  private readonly released = new Set<string>();

  constructor(
    private readonly model: INotebookModel,
    private readonly link: Link,
    private readonly changed: () => void,
  ) {}

  /** What the handles of this kernel start with, once it has said so. */
  prefix: string | null = null;

  /** Hears of an output, which may be cleared again before the page is next looked at. */
  published(metadata: unknown): void {
    const handle = handleIn(metadata);
    if (handle) {
      this.kept.add(handle.value);
    }
  }

  private isLive(value: string): boolean {
    return this.prefix !== null && value.startsWith(this.prefix) && !this.released.has(value);
  }

  private inOutputs(): string[] {
    const outputs = [...this.model.cells]
      .filter(isCodeCellModel)
      .flatMap(({ outputs }) => Array.from({ length: outputs.length }, (_, i) => outputs.get(i)));
    const values = outputs.flatMap((output) => handleIn(output.metadata)?.value ?? []);
    return values.filter((value) => this.isLive(value));
  }

  /** Frees the values that no output and no browser shows. */
  async release(): Promise<void> {
    const shown = new Set(this.inOutputs());
    for (const opener of this.openers.values()) {
      if (shown.has(opener.value)) {
        opener.browser?.values.forEach((value) => shown.add(value));
      } else {
        this.remove(opener);
      }
    }
    const values = [...this.kept].filter((value) => !shown.has(value));
    shown.forEach((value) => this.kept.add(value));
    await this.free(values);
  }

  private async free(values: string[]): Promise<void> {
    for (const value of values) {
      this.kept.delete(value);
      this.released.add(value);
    }
    if (values.length > 0) {
      await this.link.ask("release", { values });
    }
  }

  /** Shows each open value as it is now. */
  reload(): void {
    this.openers.forEach((opener) => opener.browser?.reload());
  }

  /** Leaves the outputs as they were saved, and frees all their values. */
  async close(): Promise<void> {
    this.prefix = null;
    this.openers.forEach((opener) => this.remove(opener));
    await this.free([...this.kept]);
  }

  private remove({ output, node }: Opener): void {
    node.remove();
    output.classList.remove("nook-browsing");
    this.openers.delete(output);
  }

  draw(cell: CodeCell): void {
    const { outputs } = cell.model;
    cell.outputArea.widgets.forEach((widget, i) => {
      const handle = i < outputs.length ? handleIn(outputs.get(i).metadata) : undefined;
      const output = handle && widget.node.querySelector<HTMLElement>(".jp-OutputArea-output");
      if (!output) {
        return;
      }
      const drawn = this.openers.get(output);
      if (drawn?.value === handle.value && output.contains(drawn.node)) {
        return;
      } else if (drawn) {
        this.remove(drawn);
      }
      if (this.isLive(handle.value) && output.querySelector(".nook-value")) {
        const opener = { value: handle.value, output, node: element("div", NO_MATHS) };
        this.openers.set(output, opener);
        this.offer(opener, handle);
        output.append(opener.node);
      }
    });
  }

  private offer(opener: Opener, handle: Handle): void {
    const { node, output } = opener;
    const closed = (why?: string) => {
      opener.browser = undefined;
      output.classList.remove("nook-browsing");
      node.replaceChildren(why ? element("span", "nook-note", why) : browse);
      this.changed();
    };
    const valuesChanged = (opened?: string) => {
      if (opened) {
        this.kept.add(opened);
      }
      this.changed();
    };
    const browse = button("nook-browse", `Browse ${handle.extent}`, () => {
      const host = { closed, valuesChanged };
      opener.browser = new ValueBrowser(this.link, handle.value, handle.extent, host);
      output.classList.add("nook-browsing");
      node.replaceChildren(opener.browser.node);
    });
    node.append(browse);
  }
}
