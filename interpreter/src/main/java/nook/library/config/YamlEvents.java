package nook.library.config;

import java.util.Iterator;
import java.util.Locale;
import java.util.Optional;
import nook.library.files.TextPosition;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** The parser's events for a text, and errors that say where in the text they are. */
final class YamlEvents {
  private static final int LONGEST_PROBLEM = 200;

  private final Machine machine;
  private final String text;
  private final String shown;
  private final Iterator<Event> events;
  private int depth;

  YamlEvents(Machine machine, String text, String shown) {
    this.machine = machine;
    this.text = text;
    this.shown = shown;
    // The reader copies what it holds each time it refills, which a long scalar would make slow.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(Math.max(1024, text.length() / 64))
            .build();
    events = new Parse(settings).parseString(YamlEscapes.disguised(text)).iterator();
  }

  Event next() {
    machine.poll();
    Event event = parsed();
    depth +=
        event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
    if (depth > PlainData.DEEPEST) {
      throw tooDeep(event);
    }
    return event;
  }

  /** How many lists and mappings are open. */
  int depth() {
    return depth;
  }

  NookError tooDeep(Event event) {
    return error(event, "this nests more than " + PlainData.DEEPEST + " deep");
  }

  private Event parsed() {
    try {
      return events.next();
    } catch (MarkedYamlEngineException e) {
      String problem =
          Repr.start(e.getProblem().strip(), LONGEST_PROBLEM).replaceAll("\\p{Cntrl}", " ");
      String context =
          e.getContext() == null || e.getContext().isEmpty() || e.getContextMark().isEmpty()
              ? ""
              : " ("
                  + e.getContext()
                  + " from line "
                  + (e.getContextMark().get().getLine() + 1)
                  + ")";
      throw NookError.value(place(e.getProblemMark()) + ": this is not YAML: " + problem + context)
          .hint(
              PastedText.hint(
                  text,
                  e.getProblemMark().map(Mark::getLine).orElse(0) + 1,
                  "Check the indentation, which must be of spaces, and put quotes around text that"
                      + " holds `: ` or starts with a sign such as `*`, `@` or `{`."));
    } catch (ReaderException e) {
      throw NookError.value(
              String.format(
                  Locale.ROOT,
                  "%s, %s: YAML does not allow the character U+%04X",
                  shown,
                  TextPosition.of(text, text.indexOf(e.getCodePoint())),
                  e.getCodePoint()))
          .hint("Write it as an escape inside double quotes, or check the file's encoding.");
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw NookError.value(shown + " is not YAML 1.2")
          .hint("Check its `%YAML` line, and the escapes in its quoted text.");
    }
  }

  String place(Event event) {
    return place(event.getStartMark());
  }

  private String place(Optional<Mark> mark) {
    return shown
        + mark.map(at -> ", " + new TextPosition(at.getLine() + 1, at.getColumn() + 1)).orElse("");
  }

  NookError error(Event event, String sentence) {
    return NookError.value(place(event) + ": " + sentence);
  }
}
