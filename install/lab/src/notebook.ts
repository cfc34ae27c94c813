import { CodeCell, ICellModel, MarkdownCell } from "@jupyterlab/cells";
import { INotebookCellExecutor, INotebookModel, NotebookPanel } from "@jupyterlab/notebook";
import { Kernel, KernelMessage } from "@jupyterlab/services";
import { Signal } from "@lumino/signaling";

import { Link, report } from "./link";
import { ProseValues } from "./prose";
import { ResumeBanner } from "./resume";
import { StaleCells } from "./stale";
import { LargeValues } from "./values";
import { WidgetTexts } from "./widgets";

const EDIT_MILLIS = 300;
const RUN_MILLIS = 30;
const ENDED = ["restarting", "autorestarting", "dead"];

/**
 * One open notebook, in however many views. It follows the kernel and the page, and tells the
 * parts when to act. While the notebook is not Nook's, it sends nothing and draws nothing.
 */
export class NookNotebook {
  readonly changed = new Signal<this, void>(this);
  readonly stale: StaleCells;

  private readonly model: INotebookModel;
  private readonly views = new Map<NotebookPanel, MutationObserver>();
  private readonly prose: ProseValues;
  private readonly widgets: WidgetTexts;
  private link: Link | null = null;
  private values: LargeValues | null = null;
  private banner: ResumeBanner | null = null;
  private nookKernel: Kernel.IKernelConnection | null = null;

  /** The session in the kernel's own messages, which is new at each start. */
  private life: string | null = null;

  private timer = 0;
  private frame = 0;
  private refreshing = false;
  private hasRun = false;

  /** What has happened since the kernel was last asked about the page. */
  private news: { edit?: true; run?: true; widget?: true; widgetSet?: true; ownRun?: true } = {};

  constructor(
    private readonly context: NotebookPanel["context"],
    executor: INotebookCellExecutor,
  ) {
    this.model = context.model;
    this.stale = new StaleCells(this.model, executor, () => this.redraw());
    this.prose = new ProseValues(this.model, () => this.redraw());
    this.widgets = new WidgetTexts(this.model);
    const session = context.sessionContext;
    // This is the last moment at which a notebook that is closed can free its values.
    session.disposed.connect(() => {
      this.disconnect();
      Signal.clearData(this);
    });
    session.kernelChanged.connect(() => this.follow(), this);
    session.statusChanged.connect((_, status) => this.statusChanged(status), this);
    session.connectionStatusChanged.connect(() => this.reconnected(), this);
    this.model.contentChanged.connect(() => this.note({ edit: true }, EDIT_MILLIS), this);
    this.model.metadataChanged.connect(() => this.redraw(), this);
    void context.ready.then(() => {
      this.prose.allowIfTrusted();
      this.follow();
    });
  }

  get isNook(): boolean {
    return this.model.defaultKernelLanguage === "nook" || this.model.defaultKernelName === "nook";
  }

  addView(panel: NotebookPanel): void {
    // Jupyter draws cells and outputs when it sees fit, and has no one signal for that.
    const observer = new MutationObserver((changes) => {
      if (changes.some(({ target }) => !(target as Element).closest?.(".cm-editor"))) {
        this.redraw();
      }
    });
    this.views.set(panel, observer);
    panel.disposed.connect(() => {
      observer.disconnect();
      this.views.delete(panel);
    });
    this.redraw();
  }

  runStale(automatic = false): void {
    const [panel] = this.views.keys();
    const { link } = this;
    if (link && panel) {
      // The prose must see each cell's values before a later cell replaces them.
      const afterEach = () => void this.prose.evaluate(link, false).catch(report);
      this.stale.run(link, panel, automatic, afterEach).catch(report);
    }
  }

  /** The user ran a Markdown cell. */
  proseRan(cell: ICellModel): void {
    if (this.isNook) {
      this.prose.allow(cell);
      this.connect();
      if (this.link) {
        this.prose.evaluate(this.link, true, cell).catch(report);
      }
    }
  }

  /** Takes up the session's kernel, if it is Nook. */
  private follow(): void {
    const kernel = this.context.sessionContext.session?.kernel;
    if (kernel === this.nookKernel) {
      return;
    }
    this.disconnect();
    this.nookKernel = null;
    void kernel?.spec.then((spec) => {
      const current = kernel === this.context.sessionContext.session?.kernel;
      if (spec?.language === "nook" && current && !this.nookKernel) {
        this.nookKernel = kernel;
        kernel.anyMessage.connect((_, { msg, direction }) => {
          if (direction === "send") {
            this.sent(msg);
          }
        }, this);
        kernel.iopubMessage.connect((_, message) => this.published(kernel, message), this);
        this.connect();
      }
    });
  }

  private statusChanged(status: Kernel.Status): void {
    if (ENDED.includes(status)) {
      this.disconnect();
    } else if (status === "idle" || status === "busy") {
      this.connect();
    }
  }

  /** Answers may have been lost while the network was away. */
  private reconnected(): void {
    if (this.nookKernel?.connectionStatus === "connected") {
      this.refreshing = false;
      this.note({ edit: true }, EDIT_MILLIS);
    }
  }

