package nook.library.widget;

import java.util.List;
import java.util.Map;
import nook.runtime.CurrentRun;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.runtime.value.Marker;
import nook.runtime.value.Operators;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** A slider, a choice, a checkbox, a text box or a button. */
public final class Control implements Value {
  /** The kinds of control, each under the name of the function that makes it. */
  public enum Kind {
    SLIDER("slider"),
    CHOICE("choice"),
    CHECKBOX("checkbox"),
    TEXT_BOX("textBox"),
    BUTTON("button");

    final String function;

    Kind(String function) {
      this.function = function;
    }
  }

  public final Kind kind;
  public final String label;

  /** A slider's least value, greatest value and step; a choice's options. */
  public final NookList range;

  final Widgets widgets;
  private final long madeIn;
  private @Nullable Object value;

  /** What the front end shows it by. */
  Map<String, String> view = Map.of();

  Control(Widgets widgets, Kind kind, String label, NookList range, @Nullable Object value) {
    this.widgets = widgets;
    this.kind = kind;
    this.label = label;
    this.range = range;
    this.value = checked(value);
    madeIn = CurrentRun.number(widgets.machine);
  }

  /** The value, by a read that nothing follows. */
  public @Nullable Object value() {
    return value;
  }

  /** Where a choice's value stands among its options, or -1. */
  public int index(@Nullable Object option) {
    for (int i = 0; i < range.used; i++) {
      if (Operators.equal(range.get(i), option)) {
        return i;
      }
    }
    return -1;
  }

  /** Takes a value that the user gave. {@link Widgets#refresh} then shows what follows from it. */
  public void accept(@Nullable Object given) {
    Object fitting = checked(given);
    if (!Operators.equal(fitting, value)) {
      value = fitting;
      widgets.changed(this);
    }
  }

  private @Nullable Object checked(@Nullable Object given) {
    String wanted =
        switch (kind) {
          case SLIDER ->
              isWithin(given)
                  ? null
                  : (range.get(2) instanceof Long ? "an integer" : "a number")
                      + " from "
                      + Repr.of(range.get(0))
                      + " to "
                      + Repr.of(range.get(1));
          case CHOICE -> index(given) >= 0 ? null : "one of " + Repr.brief(range);
          case CHECKBOX -> given instanceof Boolean ? null : "true or false";
          case TEXT_BOX -> given instanceof String ? null : "a string";
          case BUTTON -> given instanceof Long count && count >= 0 ? null : "a count of clicks";
        };
    if (wanted != null) {
      throw NookError.value(
          "this "
              + kind.function
              + "'s value must be "
              + wanted
              + ", but got "
              + Values.describe(given));
    }
    if (kind == Kind.SLIDER && given instanceof Number number) {
      return range.get(2) instanceof Long
          ? (Object) number.longValue()
          : (Object) number.doubleValue();
    }
    return given;
  }

  private boolean isWithin(@Nullable Object given) {
    return given instanceof Number number
        && Operators.lessOrEqual(range.get(0), number)
        && Operators.lessOrEqual(number, range.get(1))
        && (range.get(2) instanceof Double || number.doubleValue() % 1 == 0);
  }

  @Override
  public String type() {
    return "widget";
  }

  @Override
  public String text() {
    String shown =
        kind == Kind.BUTTON && value instanceof Long clicks
            ? Repr.count(clicks, "click")
            : Repr.brief(value);
    return (label.isEmpty() ? kind.function : label) + ": " + shown;
  }

  @Override
  public List<String> members() {
    return List.of("value");
  }

  @Override
  public @Nullable Object member(String name) {
    if (!name.equals("value")) {
      return Marker.ABSENT;
    }
    widgets.read(this);
    return value;
  }

  @Override
  public boolean setMember(String name, @Nullable Object to) {
    if (name.equals("value")) {
      accept(to);
      widgets.moved(this);
    }
    return name.equals("value");
  }

  @Override
  public Map<String, String> forms() {
    return view;
  }

  @Override
  public boolean isOnScreen() {
    return madeIn == CurrentRun.number(widgets.machine);
  }
}
