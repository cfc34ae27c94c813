import { NotebookPanel } from "@jupyterlab/notebook";
import { Kernel, KernelMessage } from "@jupyterlab/services";
import { Widget } from "@lumino/widgets";

import { button, element, NO_MATHS, sentence } from "./dom";
import { report } from "./link";

const HEIGHT = "38px";

/** The line above a notebook that offers to bring back the last kernel's variables. */
export class ResumeBanner extends Widget {
  private readonly text = element("span", "");
  private readonly accept = button("nook-accept", "Resume", () => this.resume().catch(report));

  constructor(
    panel: NotebookPanel,
    private readonly kernel: Kernel.IKernelConnection,
    offer: string,
  ) {
    super({ node: element("div", `nook-resume ${NO_MATHS}`) });
    this.node.setAttribute("role", "status");
    this.node.style.minHeight = HEIGHT;
    this.say(`The last kernel's variables can be brought back: ${offer}.`);
    const dismiss = button("", "Dismiss", () => this.dispose());
    this.node.append(this.text, this.accept, dismiss);
    panel.contentHeader.addWidget(this);
    this.disposed.connect(() => panel.isDisposed || panel.contentHeader.fit());
  }

  private say(text: string): void {
    this.text.replaceChildren(...sentence(text));
    this.text.title = text;
  }

  private async resume(): Promise<void> {
    this.accept.remove();
    this.say("Resuming…");
    let said = "";
    const future = this.kernel.requestExecute({ code: "resume()", store_history: false });
    future.onIOPub = (message) => {
      if (KernelMessage.isStreamMsg(message)) {
        said += message.content.text;
      } else if (KernelMessage.isErrorMsg(message)) {
        said += `${message.content.ename}: ${message.content.evalue}`;
      }
    };
    await future.done;
    this.say(said.trim());
  }
}
