package nook.library.java;

import java.util.Arrays;
import java.util.List;
import nook.runtime.error.NookError;
import nook.runtime.value.Block;
import org.jspecify.annotations.Nullable;

/** The methods of one name, or a class's constructors, as a block. */
abstract class JavaMethod extends Block {
  final Overloads forms;

  JavaMethod(Overloads forms) {
    this.forms = forms;
  }

  /** The call, once it is known to have no named arguments. */
  abstract @Nullable Object pass(@Nullable Object[] arguments);

  @Override
  public final @Nullable Object call(
      Object receiver, @Nullable Object[] arguments, String[] names) {
    if (names.length > 0) {
      throw NookError.type("`" + forms.name + "` is Java's, so it takes no named arguments")
          .hint("Leave out `" + names[0] + " =`, and give the arguments in order.");
    }
    return pass(arguments);
  }

  @Override
  public final String signature() {
    List<String> all = forms.signatures();
    return all.size() == 1 ? all.get(0) : "function " + forms.name + "(…)";
  }

  @Override
  public final String doc() {
    return "Java's " + forms.name + ":\n  " + String.join("\n  ", forms.signatures());
  }

  /** A method that is tied to its object, or that needs none. */
  static final class Bound extends JavaMethod {
    private final @Nullable Object target;

    Bound(Overloads forms, @Nullable Object target) {
      super(forms);
      this.target = target;
    }

    @Override
    @Nullable Object pass(@Nullable Object[] arguments) {
      return forms.call(target, arguments);
    }

    @Override
    public @Nullable Object call0(Object receiver) {
      return forms.call(target, 0, null, null, null, null);
    }

    @Override
    public @Nullable Object call1(Object receiver, @Nullable Object a) {
      return forms.call(target, 1, a, null, null, null);
    }

    @Override
    public @Nullable Object call2(Object receiver, @Nullable Object a, @Nullable Object b) {
      return forms.call(target, 2, a, b, null, null);
    }

    @Override
    public @Nullable Object call3(
        Object receiver, @Nullable Object a, @Nullable Object b, @Nullable Object c) {
      return forms.call(target, 3, a, b, c, null);
    }

    @Override
    public @Nullable Object call4(
        Object receiver,
        @Nullable Object a,
        @Nullable Object b,
        @Nullable Object c,
        @Nullable Object d) {
      return forms.call(target, 4, a, b, c, d);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Bound that && that.forms == forms && that.target == target;
    }

    @Override
    public int hashCode() {
      return forms.name.hashCode();
    }
  }

  /** An object's method that is reached through its class, and so takes the object first. */
  static final class Unbound extends JavaMethod {
    private final JavaType owner;

    Unbound(Overloads forms, JavaType owner) {
      super(forms);
      this.owner = owner;
    }

    @Override
    @Nullable Object pass(@Nullable Object[] arguments) {
      String quoted = "`" + forms.name + "`";
      if (arguments.length == 0 || arguments[0] == null) {
        throw NookError.type(quoted + " is not static, so it needs an object")
            .hint("Call it on one, or give one as its first argument.");
      }
      String role = "the object for " + quoted + ", which is not static,";
      Object object = new ToJava(owner.bridge, role).convert(arguments[0], owner.raw);
      return forms.call(object, Arrays.copyOfRange(arguments, 1, arguments.length));
    }
  }
}
