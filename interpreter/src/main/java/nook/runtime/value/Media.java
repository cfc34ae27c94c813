package nook.runtime.value;

import java.util.Map;
import nook.runtime.scope.Scope;

/**
 * A value that shows as something other than a table: Markdown, a picture, a chart.
 *
 * <p>To Nook code it is a frozen scope. It is finished when it is made, so showing it runs nothing.
 */
public final class Media extends Scope {
  private final Map<String, String> bundle;

  /**
   * A finished piece of output.
   *
   * @param names what Nook code sees in it
   * @param bundle its forms by MIME type, {@code text/plain} among them; a JSON form is JSON text,
   *     and a binary one is Base64
   */
  public Media(Scope names, Map<String, String> bundle) {
    for (String name : names.allNames()) {
      if (names.has(name)) {
        put(name, names.get(name));
      } else {
        assign(name, names.own(name, true));
      }
    }
    freeze();
    this.bundle = bundle;
  }

  public Map<String, String> bundle() {
    return bundle;
  }
}
