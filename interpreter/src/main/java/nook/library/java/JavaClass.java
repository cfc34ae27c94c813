package nook.library.java;

import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.value.Block;
import nook.runtime.value.Calls;
import nook.runtime.value.Marker;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A class as a value: calling it constructs, and a dot reaches what is static. */
final class JavaClass implements Value.Callable {
  private final Machine machine;
  private String name;
  private @Nullable JavaType loaded;

  /** The static method that was asked for last, which a loop asks for again. */
  private @Nullable String lastName;

  private @Nullable JavaMethod lastMethod;

  JavaClass(JavaType type) {
    this(type.bridge.machine, type.raw.getName());
    loaded = type;
  }

  /** A class that is loaded when it is first used, which is when a failure to do so shows. */
  JavaClass(Machine machine, String name) {
    this.machine = machine;
    this.name = name;
  }

  private JavaType load() {
    if (loaded == null) {
      JavaBridge bridge = JavaBridge.of(machine);
      loaded = bridge.type(bridge.guard(() -> Class.forName(name, false, bridge.loader)));
    }
    return loaded;
  }

  Class<?> raw() {
    return load().raw;
  }

  @Override
  public NookList saved() {
    return NookList.of("class", name);
  }

  @Override
  public void restore(NookList parts) {
    if (parts.size() != 2
        || !"class".equals(parts.get(0))
        || !(parts.get(1) instanceof String to)) {
      throw NookError.value("a saved Java class is damaged");
    }
    name = to;
  }

  @Override
  public String type() {
    return JavaObject.TYPE;
  }

  @Override
  public String noun() {
    return "java class";
  }

  @Override
  public String text() {
    return "<class " + name + ">";
  }

  @Override
  public List<String> members() {
    JavaType known = load();
    Set<String> names = new TreeSet<>(known.ofClass().keySet());
    // Their objects become Nook's own values, so the class is the only way to their methods.
    if (known.raw == String.class || known.raw == BigInteger.class) {
      names.addAll(known.ofObjects().keySet());
    }
    names.add("class");
    return List.copyOf(names);
  }

  @Override
  public @Nullable Object member(String member) {
    return member == lastName ? lastMethod : find(member);
  }

  private @Nullable Object find(String member) {
    JavaType known = load();
    Object found = known.ofClass().get(member);
    if (found instanceof Overloads methods) {
      lastName = member;
      lastMethod = methods.unattached;
      return lastMethod;
    } else if (found != null) {
      return known.read(found, null);
    } else if (known.ofObjects().get(member) instanceof Overloads methods) {
      return new JavaMethod.Unbound(methods, known);
    }
    return member.equals("class") ? known.bridge.toNook(known.raw) : Marker.ABSENT;
  }

  /** It reads no field, which would run the class's initialiser. */
  @Override
  public boolean isMethod(String member) {
    return load().ofObjects().get(member) instanceof Overloads;
  }

  @Override
  public boolean setMember(String member, @Nullable Object to) {
    return load().write(load().ofClass().get(member), null, to);
  }

  @Override
  public Block block() {
    JavaType known = load();
    Overloads constructors = known.constructors();
    if (!constructors.isEmpty() && !Modifier.isAbstract(known.raw.getModifiers())) {
      return constructors.unattached;
    }
    return new JavaMethod(constructors) {
      @Override
      @Nullable Object pass(@Nullable Object[] arguments) {
        return implement(known, arguments);
      }
    };
  }

  /** Of classes that cannot be constructed, only a functional interface can be called. */
  private static @Nullable Object implement(JavaType known, @Nullable Object[] arguments) {
    String quoted = "`" + known.raw.getSimpleName() + "`";
    if (known.soleMethod() == null) {
      String why =
          known.raw.isInterface()
              ? " is an interface"
              : known.constructors().isEmpty() ? " has no public constructor" : " is abstract";
      throw NookError.type(quoted + why + ", so it cannot be called")
          .hint("Look for a static method or a constant that gives one: Tab lists them.");
    }
    Block block = arguments.length == 1 ? Calls.callable(arguments[0]) : null;
    if (block == null) {
      throw NookError.type(quoted + " is a functional interface, so it takes one block");
    }
    return known.bridge.toNook(BlockProxy.of(known.bridge, block, known.raw));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JavaClass that && that.name.equals(name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
