package nook.runtime;

import java.util.Collection;
import java.util.List;
import nook.runtime.error.Unwind;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.value.Block;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** What running code needs from the layers above the runtime. The session provides it. */
public interface Services {
  /** The library's value for a name, made for code written in {@code root}, or absent. */
  Object library(String name, Root root);

  /** Every name in the library. */
  Collection<String> libraryNames();

  /** The exports of the module at a path, as code written in {@code importer} names it. */
  Scope require(String path, Root importer);

  /** {@code eval(scope, text)}, with the library of {@code caller}. */
  @Nullable Object eval(Scope scope, String text, Root caller);

  /** {@code run(scope, block)} for an open block, with the library of {@code caller}. */
  @Nullable Object run(Scope scope, Block block, Root caller);

  /** {@code explain(block)} for a block that is written in Nook. */
  Object explain(Block block);

  /** The whole text that the user sees for an error, with no colours. */
  String report(Unwind error);

  /** A blank value of a type beyond the built-in ones, for {@link Value#restore}; or null. */
  @Nullable Value blank(String type, Root root);

  /** The block that has this {@link Block#recipe}, or null if none has. */
  @Nullable Block remake(List<String> recipe, Root root);

  /** Makes a block that was read from a file ready to be called. */
  void prepare(Block block);
}
