package nook.library.define;

import org.jspecify.annotations.Nullable;

/** A library function of two parameters. */
public abstract class Binary extends Builtin {
  protected Binary(String signature, String sentence, String example, String result) {
    super(signature, sentence, example, result);
  }

  protected abstract @Nullable Object run(@Nullable Object a, @Nullable Object b);

  @Override
  protected final @Nullable Object invoke(@Nullable Object[] values) {
    return run(values[0], values[1]);
  }

  @Override
  public final @Nullable Object call1(Object receiver, @Nullable Object a) {
    Signature signature = parsed();
    return signature.required <= 1 ? run(a, signature.defaults[1]) : super.call1(receiver, a);
  }

  @Override
  public final @Nullable Object call2(Object receiver, @Nullable Object a, @Nullable Object b) {
    return run(a, b);
  }
}
