package nook.compile;

import nook.runtime.scope.Shape;
import org.jspecify.annotations.Nullable;

/** The shapes that the scopes in some JVM locals were checked to have. It never changes. */
final class KnownShapes {
  static final KnownShapes NONE = new KnownShapes(-1, Shape.EMPTY, null);

  private final int local;
  private final Shape shape;
  private final @Nullable KnownShapes others;

  private KnownShapes(int local, Shape shape, @Nullable KnownShapes others) {
    this.local = local;
    this.shape = shape;
    this.others = others;
  }

  @Nullable Shape of(int wanted) {
    return others == null ? null : local == wanted ? shape : others.of(wanted);
  }

  /** These, after a local has got a scope of a shape, or else some other value. */
  KnownShapes with(int changed, @Nullable Shape now) {
    KnownShapes rest = without(changed);
    return now == null ? rest : new KnownShapes(changed, now, rest);
  }

  private KnownShapes without(int changed) {
    return others == null ? this : keepIf(local != changed, others.without(changed));
  }

  KnownShapes without(Shape changed) {
    return others == null ? this : keepIf(shape != changed, others.without(changed));
  }

  /** What is known whichever of two ways was taken. */
  KnownShapes meet(KnownShapes that) {
    return others == null || that == this
        ? this
        : keepIf(that.of(local) == shape, others.meet(that));
  }

  private KnownShapes keepIf(boolean keep, KnownShapes rest) {
    return !keep ? rest : rest == others ? this : new KnownShapes(local, shape, rest);
  }
}
