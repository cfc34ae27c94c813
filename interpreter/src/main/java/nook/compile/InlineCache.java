package nook.compile;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import nook.runtime.scope.ReadSite;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import org.jspecify.annotations.Nullable;

/**
 * The invokedynamic site behind a read's inline checks, for shapes that turn up after the code was
 * compiled. It adds a check for each, up to {@link ReadSite#MOST_ROUTES}, so that a block can meet
 * the rows of another file without being compiled again. A site that is never reached is never
 * linked, and costs nothing.
 */
final class InlineCache extends MutableCallSite {
  private static final MethodHandle HAS_SHAPE =
      find("hasShape", methodType(boolean.class, Shape.class, Scope.class));
  private static final MethodHandle VALUE_AT =
      find("valueAt", methodType(Object.class, int.class, Scope.class));
  private static final MethodHandle READ =
      find("read", methodType(Object.class, InlineCache.class, Scope.class));

  private final ReadSite lookup;

  /** How many of the lookup's routes have been considered for a check. */
  private int considered;

  private InlineCache(MethodType type, ReadSite lookup, int inlined) {
    super(type);
    this.lookup = lookup;
    considered = inlined;
  }

  /** Links a site, given which of its class's constants is its lookup. */
  static CallSite link(
      MethodHandles.Lookup caller, String name, MethodType type, int constant, int inlined)
      throws IllegalAccessException {
    ReadSite lookup = (ReadSite) ClassAssembler.constants(caller)[constant];
    InlineCache site = new InlineCache(type, lookup, inlined);
    site.setTarget(READ.bindTo(site));
    return site;
  }

  private static MethodHandle find(String name, MethodType type) {
    try {
      return MethodHandles.lookup().findStatic(InlineCache.class, name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  static boolean hasShape(Shape shape, Scope scope) {
    return scope.shape == shape;
  }

  static @Nullable Object valueAt(int index, Scope scope) {
    return scope.at(index);
  }

  /** Reads the general way. An inherited name is always read so, by the lookup's own routes. */
  static @Nullable Object read(InlineCache site, Scope scope) {
    Object value = site.lookup.read(scope);
    while (site.considered < site.lookup.routes().size()) {
      ReadSite.Route route = site.lookup.routes().get(site.considered++);
      if (route.shapes.length == 1 && route.index >= 0) {
        site.setTarget(
            MethodHandles.guardWithTest(
                HAS_SHAPE.bindTo(route.shapes[0]),
                MethodHandles.insertArguments(VALUE_AT, 0, route.index),
                site.getTarget()));
      }
    }
    return value;
  }
}
