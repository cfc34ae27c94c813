package nook.ir;

import org.jspecify.annotations.Nullable;

/** A way to run a block's code: on the tree-walker, or compiled. */
public abstract class Body {
  /** How many parameters travel one by one. A block with more gets them all in one array. */
  public static final int DIRECT = 4;

  /** Runs a call whose arguments are matched to the parameters; those left out are absent. */
  public abstract @Nullable Object run(
      Closure closure,
      Object receiver,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c,
      @Nullable Object d);
}
