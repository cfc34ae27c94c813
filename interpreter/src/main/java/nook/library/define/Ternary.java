package nook.library.define;

import org.jspecify.annotations.Nullable;

/** A library function of three parameters. */
public abstract class Ternary extends Builtin {
  protected Ternary(String signature, String sentence, String example, String result) {
    super(signature, sentence, example, result);
  }

  protected abstract @Nullable Object run(
      @Nullable Object a, @Nullable Object b, @Nullable Object c);

  @Override
  protected final @Nullable Object invoke(@Nullable Object[] values) {
    return run(values[0], values[1], values[2]);
  }

  @Override
  public final @Nullable Object call2(Object receiver, @Nullable Object a, @Nullable Object b) {
    Signature signature = parsed();
    return signature.required <= 2 ? run(a, b, signature.defaults[2]) : super.call2(receiver, a, b);
  }

  @Override
  public final @Nullable Object call3(
      Object receiver, @Nullable Object a, @Nullable Object b, @Nullable Object c) {
    return run(a, b, c);
  }
}
