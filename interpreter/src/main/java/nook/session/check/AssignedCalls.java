package nook.session.check;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import nook.runtime.Machine;
import nook.runtime.scope.Root;
import nook.syntax.Node;
import org.jspecify.annotations.Nullable;

/** What assigned a session's variables, where their values do not show it. */
final class AssignedCalls {
  // Most cells come here, and the first lambda would cost them time.
  private static final Function<Machine, AssignedCalls> MAKE =
      new Function<>() {
        @Override
        public AssignedCalls apply(Machine unused) {
          return new AssignedCalls();
        }
      };

  private final Map<String, Node> byName = new HashMap<>();
  private @Nullable Root root;

  static AssignedCalls of(Machine machine) {
    return machine.part(AssignedCalls.class, MAKE);
  }

  /** Notes that a cell assigned a name, and how it wrote the value if that is known. */
  void note(Root owner, String name, @Nullable Node value) {
    root = owner;
    if (value instanceof Node.Call || value instanceof Node.Template) {
      byName.put(name, value);
    } else {
      byName.remove(name);
    }
  }

  /** The call or the string with insertions that gave a name its value, if one did. */
  @Nullable Node get(Root owner, String name) {
    return owner == root ? byName.get(name) : null;
  }
}
