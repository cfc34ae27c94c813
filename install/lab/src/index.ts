/** The extension's two plugins: the language, and what a Nook notebook gains. */

import { JupyterFrontEnd, JupyterFrontEndPlugin } from "@jupyterlab/application";
import { ICommandPalette } from "@jupyterlab/apputils";
import { IEditorServices } from "@jupyterlab/codeeditor";
import { IEditorLanguageRegistry } from "@jupyterlab/codemirror";
import { IMainMenu } from "@jupyterlab/mainmenu";
import {
  INotebookCellExecutor,
  INotebookTracker,
  NotebookActions,
  NotebookPanel,
} from "@jupyterlab/notebook";

import { nook } from "./language";
import { NookNotebook } from "./notebook";
import { StaleControls } from "./toolbar";

const MIME_TYPE = "text/x-nook";
const RUN_STALE = "nook:run-stale";
const AUTOMATIC = "nook:toggle-automatic";

const language: JupyterFrontEndPlugin<void> = {
  id: "nook-lab:language",
  description: "Highlights and indents Nook in cells, files and fences.",
  autoStart: true,
  requires: [IEditorLanguageRegistry, IEditorServices],
  activate(app: JupyterFrontEnd, languages: IEditorLanguageRegistry, editors: IEditorServices) {
    const names = { name: "Nook", displayName: "Nook" };
    languages.addLanguage({
      ...names,
      alias: ["nook", "{nook}"],
      mime: MIME_TYPE,
      extensions: ["nook"],
      load: () => Promise.resolve(nook),
    });
    app.docRegistry.addFileType({ ...names, mimeTypes: [MIME_TYPE], extensions: [".nook"] });

    // The kernel and saved notebooks name JavaScript's mode, for front ends without this plugin.
    const types = editors.mimeTypeService;
    const usual = types.getMimeTypeByLanguage.bind(types);
    types.getMimeTypeByLanguage = (info) => (info.name === "nook" ? MIME_TYPE : usual(info));
  },
};

function addControls(panel: NotebookPanel, notebook: NookNotebook): void {
  let controls: StaleControls | null = null;
  notebook.changed.connect(() => {
    if (notebook.isNook && !controls) {
      controls = new StaleControls(notebook);
      if (!panel.toolbar.insertAfter("cellType", "nook-stale", controls)) {
        panel.toolbar.addItem("nook-stale", controls);
      }
    } else if (!notebook.isNook) {
      controls?.dispose();
      controls = null;
    }
  }, panel);
}

const notebooks: JupyterFrontEndPlugin<void> = {
  id: "nook-lab:notebook",
  description: "Stale cells, large values, values in prose and resume, in Nook's notebooks.",
  autoStart: true,
  requires: [INotebookTracker, INotebookCellExecutor],
  optional: [ICommandPalette, IMainMenu],
  activate(
    app: JupyterFrontEnd,
    tracker: INotebookTracker,
    executor: INotebookCellExecutor,
    palette: ICommandPalette | null,
    menu: IMainMenu | null,
  ) {
    const open = new WeakMap<object, NookNotebook>();
    const of = (model: object | null | undefined) => (model ? open.get(model) : undefined);
    const add = (panel: NotebookPanel) => {
      const notebook = of(panel.context.model) ?? new NookNotebook(panel.context, executor);
      open.set(panel.context.model, notebook);
      addControls(panel, notebook);
      notebook.addView(panel);
    };
    tracker.forEach(add);
    tracker.widgetAdded.connect((_, panel) => add(panel));

    NotebookActions.executionScheduled.connect((_, { notebook }) => of(notebook.model)?.connect());
    NotebookActions.executed.connect((_, { notebook, cell, success }) => {
      if (cell.model?.type === "markdown") {
        of(notebook.model)?.proseRan(cell.model);
      } else if (cell.model?.type === "code") {
        of(notebook.model)?.codeRan(success);
      }
    });

    const current = () => of(tracker.currentWidget?.model);
    const isVisible = () => current()?.isNook === true;
    app.commands.addCommand(RUN_STALE, {
      label: "Run Stale Cells",
      isVisible,
      isEnabled: isVisible,
      execute: () => current()?.runStale(),
    });
    app.commands.addCommand(AUTOMATIC, {
      label: "Run Stale Cells Automatically",
      isVisible,
      isEnabled: isVisible,
      isToggled: () => current()?.stale.automatic === true,
      execute: () => {
        const stale = current()?.stale;
        if (stale) {
          stale.automatic = !stale.automatic;
        }
      },
    });
    const items = [{ command: RUN_STALE }, { command: AUTOMATIC }];
    items.forEach((item) => palette?.addItem({ ...item, category: "Nook" }));
    menu?.runMenu.addGroup(items, 900);
  },
};

export default [language, notebooks];
