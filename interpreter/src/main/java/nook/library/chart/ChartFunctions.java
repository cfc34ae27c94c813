package nook.library.chart;

import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.library.display.OutputFunctions;
import nook.library.display.Pictures;
import nook.library.json.JsonWriting;
import org.jspecify.annotations.Nullable;

/** The functions that draw charts. */
public final class ChartFunctions extends Topic {
  public ChartFunctions() {
    super("Output", "plot vegaLite");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "plot" -> new Plot();
      case "vegaLite" -> new VegaLite();
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static final class VegaLite extends Unary {
    VegaLite() {
      super(
          "vegaLite(spec)",
          "Gives a value that JupyterLab and Notebook draw as the chart in a Vega-Lite 5"
              + " specification.",
          "vegaLite({ mark = \"tick\", data = { values = [{ a = 1 }] } }).kind",
          "\"vegaLite\"");
    }

    @Override
    protected Object run(@Nullable Object spec) {
      String json = new JsonWriting(machine()).value(scope(0, spec), 0);
      Pictures.refuseIfTooLarge(json.length(), "this chart");
      Pictures.refuseIfTooDeep(json);
      String plain = "Vega-Lite chart (JupyterLab and Notebook draw it)";
      return OutputFunctions.media(
          OutputFunctions.names("vegaLite", "text", json),
          plain,
          "application/vnd.vegalite.v5+json",
          json);
    }
  }
}
