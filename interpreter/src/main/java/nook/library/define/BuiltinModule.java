package nook.library.define;

import java.util.List;
import java.util.Map;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;

/** A kind of module that is no Nook file. As with a {@link Topic}, making one does no work. */
public interface BuiltinModule {
  /** Whether the text after {@code from}, or in {@code require}, names a module of this kind. */
  boolean serves(String path);

  /** The module's exports. */
  Scope load(String path, Root importer);

  /** For the manual: what the module exports, under the path that names it. */
  default Map<String, List<Declaration>> declarations() {
    return Map.of();
  }
}
