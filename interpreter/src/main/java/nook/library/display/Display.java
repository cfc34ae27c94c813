package nook.library.display;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import nook.library.define.Unary;
import nook.runtime.Host;
import nook.runtime.scope.Scope;
import nook.runtime.value.Block;
import nook.runtime.value.Media;
import nook.runtime.value.Parameters;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** {@code display}, and the handle that it gives. */
public final class Display extends Unary {
  Display() {
    super(
        "display(x)",
        "Shows a value now, as a cell's last value is shown. Gives a handle whose `update(x)`"
            + " replaces what was shown, also from a later cell.",
        "display([1, 2]);",
        "[1, 2]");
  }

  /** An id that no output left on the page by an earlier kernel has. */
  public static String newId() {
    return Long.toHexString(ThreadLocalRandom.current().nextLong());
  }

  @Override
  protected Object run(@Nullable Object x) {
    String id = newId();
    if (!(x instanceof Value made && made.isOnScreen())) {
      machine().host().display(x, id);
    }
    Scope handle = new Scope();
    handle.put("update", new Update(machine().host(), id));
    return new Media(handle, Map.of());
  }

  static final class Update extends Block {
    private static final Parameters PARAMETERS =
        new Parameters(
            "`update`", "update(x)", List.of(new Parameters.Parameter("x", true, false, false)));

    private final Host host;
    private final String id;

    Update(Host host, String id) {
      this.host = host;
      this.id = id;
    }

    @Override
    public @Nullable Object call(Object receiver, @Nullable Object[] arguments, String[] names) {
      host.updateDisplay(PARAMETERS.bind(arguments, names)[0], id);
      return null;
    }

    @Override
    public String signature() {
      return "function update(x)";
    }

    @Override
    public List<String> parameterNames() {
      return PARAMETERS.names();
    }

    @Override
    public List<String> recipe() {
      return List.of("display", id);
    }

    @Override
    public String doc() {
      return "Replaces what this display shows.";
    }
  }
}
