package nook.kernel.wire;

import io.github.spencerpark.jupyter.messages.request.InputRequest;
import java.nio.channels.Selector;
import org.jspecify.annotations.Nullable;

/** The stdin socket, on which the kernel asks and a client answers. The service thread owns it. */
public final class Stdin {
  private final Port port;
  private final Envelope envelope;
  private final Selector service;
  private @Nullable Question open;

  private static final class Question {
    final String id;
    final byte[][] frames;
    final long asked = System.nanoTime();
    boolean sent;
    @Nullable String answer;

    Question(String id, byte[][] frames) {
      this.id = id;
      this.frames = frames;
    }
  }

  Stdin(Port port, Envelope envelope, Selector service) {
    this.port = port;
    this.envelope = envelope;
    this.service = service;
  }

  /** Asks the client that sent {@code parent} for a line. Null means that it cannot be reached. */
  public synchronized @Nullable String ask(Message parent, String prompt, boolean password)
      throws InterruptedException {
    String id = envelope.nextId();
    byte[][] content = Payload.of(new InputRequest(prompt, password)).encode();
    Question question =
        new Question(
            id, envelope.serialize(parent.identities, id, "input_request", parent, content));
    open = question;
    service.wakeup();
    try {
      while (open == question) {
        wait();
      }
      return question.answer;
    } finally {
      open = null;
    }
  }

  /** Sends the question and takes answers. Gives the milliseconds until it must be called again. */
  synchronized long pump() {
    // First, so that a late answer to an interrupted question is not taken for the next one's.
    takeAnswers();
    Question question = open;
    if (question == null || question.sent) {
      return Long.MAX_VALUE;
    }
    question.sent = port.send(question.frames);
    if (question.sent) {
      return 0;
    }
    long left = Port.CONNECT_MILLIS - (System.nanoTime() - question.asked) / 1_000_000;
    if (left <= 0) {
      endQuestion();
    }
    return left;
  }

  private void takeAnswers() {
    for (Message reply = port.receive(envelope, 0);
        reply != null;
        reply = port.receive(envelope, 0)) {
      Question question = open;
      String value = reply.content().textIfAny("value");
      if (!reply.type().equals("input_reply") || value == null) {
        port.logRefusal("it is not an input_reply with a value");
      } else if (question == null || !question.sent || answersAnother(reply, question)) {
        port.logRefusal("nothing waits for this input");
      } else {
        question.answer = value;
        endQuestion();
      }
    }
  }

  /** Some clients name the question that they answer, and some do not. */
  private static boolean answersAnother(Message reply, Question question) {
    return "input_request".equals(reply.parent.textIfAny("msg_type"))
        && !question.id.equals(reply.parent.textIfAny("msg_id"));
  }

  private void endQuestion() {
    open = null;
    notifyAll();
  }
}
