package nook.library.define;

import org.jspecify.annotations.Nullable;

/** A library function of one parameter. */
public abstract class Unary extends Builtin {
  protected Unary(String signature, String sentence, String example, String result) {
    super(signature, sentence, example, result);
  }

  protected abstract @Nullable Object run(@Nullable Object a);

  @Override
  protected final @Nullable Object invoke(@Nullable Object[] values) {
    return run(values[0]);
  }

  @Override
  public final @Nullable Object call1(Object receiver, @Nullable Object a) {
    return run(a);
  }
}
