import { Kernel, KernelMessage } from "@jupyterlab/services";
import { JSONObject, UUID } from "@lumino/coreutils";

import { Requests } from "./protocol";

const TARGET = "nook.lab";

/** The kernel ended, or the link was closed, before there was an answer. */
export class Disconnected extends Error {}

/** The kernel has freed the value that was asked for. */
export class Gone extends Error {}

/**
 * The one comm to one life of a kernel. It sends the messages itself, since Jupyter gives comms
 * only to a kernel's first connection, which may be a console's.
 */
export class Link {
  private readonly id = UUID.uuid4();
  private closed = false;

  constructor(readonly kernel: Kernel.IKernelConnection) {
    this.send("comm_open", { target_name: TARGET, data: {} });
  }

  /** Sends a request at once, so that it takes its turn among the cells that are sent to run. */
  async ask<Name extends keyof Requests>(
    request: Name,
    content: Requests[Name][0],
  ): Promise<Requests[Name][1]> {
    const future = this.send("comm_msg", { data: { request, ...content } });
    let answer: JSONObject | undefined;
    if (future) {
      future.onIOPub = (message) => {
        if (KernelMessage.isCommMsgMsg(message) && message.content.comm_id === this.id) {
          answer = message.content.data;
        }
      };
      await future.done.catch(() => undefined);
    }
    if (!answer || this.closed) {
      throw new Disconnected("The kernel did not answer.");
    } else if (typeof answer.error === "string") {
      throw answer.gone ? new Gone(answer.error) : new Error(answer.error);
    }
    return answer;
  }

  close(): void {
    this.send("comm_close", { data: {} });
    this.closed = true;
  }

  private send(msgType: "comm_open" | "comm_msg" | "comm_close", content: object) {
    const { kernel } = this;
    if (this.closed || kernel.isDisposed || kernel.status === "dead") {
      return null;
    }
    const message = KernelMessage.createMessage<KernelMessage.ICommMsgMsg<"shell">>({
      msgType: msgType as "comm_msg",
      channel: "shell",
      session: kernel.clientId,
      username: kernel.username,
      content: { comm_id: this.id, data: {}, ...content },
    });
    const future = kernel.sendShellMessage(message, false, true);
    future.done.catch(() => undefined);
    return future;
  }
}

/** For work that nobody waits for. A kernel that has gone is no fault. */
export function report(error: unknown): void {
  if (!(error instanceof Disconnected)) {
    console.warn("Nook:", error);
  }
}
