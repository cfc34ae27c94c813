package nook.kernel.comm;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import nook.kernel.wire.BadMessage;
import nook.kernel.wire.Fields;
import nook.library.widget.Control;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** A control as the state of one of ipywidgets' stock models. */
final class WidgetModel {
  private static final String MODULE = "@jupyter-widgets/controls";
  private static final String VERSION = "2.0.0";

  private WidgetModel() {}

  /** The style that lets a label be as wide as its text. */
  static Map<String, Object> style() {
    Map<String, Object> state = named("DescriptionStyle", "@jupyter-widgets/base", "StyleView");
    state.put("description_width", "initial");
    return state;
  }

  static Map<String, Object> state(Control control, String styleId) {
    String name =
        switch (control.kind) {
          case SLIDER -> control.value() instanceof Long ? "IntSlider" : "FloatSlider";
          case CHOICE -> "Dropdown";
          case CHECKBOX -> "Checkbox";
          case TEXT_BOX -> "Text";
          case BUTTON -> "Button";
        };
    Map<String, Object> state = named(name, MODULE, name + "View");
    state.put("description", control.label);
    state.put("style", "IPY_MODEL_" + styleId);
    state.putAll(value(control));
    if (control.kind == Control.Kind.SLIDER) {
      state.put("min", control.range.get(0));
      state.put("max", control.range.get(1));
      state.put("step", control.range.get(2));
      state.put("readout_format", control.value() instanceof Long ? "d" : ".6~g");
    } else if (control.kind == Control.Kind.CHOICE) {
      state.put(
          "_options_labels",
          Arrays.stream(control.range.toArray()).map(WidgetModel::label).toList());
    } else if (control.kind == Control.Kind.CHECKBOX) {
      state.put("indent", false);
    }
    return state;
  }

  private static String label(@Nullable Object option) {
    return option instanceof String text ? text : Repr.brief(option);
  }

  /** The part of the state that has the value. A button's has none. */
  static Map<String, Object> value(Control control) {
    return switch (control.kind) {
      case BUTTON -> Map.of();
      case CHOICE -> Map.of("index", control.index(control.value()));
      default -> Map.of("value", Objects.requireNonNull(control.value()));
    };
  }

  /** The value in a state that the front end sent, or the control's own if it has none. */
  static @Nullable Object valueIn(Fields state, Control control) {
    if (control.kind == Control.Kind.CHOICE && state.has("index")) {
      int index = state.number("index");
      if (index < 0 || index >= control.range.size()) {
        throw new BadMessage("there is no option with that index");
      }
      return control.range.get(index);
    } else if (!value(control).containsKey("value") || !state.has("value")) {
      return control.value();
    }
    Object value = state.value("value");
    if (value instanceof Number number) {
      return number.doubleValue();
    } else if (value instanceof String || value instanceof Boolean) {
      return value;
    }
    throw new BadMessage("`value` must be a number, a string, true or false");
  }

  private static Map<String, Object> named(String model, String viewModule, String view) {
    return new LinkedHashMap<>(
        Map.of(
            "_model_module",
            MODULE,
            "_model_module_version",
            VERSION,
            "_model_name",
            model + "Model",
            "_view_module",
            viewModule,
            "_view_module_version",
            VERSION,
            "_view_name",
            view));
  }
}
