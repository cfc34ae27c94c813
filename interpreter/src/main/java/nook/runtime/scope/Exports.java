package nook.runtime.scope;

import java.util.LinkedHashMap;
import java.util.Map;
import nook.runtime.error.NookError;
import nook.runtime.value.Marker;
import org.jspecify.annotations.Nullable;

/** What a module's {@code export} statements have said so far. */
public final class Exports {
  /** A root's name, whose value counts as it is when the module ends. */
  private record Local(String name) {}

  private final Root root;
  private final Map<String, @Nullable Object> exported = new LinkedHashMap<>();
  private boolean explicit;

  Exports(Root root) {
    this.root = root;
  }

  /** Exports a root's name. With no exported name it only notes that there is an export. */
  public void name(@Nullable String exportedName, String localName) {
    explicit = true;
    if (exportedName != null) {
      exported.put(exportedName, new Local(localName));
    }
  }

  public void value(String exportedName, @Nullable Object value) {
    explicit = true;
    exported.put(exportedName, value);
  }

  /** Passes on another module's exports, less its default and what this one exports itself. */
  public void all(Scope other) {
    explicit = true;
    for (String name : other.names()) {
      if (!name.equals("default") && !exported.containsKey(name)) {
        exported.put(name, other.get(name));
      }
    }
  }

  /** The exports of a module that has run, as a frozen scope that inherits nothing. */
  public Scope toScope() {
    Scope scope = new Scope();
    if (!explicit) {
      for (String name : root.names()) {
        scope.put(name, root.get(name));
      }
    }
    for (Map.Entry<String, @Nullable Object> entry : exported.entrySet()) {
      Object value = entry.getValue();
      if (value instanceof Local local) {
        value = root.own(local.name, true);
        if (value == Marker.ABSENT) {
          throw NookError.name("`" + local.name + "` is exported, but the module never assigns it");
        }
      }
      scope.put(entry.getKey(), value);
    }
    scope.freeze();
    return scope;
  }
}
