package nook.runtime.value;

import java.util.List;
import java.util.Set;
import nook.syntax.Node;
import org.jspecify.annotations.Nullable;

/**
 * Something that can be called: an open block, a function, or a function of the library.
 *
 * <p>A receiver is the {@code s} of {@code s.f()}, or else {@link Marker#ABSENT}. The calls with up
 * to four arguments exist so that a common call makes no array.
 */
public abstract class Block {
  /** The names of a call that has no named arguments. */
  public static final String[] NO_NAMES = {};

  /**
   * The general call.
   *
   * @param arguments the positional ones, then the named ones; the callee may keep or change it
   * @param names the names of the last arguments
   */
  public abstract @Nullable Object call(
      Object receiver, @Nullable Object[] arguments, String[] names);

  public @Nullable Object call0(Object receiver) {
    return call(receiver, new Object[0], NO_NAMES);
  }

  public @Nullable Object call1(Object receiver, @Nullable Object a) {
    return call(receiver, new Object[] {a}, NO_NAMES);
  }

  public @Nullable Object call2(Object receiver, @Nullable Object a, @Nullable Object b) {
    return call(receiver, new Object[] {a, b}, NO_NAMES);
  }

  public @Nullable Object call3(
      Object receiver, @Nullable Object a, @Nullable Object b, @Nullable Object c) {
    return call(receiver, new Object[] {a, b, c}, NO_NAMES);
  }

  public @Nullable Object call4(
      Object receiver,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c,
      @Nullable Object d) {
    return call(receiver, new Object[] {a, b, c, d}, NO_NAMES);
  }

  /** Calls this as {@code f()}. */
  public final @Nullable Object apply() {
    return call0(Marker.ABSENT);
  }

  /** Calls this as {@code f(a)}. */
  public final @Nullable Object apply(@Nullable Object a) {
    return call1(Marker.ABSENT, a);
  }

  /** Calls this as {@code f(a, b)}. */
  public final @Nullable Object apply(@Nullable Object a, @Nullable Object b) {
    return call2(Marker.ABSENT, a, b);
  }

  /** How it prints: {@code #{...}} or {@code function area(w, h)}. */
  public abstract String signature();

  /** Whether this is an open block, which takes one optional subject. */
  public boolean isOpen() {
    return false;
  }

  /** The parameters that a named argument can fill. */
  public List<String> parameterNames() {
    return List.of();
  }

  /** Its text as written; null if it is not written in Nook. */
  public @Nullable String source() {
    return null;
  }

  /** The comment above it, or the library's sentence. */
  public @Nullable String doc() {
    return null;
  }

  /** Its syntax tree; null if it is not written in Nook. */
  public @Nullable Node tree() {
    return null;
  }

  /** The names that it may read from its subject or from around it. */
  public Set<String> freeNames() {
    return Set.of();
  }

  /** What one of the {@link #freeNames} means now where the block was written, or absent. */
  public @Nullable Object outer(String name) {
    return Marker.ABSENT;
  }

  /**
   * For a block that the library made, but has under no name: the words from which {@code
   * Services.remake} makes it again, or null if it cannot be saved. Users' files keep them.
   */
  public @Nullable List<String> recipe() {
    return null;
  }

  /** Whether a free name is a variable of a call, a {@code do} or a loop around this block. */
  public boolean hasVariable(String name) {
    return false;
  }
}
