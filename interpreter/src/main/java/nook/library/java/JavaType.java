package nook.library.java;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.BaseStream;
import nook.runtime.error.NookError;
import org.jspecify.annotations.Nullable;

/** A class as one session knows it: its public members, and the kind of value its objects are. */
final class JavaType {
  final JavaBridge bridge;
  final Class<?> raw;

  /** The one method of a functional interface; null for any other type. */
  private @Nullable Method soleMethod;

  private final BiFunction<JavaType, Object, JavaObject> wrapper;

  /** Each is an {@link Overloads}, a field or a nested class. */
  private @Nullable Map<String, Object> ofObjects;

  private @Nullable Map<String, Object> ofClass;
  private @Nullable Overloads constructors;

  JavaType(JavaBridge bridge, Class<?> raw) {
    this.bridge = bridge;
    this.raw = raw;
    wrapper = wrapper(raw);
  }

  private static BiFunction<JavaType, Object, JavaObject> wrapper(Class<?> raw) {
    if (raw.isArray() || List.class.isAssignableFrom(raw)) {
      return JavaContainers.Positional::new;
    } else if (Collection.class.isAssignableFrom(raw)) {
      return JavaContainers.Counted::new;
    } else if (Map.class.isAssignableFrom(raw)) {
      return JavaContainers.ByKey::new;
    }
    for (Class<?> walked :
        List.of(Iterable.class, Iterator.class, Enumeration.class, BaseStream.class)) {
      if (walked.isAssignableFrom(raw)) {
        return JavaContainers.Walked::new;
      }
    }
    return raw.isRecord() ? JavaContainers.Components::new : JavaObject::new;
  }

  JavaObject wrap(Object object) {
    return wrapper.apply(this, object);
  }

  /** The name that a Java programmer would write. */
  String name() {
    String name = raw.getTypeName();
    // The rest of a lambda's name differs from run to run.
    return raw.isHidden() ? name.replaceFirst("(\\$\\d+)?/.*", "") : name;
  }

  @Nullable Method soleMethod() {
    if (soleMethod == null) {
      soleMethod = BlockProxy.soleMethod(raw);
    }
    return soleMethod;
  }

  /** What a dot reaches on an object, by name. */
  Map<String, Object> ofObjects() {
    if (ofObjects == null) {
      ofObjects = bridge.guard(() -> members(false));
    }
    return ofObjects;
  }

  /** What a dot reaches on the class, by name. */
  Map<String, Object> ofClass() {
    if (ofClass == null) {
      ofClass = bridge.guard(() -> members(true));
    }
    return ofClass;
  }

  Overloads constructors() {
    if (constructors == null) {
      List<Executable> usable = new ArrayList<>(List.of(bridge.guard(raw::getConstructors)));
      usable.removeIf(constructor -> !constructor.trySetAccessible());
      constructors = new Overloads(bridge, raw.getSimpleName(), usable);
    }
    return constructors;
  }

  /** Where names clash, a method hides a field, and a field hides a class. */
  private Map<String, Object> members(boolean onlyStatic) {
    Map<String, Object> members = new HashMap<>();
    if (onlyStatic) {
      for (Class<?> nested : raw.getClasses()) {
        members.putIfAbsent(nested.getSimpleName(), nested);
      }
    }
    for (Field field : raw.getFields()) {
      if ((!onlyStatic || Modifier.isStatic(field.getModifiers()))
          && !(members.get(field.getName()) instanceof Field)
          && field.trySetAccessible()) {
        members.put(field.getName(), field);
      }
    }
    Map<String, List<Method>> methods = new HashMap<>();
    for (Method method : raw.getMethods()) {
      Method usable = method.trySetAccessible() ? method : declaredAbove(raw, method);
      if (usable != null && (!onlyStatic || Modifier.isStatic(method.getModifiers()))) {
        methods.computeIfAbsent(method.getName(), unused -> new ArrayList<>()).add(usable);
      }
    }
    String owner = raw.getSimpleName().isEmpty() || raw.isHidden() ? "" : raw.getSimpleName() + ".";
    methods.forEach(
        (name, all) -> members.put(name, new Overloads(bridge, owner + name, distinct(all))));
    return members;
  }

  /** For a method of a class that is closed to us, the same method in a supertype that is not. */
  private static @Nullable Method declaredAbove(Class<?> type, Method method) {
    List<Class<?>> parents = new ArrayList<>(List.of(type.getInterfaces()));
    if (type.getSuperclass() != null) {
      parents.add(0, type.getSuperclass());
    }
    for (Class<?> parent : parents) {
      Method found;
      try {
        found = parent.getMethod(method.getName(), method.getParameterTypes());
      } catch (NoSuchMethodException e) {
        continue;
      }
      found = found.trySetAccessible() ? found : declaredAbove(parent, method);
      if (found != null && !Modifier.isStatic(found.getModifiers())) {
        return found;
      }
    }
    return null;
  }

  /** Drops the copies that the compiler adds for generics and for narrowed results. */
  private static List<Executable> distinct(List<Method> methods) {
    methods.sort(Comparator.comparing(Method::isBridge));
    Map<List<Class<?>>, Executable> kept = new LinkedHashMap<>();
    for (Method method : methods) {
      if (!method.isBridge()
          || opensHiddenMethod(method)
          || methods.stream().noneMatch(other -> bridges(method, other))) {
        kept.putIfAbsent(List.of(method.getParameterTypes()), method);
      }
    }
    return new ArrayList<>(kept.values());
  }

  private static boolean bridges(Method bridge, Method target) {
    if (target.isBridge() || target.getParameterCount() != bridge.getParameterCount()) {
      return false;
    }
    for (int i = 0; i < bridge.getParameterCount(); i++) {
      if (!bridge.getParameterTypes()[i].isAssignableFrom(target.getParameterTypes()[i])) {
        return false;
      }
    }
    return true;
  }

  /** The compiler also adds a bridge for a public method of a superclass that is not public. */
  private static boolean opensHiddenMethod(Method bridge) {
    Class<?> parent = bridge.getDeclaringClass().getSuperclass();
    try {
      Method above =
          parent == null ? bridge : parent.getMethod(bridge.getName(), bridge.getParameterTypes());
      return !above.isBridge()
          && !Modifier.isAbstract(above.getModifiers())
          && !Modifier.isPublic(above.getDeclaringClass().getModifiers());
    } catch (NoSuchMethodException e) {
      return false;
    }
  }

  /** The value of one of the members, for an object or, with null, for the class. */
  @Nullable Object read(Object member, @Nullable Object target) {
    if (member instanceof Overloads methods) {
      return target == null ? methods.unattached : new JavaMethod.Bound(methods, target);
    } else if (member instanceof Field field) {
      return bridge.toNook(bridge.guard(() -> field.get(target)));
    }
    return new JavaClass(bridge.type((Class<?>) member));
  }

  /** Assigns a member, and tells whether it is a field. */
  boolean write(@Nullable Object member, @Nullable Object target, @Nullable Object value) {
    if (!(member instanceof Field field)) {
      return false;
    }
    String quoted = "`" + raw.getSimpleName() + "." + field.getName() + "`";
    if (Modifier.isFinal(field.getModifiers())) {
      throw NookError.type(quoted + " is final, so it cannot be assigned");
    }
    Object converted = new ToJava(bridge, quoted).convert(value, field.getGenericType());
    return bridge.guard(
        () -> {
          field.set(target, converted);
          return true;
        });
  }
}
