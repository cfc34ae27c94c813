package nook.library.chart;

import java.util.LinkedHashMap;
import java.util.Map;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.library.display.OutputFunctions;
import nook.library.display.Pictures;
import nook.library.json.JsonWriting;
import nook.runtime.scope.Scope;
import nook.runtime.value.Media;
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
      default -> unknown(name);
    };
  }

  private static final class VegaLite extends Unary {
    private static final String TYPE = "application/vnd.vegalite.v5+json";

    VegaLite() {
      super(
          "vegaLite(spec)",
          "Gives a value that JupyterLab and Notebook draw as the chart in a Vega-Lite 5"
              + " specification. Of a chart from `plot`, gives the same chart with tooltips and"
              + " zoom.",
          "vegaLite({ mark = \"tick\", data = { values = [{ a = 1 }] } }).kind",
          "\"vegaLite\"");
    }

    @Override
    protected Object run(@Nullable Object spec) {
      if (spec instanceof Media chart && chart.own(Plot.SPEC, true) instanceof String json) {
        return ofChart(chart, json);
      }
      String json = new JsonWriting(machine()).value(scope(0, spec), 0);
      Pictures.refuseIfTooLarge(json.length(), "this chart");
      Pictures.refuseIfTooDeep(json);
      String plain = "Vega-Lite chart (JupyterLab and Notebook draw it)";
      return OutputFunctions.media(
          OutputFunctions.names("vegaLite", "text", json), plain, TYPE, json);
    }

    /** Whatever cannot draw Vega-Lite takes the SVG. HTML would outrank them both in Lab. */
    private static Media ofChart(Media chart, String json) {
      Map<String, String> bundle = new LinkedHashMap<>(chart.bundle());
      bundle.remove("text/html");
      bundle.put(TYPE, json);
      Scope names = OutputFunctions.names("vegaLite", "text", json);
      names.put("skipped", chart.get("skipped"));
      return new Media(names, bundle);
    }
  }
}
