package nook.library.widget;

import java.util.List;
import java.util.Map;
import nook.library.define.Builtin;
import nook.library.define.BuiltinModule;
import nook.library.define.Declaration;
import nook.library.define.Entry;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.value.Numbers;
import org.jspecify.annotations.Nullable;

/** The built-in module {@code "widgets"}. */
public final class WidgetModule implements BuiltinModule {
  @Override
  public boolean serves(String path) {
    return path.equals("widgets");
  }

  @Override
  public Scope load(String path, Root importer) {
    Scope module = new Scope();
    for (Entry entry : entries()) {
      module.put(entry.declaration().name(), entry.valueIn(importer));
    }
    module.freeze();
    return module;
  }

  @Override
  public Map<String, List<Declaration>> declarations() {
    return Map.of("widgets", entries().stream().map(Entry::declaration).toList());
  }

  private static List<Entry> entries() {
    return List.of(
        new Slider(), new Choice(), new Checkbox(), new TextBox(), new Button(), new Live());
  }

  private abstract static class WidgetFunction extends Builtin {
    WidgetFunction(String signature, String sentence, String example, String result) {
      super(signature, sentence, example, result);
    }

    /** Makes and shows a control, whose label is the last of the values. */
    final Control control(
        Control.Kind kind, NookList range, @Nullable Object value, @Nullable Object[] values) {
      Widgets widgets = Widgets.of(machine());
      String label = string(values.length - 1, values[values.length - 1]);
      return widgets.show(new Control(widgets, kind, label, range, value));
    }

    @Override
    public final List<String> recipe() {
      return List.of("widgets", declaration().name());
    }
  }

  private static final class Slider extends WidgetFunction {
    private static final int STEPS = 100;

    Slider() {
      super(
          "slider(from, to, value = null, step = null, label = \"\")",
          "Shows a slider, and gives it. Its `.value` starts at `from`. Among integers it moves by"
              + " 1, and otherwise by a hundredth of the way.",
          "import { slider } from \"widgets\"\nrate = slider(0, 10, value = 3, label = \"Rate\");",
          "Rate: 3");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      double from = end(0, values[0]);
      double to = end(1, values[1]);
      if (to <= from) {
        throw invalid(1, values[1], "more than `from`");
      }
      Object start = values[2] == null ? values[0] : values[2];
      boolean whole =
          values[0] instanceof Long
              && values[1] instanceof Long
              && !(start instanceof Double)
              && !(values[3] instanceof Double);
      double step = values[3] != null ? end(3, values[3]) : whole ? 1 : (to - from) / STEPS;
      if (step <= 0) {
        throw invalid(3, values[3], "more than 0");
      }
      NookList range =
          whole ? NookList.of(values[0], values[1], (long) step) : NookList.of(from, to, step);
      return control(Control.Kind.SLIDER, range, start, values);
    }

    /** A number that a browser holds exactly. */
    private double end(int at, @Nullable Object value) {
      double number = number(at, value);
      if (Math.abs(number) < Numbers.EXACT) {
        return number;
      }
      throw invalid(at, value, "a number below 2 ** 53");
    }
  }

  private static final class Choice extends WidgetFunction {
    private static final int MOST_OPTIONS = 10_000;

    Choice() {
      super(
          "choice(options, value = null, label = \"\")",
          "Shows a menu of a list's items, and gives it. Its `.value` is the chosen item, at first"
              + " the first.",
          "import { choice } from \"widgets\"\ncity = choice([\"Oslo\", \"Rome\"]);",
          "choice: \"Oslo\"");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      NookList options = list(0, values[0]);
      if (options.size() == 0 || options.size() > MOST_OPTIONS) {
        throw invalid(0, values[0], "1 to 10,000 items");
      }
      return control(
          Control.Kind.CHOICE,
          new NookList(options.toArray()),
          values[1] == null ? options.get(0) : values[1],
          values);
    }
  }

  private static final class Checkbox extends WidgetFunction {
    Checkbox() {
      super(
          "checkbox(value = false, label = \"\")",
          "Shows a box to tick, and gives it. Its `.value` is true or false.",
          "import { checkbox } from \"widgets\"\ntax = checkbox(label = \"With tax\");",
          "With tax: false");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      return control(Control.Kind.CHECKBOX, new NookList(), bool(0, values[0]), values);
    }
  }

  private static final class TextBox extends WidgetFunction {
    TextBox() {
      super(
          "textBox(value = \"\", label = \"\")",
          "Shows a line to type in, and gives it. Its `.value` is the text.",
          "import { textBox } from \"widgets\"\nname = textBox(\"Ada\", label = \"Name\");",
          "Name: \"Ada\"");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      return control(Control.Kind.TEXT_BOX, new NookList(), string(0, values[0]), values);
    }
  }

  private static final class Button extends WidgetFunction {
    Button() {
      super(
          "button(label = \"\")",
          "Shows a button, and gives it. Its `.value` counts the clicks, so a `live` block that"
              + " reads it runs at each.",
          "import { button } from \"widgets\"\nagain = button(\"Roll\");",
          "Roll: 0 clicks");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      return control(Control.Kind.BUTTON, new NookList(), 0L, values);
    }
  }

  private static final class Live extends WidgetFunction {
    Live() {
      super(
          "live(block)",
          "Shows what a block prints and gives, and again whenever a widget that it read changes."
              + " An error shows in its place.",
          "import { live } from \"widgets\"\nlive(#{ 6 * 7 })",
          "42");
    }

    @Override
    protected @Nullable Object invoke(@Nullable Object[] values) {
      Widgets.of(machine()).showLive(block(0, values[0]));
      return null;
    }
  }
}
