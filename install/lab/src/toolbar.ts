import { Switch } from "@jupyterlab/ui-components";
import { Panel, Widget } from "@lumino/widgets";

import { button } from "./dom";
import { NookNotebook } from "./notebook";

/** The button that runs the stale cells, and the switch that does so unasked. */
export class StaleControls extends Panel {
  constructor(notebook: NookNotebook) {
    super();
    this.addClass("nook-controls");
    const automatic = new Switch();
    const { stale } = notebook;
    const run = button("nook-run-stale", "", () => notebook.runStale(), "Run stale cells");
    automatic.label = "Auto";
    automatic.caption = "Run stale cells automatically";
    automatic.valueChanged.connect((_, { newValue }) => {
      if (newValue !== stale.automatic) {
        stale.automatic = newValue;
      }
    });
    this.addWidget(new Widget({ node: run }));
    this.addWidget(automatic);
    const update = () => {
      const count = stale.runnable;
      const label = `Run ${count || ""} stale cell${count === 1 ? "" : "s"}`.replace("  ", " ");
      if (run.textContent !== label) {
        run.textContent = label;
      }
      run.disabled = count === 0 || stale.running;
      automatic.value = stale.automatic;
    };
    notebook.changed.connect(update, this);
    update();
  }
}