  /** Opens the comm, unless it is open. Only cells that are sent after it get handles. */
  connect(): void {
    const kernel = this.nookKernel;
    if (this.link || !kernel || ENDED.includes(kernel.status) || this.views.size === 0) {
      return;
    }
    const link = (this.link = new Link(kernel));
    const values = new LargeValues(this.model, link, () => this.note({ edit: true }, EDIT_MILLIS));
    this.values = values;
    link
      .ask("hello", { cells: [...this.model.cells].map((cell) => cell.id) })
      .then(({ kernel: prefix, resume }) => {
        values.prefix = prefix;
        const [panel] = this.views.keys();
        if (resume && panel && !this.hasRun) {
          this.banner = new ResumeBanner(panel, kernel, resume);
        }
        this.note({ edit: true }, 0);
      })
      .catch(report);
  }

  private disconnect(): void {
    this.values?.close().catch(report);
    this.link?.close();
    this.banner?.dispose();
    this.link = this.values = this.banner = this.life = null;
    this.news = {};
    this.refreshing = this.hasRun = false;
    this.stale.marks.clear();
    this.prose.forget();
    this.redraw();
  }

  private sent(message: KernelMessage.IMessage): void {
    if (message.header.msg_type === "execute_request" && message.metadata.cellId) {
      this.hasRun = true;
      this.stale.cellSent();
      this.banner?.dispose();
    } else if (KernelMessage.isCommMsgMsg(message)) {
      // These are what ipywidgets' controls send for a new value and for a click.
      const { method } = message.content.data;
      if (method === "update" || method === "custom") {
        this.stale.widgetChanged(message.content.comm_id);
        this.note({ widget: true }, RUN_MILLIS);
      }
    }
  }

  private published(kernel: Kernel.IKernelConnection, message: KernelMessage.IIOPubMessage): void {
    const parent = message.parent_header as Partial<KernelMessage.IHeader>;
    const own = parent.session === kernel.clientId;
    // A kernel that is being restarted still speaks, and the comm may have gone to that one.
    if (parent.msg_type && message.header.session !== (this.life ??= message.header.session)) {
      this.disconnect();
      this.connect();
    }
    const text = (message.metadata.nook as { text?: unknown } | undefined)?.text;
    if (KernelMessage.isCommMsgMsg(message) && typeof text === "string") {
      this.widgets.moved(message.content.comm_id, text);
      if (parent.msg_type === "execute_request") {
        this.note({ widgetSet: true }, RUN_MILLIS);
      }
    } else if (own && "metadata" in message.content) {
      this.values?.published(message.content.metadata);
    } else if (parent.msg_type !== "execute_request") {
      return;
    } else if (KernelMessage.isStatusMsg(message) && message.content.execution_state === "idle") {
      this.note({ run: true }, RUN_MILLIS);
    }
  }

  /** The user ran a code cell, and it has ended. */
  codeRan(well: boolean): void {
    this.stale.cellEnded(well);
    this.note({ ownRun: true }, RUN_MILLIS);
  }

  /** Typing puts the question off. Anything else does not, or a dragged slider would starve it. */
  private note(news: NookNotebook["news"], delay: number): void {
    const urgent = this.news.run ?? this.news.widget ?? this.news.ownRun;
    if (this.link) {
      Object.assign(this.news, news);
      if (!urgent) {
        clearTimeout(this.timer);
        this.timer = window.setTimeout(() => void this.refresh(), delay);
      }
    }
  }

  /** One round of questions is under way at a time, so none pile up behind a long cell. */
  private async refresh(): Promise<void> {
    const { link, values, news } = this;
    if (!link || !values || this.refreshing) {
      return;
    }
    this.news = {};
    this.refreshing = true;
    const work: Promise<unknown>[] = [values.release()];
    if (news.run ?? news.widget ?? news.widgetSet) {
      values.reload();
      work.push(this.prose.evaluate(link, news.widget ?? news.widgetSet ?? false));
    }
    if ((news.ownRun ?? news.widget) && this.stale.automatic && !this.stale.running) {
      this.runStale(true);
    } else {
      work.push(this.stale.judge(link));
    }
    await Promise.all(work.map((each) => each.catch(report)));
    if (link === this.link) {
      this.refreshing = false;
      if (Object.keys(this.news).length > 0) {
        this.timer = window.setTimeout(() => void this.refresh(), RUN_MILLIS);
      }
    }
  }

  private redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.views.forEach((observer, panel) => this.draw(panel, observer));
      this.changed.emit();
    });
  }

  private draw(panel: NotebookPanel, observer: MutationObserver): void {
    observer.disconnect();
    const { isNook } = this;
    for (const cell of panel.content.widgets) {
      if (cell instanceof CodeCell && (isNook || cell.node.dataset.nookStale)) {
        this.stale.draw(cell);
        this.values?.draw(cell);
        this.widgets.draw(cell);
      } else if (cell instanceof MarkdownCell && isNook) {
        this.prose.draw(cell, panel.content.rendermime, (id) => this.stale.isStale(id));
      }
    }
    if (isNook) {
      observer.observe(panel.content.node, { childList: true, subtree: true });
    }
  }
}
