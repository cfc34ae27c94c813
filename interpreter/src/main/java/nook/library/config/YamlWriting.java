package nook.library.config;

import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.runtime.Limits;
import nook.runtime.Machine;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.StreamDataWriter;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.emitter.Emitter;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.ImplicitTuple;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;
import org.snakeyaml.engine.v2.events.StreamStartEvent;

/** Makes YAML text that readers of versions 1.1 and 1.2 both take for the same value. */
public final class YamlWriting {
  /** What only double quotes can carry: YAML 1.1 takes some of these for line breaks. */
  private static final Pattern NEEDS_ESCAPE =
      Pattern.compile("[\\p{Cc}\\u2028\\u2029\\ufeff\\ufffe\\uffff&&[^\\n]]");

  private final Machine machine;
  private final StringBuilder out;
  private final Emitter emitter;

  private YamlWriting(Machine machine, StringBuilder out, boolean indentLists) {
    this.machine = machine;
    this.out = out;
    DumpSettings layout =
        DumpSettings.builder()
            .setIndicatorIndent(indentLists ? 2 : 0)
            .setIndentWithIndicator(indentLists)
            .setSplitLines(false)
            .setWidth(Integer.MAX_VALUE)
            .build();
    emitter = new Emitter(layout, new Sink());
  }

  /** A value as one document, or with {@code all} a list as one for each item. */
  public static String text(Machine machine, @Nullable Object value, boolean all) {
    Object data = PlainData.of(value, PlainData.Format.YAML, machine);
    StringBuilder out = new StringBuilder();
    for (Object document :
        all && data instanceof List<?> each ? each : Collections.singletonList(data)) {
      // The emitter indents all lists or none, and one at the top belongs at the margin.
      new YamlWriting(machine, out, !(document instanceof List)).document(document);
    }
    return out.toString();
  }

  private void document(@Nullable Object value) {
    emitter.emit(new StreamStartEvent());
    emitter.emit(new DocumentStartEvent(!out.isEmpty(), Optional.empty(), Map.of()));
    write(value);
    emitter.emit(new DocumentEndEvent(false));
    emitter.emit(new StreamEndEvent());
  }

  private void write(@Nullable Object value) {
    machine.poll();
    if (value instanceof Map<?, ?> map) {
      emitter.emit(
          new MappingStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK));
      map.forEach(
          (name, item) -> {
            write(name);
            write(item);
          });
      emitter.emit(new MappingEndEvent());
    } else if (value instanceof List<?> list) {
      emitter.emit(
          new SequenceStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK));
      list.forEach(this::write);
      emitter.emit(new SequenceEndEvent());
    } else if (value instanceof String text) {
      scalar(text, style(text));
    } else {
      scalar(YamlScalars.text(value), ScalarStyle.PLAIN);
    }
  }

  /** The style to ask for. The emitter adds quotes where the syntax needs them. */
  private static ScalarStyle style(String text) {
    if (YamlScalars.looksLikeAnotherType(text) || NEEDS_ESCAPE.matcher(text).find()) {
      return ScalarStyle.DOUBLE_QUOTED;
    } else if (text.contains("\n")) {
      return Character.isWhitespace(text.charAt(0))
          ? ScalarStyle.DOUBLE_QUOTED
          : ScalarStyle.LITERAL;
    }
    return ScalarStyle.PLAIN;
  }

  private void scalar(String text, ScalarStyle style) {
    emitter.emit(
        new ScalarEvent(
            Optional.empty(), Optional.empty(), new ImplicitTuple(true, true), text, style));
  }

  private final class Sink implements StreamDataWriter {
    @Override
    public void write(String text) {
      write(text, 0, text.length());
    }

    @Override
    public void write(String text, int offset, int length) {
      Limits.stringLength((long) out.length() + length);
      // These come only between double quotes, where the emitter leaves some of them as they are.
      Matcher raw = NEEDS_ESCAPE.matcher(text.substring(offset, offset + length));
      out.append(raw.replaceAll(c -> "\\\\u" + HexFormat.of().toHexDigits(c.group().charAt(0))));
    }
  }
}
