package nook.kernel;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.messages.reply.CompleteReply;
import io.github.spencerpark.jupyter.messages.reply.InspectReply;
import io.github.spencerpark.jupyter.messages.reply.IsCompleteReply;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import nook.kernel.execute.MimeBundles;
import nook.kernel.execute.Workspace;
import nook.kernel.wire.Contents;
import nook.kernel.wire.Message;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Values;
import nook.session.assist.Assist;
import nook.session.assist.Completion;
import nook.session.assist.Inspection;
import nook.syntax.parse.Parser;

/** Answers what an editor asks about code that has not run. The protocol counts code points. */
final class EditorRequests {
  private static final String HTML = "text/html";
  private static final int LONGEST_SOURCE = 100_000;

  private final Workspace workspace;

  EditorRequests(Workspace workspace) {
    this.workspace = workspace;
  }

  Object complete(Message request) {
    String code = request.content().text("code");
    Completion found = Assist.complete(workspace.session().root(), code, cursor(request, code));
    int start = code.codePointCount(0, found.start());
    int end = start + code.codePointCount(found.start(), found.end());
    List<String> texts = new ArrayList<>();
    List<Map<String, Object>> details = new ArrayList<>();
    for (Completion.Match match : found.matches()) {
      texts.add(match.text());
      Map<String, Object> detail = new LinkedHashMap<>();
      detail.put("start", start);
      detail.put("end", end);
      detail.put("text", match.text());
      detail.put("type", match.kind().name().toLowerCase(Locale.ROOT));
      detail.put("signature", match.detail());
      details.add(detail);
    }
    return new CompleteReply(texts, start, end, Map.of("_jupyter_types_experimental", details));
  }

  Object inspect(Message request) {
    String code = request.content().text("code");
    Inspection found = Assist.inspect(workspace.session().root(), code, cursor(request, code));
    if (found == null) {
      return new InspectReply(false, new DisplayData());
    }
    return new InspectReply(
        true, found.value() instanceof Block block ? describe(found, block) : describeValue(found));
  }

  private static DisplayData describe(Inspection found, Block block) {
    StringBuilder text = new StringBuilder();
    String signature = block.signature();
    String ownName = found.name().substring(found.name().lastIndexOf('.') + 1);
    if (!signature.startsWith("function " + ownName + "(")) {
      text.append(found.name()).append(" = ");
    }
    text.append(signature);
    if (found.doc() != null) {
      text.append("\n\n").append(found.doc());
    }
    String source = block.source();
    if (source != null) {
      text.append("\n\n");
      text.append(
          source.length() > LONGEST_SOURCE ? Repr.start(source, LONGEST_SOURCE) + "…" : source);
    }
    return new DisplayData(text.toString());
  }

  private static DisplayData describeValue(Inspection found) {
    String heading =
        found.name()
            + ": "
            + Values.type(found.value())
            + (found.doc() == null ? "" : "\n\n" + found.doc());
    Map<String, String> forms = MimeBundles.forms(found.value());
    DisplayData data =
        new DisplayData(heading + "\n\n" + forms.getOrDefault(MimeBundles.PLAIN, ""));
    if (forms.containsKey(HTML)) {
      // MathJax leaves what is in a <pre> alone.
      String escaped = heading.replace("&", "&amp;").replace("<", "&lt;");
      data.putHTML("<pre>" + escaped + "</pre>" + forms.get(HTML));
    }
    return data;
  }

  Object isComplete(Message request) {
    String code = request.content().text("code");
    // Two threads that load the parser's classes at once could block each other.
    workspace.session();
    return switch (Parser.completeness(code)) {
      case COMPLETE -> Contents.of("status", "complete");
      case INVALID -> Contents.of("status", "invalid");
      case INCOMPLETE -> IsCompleteReply.getIncompleteReplyWithIndent(Parser.indent(code));
    };
  }

  /** The request's cursor as a UTF-16 offset within the code. */
  private static int cursor(Message request, String code) {
    int length = code.codePointCount(0, code.length());
    int wanted = request.content().number("cursor_pos", length);
    return code.offsetByCodePoints(0, Math.max(0, Math.min(wanted, length)));
  }
}
