package nook.library.java;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Set;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.error.Spelling;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** What {@code "java:NAME"} exports: a package's public classes, or a class's static members. */
final class JavaImports {
  private final ClassPath classPath;
  private final JavaBridge bridge;

  private JavaImports(Machine machine) {
    classPath = ClassPath.of(machine);
    bridge = JavaBridge.of(machine);
  }

  static JavaImports of(Machine machine) {
    return machine.part(JavaImports.class, JavaImports::new);
  }

  Scope exports(String name) {
    Scope exports = classesOf(name);
    if (exports.size() == 0) {
      JavaClass named = classNamed(name);
      if (named == null) {
        throw missing(name);
      }
      bridge
          .type(named.raw())
          .ofClass()
          .forEach(
              (member, found) -> {
                // A copy of a field that can change would go out of date.
                if (!(found instanceof Field field) || Modifier.isFinal(field.getModifiers())) {
                  exports.putKey(member, named.member(member));
                }
              });
      exports.putKey("default", named);
    }
    exports.freeze();
    return exports;
  }

  private Scope classesOf(String packageName) {
    Scope classes = new Scope();
    for (String name : classPath.classesOf(packageName)) {
      bridge.machine.poll();
      JavaClass found = load(packageName.isEmpty() ? name : packageName + "." + name);
      if (found != null) {
        classes.putKey(name, found);
      }
    }
    return classes;
  }

  /** Null for a class that is not public. It is not initialised, so none of its code runs. */
  private @Nullable JavaClass load(String name) {
    try {
      Class<?> raw = Class.forName(name, false, bridge.loader);
      return Modifier.isPublic(raw.getModifiers())
              && raw.getModule().isExported(raw.getPackageName())
          ? new JavaClass(bridge.type(raw))
          : null;
    } catch (ClassNotFoundException e) {
      return null;
    } catch (LinkageError | SecurityException e) {
      // What it lacks may yet be imported, and the rest of its package is no worse for it.
      return new JavaClass(bridge.machine, name);
    }
  }

  /** The class, perhaps a nested one, that a dotted name spells; or null. */
  private @Nullable JavaClass classNamed(String name) {
    int dot = name.lastIndexOf('.');
    String outer = name.substring(0, Math.max(0, dot));
    String last = name.substring(dot + 1);
    if (classPath.classesOf(outer).contains(last)) {
      return load(name);
    }
    JavaClass around = dot < 0 ? null : classNamed(outer);
    return around != null && around.member(last) instanceof JavaClass nested ? nested : null;
  }

  private NookError missing(String name) {
    String quoted = Repr.brief(name, 200);
    if (!classPath.classesOf(name).isEmpty()) {
      return new NookError(NookError.IMPORT, "the Java package " + quoted + " has no public class");
    }
    Set<String> candidates = classPath.packageNames();
    String inner =
        candidates.stream().filter(other -> other.startsWith(name + ".")).findFirst().orElse(null);
    String outer = name.substring(0, Math.max(0, name.lastIndexOf('.')));
    for (String simple : classesOf(outer).names()) {
      candidates.add(outer.isEmpty() ? simple : outer + "." + simple);
    }
    String nearest = Spelling.nearest(name, candidates);
    String hint = "Import its library first, with `import \"maven:…\"` or `import \"./lib.jar\"`.";
    if (nearest != null || inner != null) {
      String meant = "Did you mean \"java:" + (nearest != null ? nearest : inner) + "\"?";
      hint = name.startsWith("java.") ? meant : meant + " If not, i" + hint.substring(1);
    }
    return new NookError(NookError.IMPORT, "there is no Java package or class " + quoted)
        .hint(hint);
  }
}
