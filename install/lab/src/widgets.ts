import { CodeCell, ICodeCellModel } from "@jupyterlab/cells";
import { INotebookModel } from "@jupyterlab/notebook";

const VIEW = "application/vnd.jupyter.widget-view+json";

/** What ipywidgets shows in place of a control that has no kernel behind it. */
const NO_CONTROL = /^(Loading widget|Error displaying widget)/;

interface SavedOutput {
  data?: { [VIEW]?: { model_id?: string }; "text/plain"?: unknown };
}

/** The ids of the controls among a cell's outputs. */
export function controlsIn({ outputs }: ICodeCellModel): string[] {
  const all = Array.from({ length: outputs.length }, (_, i) => outputs.get(i) as SavedOutput);
  return all.flatMap(({ data }) => data?.[VIEW]?.model_id ?? []);
}

/** Keeps a control's value on the page, as text, for when there is no kernel. */
export class WidgetTexts {
  /** By the id of the control's comm. */
  private readonly texts = new Map<string, string>();

  constructor(private readonly model: INotebookModel) {}

  /** Hears of a control's new text. */
  moved(id: string, text: string): void {
    if (this.texts.size === 0) {
      this.amendWhatIsSaved();
    }
    this.texts.set(id, text);
  }

  /** To change the output itself would draw it again, and an autosave would then end a drag. */
  private amendWhatIsSaved(): void {
    const usual = this.model.toJSON.bind(this.model);
    this.model.toJSON = () => {
      const saved = usual() as unknown as { cells: { outputs?: SavedOutput[] }[] };
      for (const { data } of saved.cells.flatMap((cell) => cell.outputs ?? [])) {
        const text = this.texts.get(data?.[VIEW]?.model_id ?? "");
        if (data && text !== undefined) {
          data["text/plain"] = text;
        }
      }
      return saved as unknown as ReturnType<typeof usual>;
    };
  }

  draw(cell: CodeCell): void {
    const { outputs } = cell.model;
    cell.outputArea.widgets.slice(0, outputs.length).forEach((widget, i) => {
      const data = outputs.get(i).data as NonNullable<SavedOutput["data"]>;
      const node = data[VIEW] && widget.node.querySelector(".jp-OutputArea-output");
      if (node?.childElementCount === 0 && NO_CONTROL.test(node.textContent ?? "")) {
        const text = this.texts.get(data[VIEW]?.model_id ?? "") ?? data["text/plain"];
        node.textContent = typeof text === "string" ? text : "";
      }
    });
  }
}
