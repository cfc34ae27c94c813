package nook.library.java;

import java.util.Arrays;
import java.util.List;
import nook.runtime.error.NookError;
import nook.runtime.value.Block;
import org.jspecify.annotations.Nullable;

/** The methods of one name as a block, tied to their object if they have one. */
class JavaMethod extends Block {
  private final Overloads forms;
  private final @Nullable Object target;

  JavaMethod(Overloads forms, @Nullable Object target) {
    this.forms = forms;
    this.target = target;
  }

  @Override
  public final @Nullable Object call(
      Object receiver, @Nullable Object[] arguments, String[] names) {
    if (names.length > 0) {
      throw NookError.type("`" + forms.name + "` is Java's, so it takes no named arguments")
          .hint("Leave out `" + names[0] + " =`, and give the arguments in order.");
    }
    return run(arguments);
  }

  @Nullable Object run(@Nullable Object[] arguments) {
    return forms.call(target, arguments);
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

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof JavaMethod method && method.forms == forms && method.target == target;
  }

  @Override
  public final int hashCode() {
    return forms.name.hashCode();
  }

  /** An object's method that is reached through its class, and so takes the object first. */
  static final class Unbound extends JavaMethod {
    private final JavaType owner;

    Unbound(Overloads forms, JavaType owner) {
      super(forms, null);
      this.owner = owner;
    }

    @Override
    @Nullable Object run(@Nullable Object[] arguments) {
      Overloads methods = super.forms;
      String quoted = "`" + methods.name + "`";
      if (arguments.length == 0 || arguments[0] == null) {
        throw NookError.type(quoted + " is not static, so it needs an object")
            .hint("Call it on one, or give one as its first argument.");
      }
      String role = "the object for " + quoted + ", which is not static,";
      Object object = new ToJava(owner.bridge, role).convert(arguments[0], owner.raw);
      return methods.call(object, Arrays.copyOfRange(arguments, 1, arguments.length));
    }
  }
}
