package nook.library.define;

/** A name in the library whose value is not a function. */
public abstract class Constant implements Entry {
  private final Declaration declaration;

  public Constant(String name, String sentence, String example, String result) {
    declaration = new Declaration(name, sentence, example, result);
  }

  @Override
  public final Declaration declaration() {
    return declaration;
  }
}
