package nook.library.java;

import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import nook.runtime.value.Marker;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A Java object as a value. {@link JavaContainers} has those that hold others. */
class JavaObject implements Value {
  static final String TYPE = "java";

  final JavaType type;
  final Object target;

  JavaObject(JavaType type, Object target) {
    this.type = type;
    this.target = target;
  }

  @Override
  public final String type() {
    return TYPE;
  }

  @Override
  public final String noun() {
    String name = type.raw.getSimpleName();
    return "java " + (name.isEmpty() || type.raw.isHidden() ? "object" : name);
  }

  @Override
  public final String text() {
    String text = type.bridge.preview.text(target);
    return "<" + type.name() + (text.isEmpty() ? "" : " " + text) + ">";
  }

  @Override
  public final Map<String, String> forms() {
    return type.bridge.preview.picture(target);
  }

  @Override
  public List<String> members() {
    return List.copyOf(new TreeSet<>(type.ofObjects().keySet()));
  }

  @Override
  public @Nullable Object member(String name) {
    Object found = type.ofObjects().get(name);
    return found == null ? Marker.ABSENT : type.read(found, target);
  }

  @Override
  public final boolean isMethod(String name) {
    return type.ofObjects().get(name) instanceof Overloads;
  }

  @Override
  public final boolean setMember(String name, @Nullable Object to) {
    return type.write(type.ofObjects().get(name), target, to);
  }

  @Override
  public final @Nullable Object data() {
    return FromJava.isData(target) ? new FromJava(type.bridge).copy(this) : Marker.ABSENT;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof JavaObject that
        && (target == that.target || type.bridge.guard(() -> target.equals(that.target)));
  }

  @Override
  public final int hashCode() {
    return type.bridge.guard(target::hashCode);
  }
}
