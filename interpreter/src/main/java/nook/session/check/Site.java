package nook.session.check;

import java.util.List;
import java.util.Map;
import nook.syntax.Node;
import org.jspecify.annotations.Nullable;

/** A node, with what stands around it. */
final class Site {
  /** What becomes of a node's value. */
  enum Fate {
    USED,
    DROPPED,
    /** It is what the block around it gives. */
    RETURNED,
    /** It ends a round of a collecting {@code for}. */
    COLLECTED,
    /** It ends a cell, which shows it, or a {@code try} or {@code await}, where it may fail. */
    LOOKED_AT
  }

  final Node node;
  final @Nullable Site parent;
  final Fate fate;

  /** The innermost construct around this that has names of its own; null at the top. */
  final @Nullable Site owner;

  /** If this has names of its own: for each, the assignments, or this for a parameter. */
  Map<String, List<Site>> bindings = Map.of();

  /** Whether code inside takes these names as a whole, with {@code self}. */
  boolean exposed;

  Site(Node node, @Nullable Site parent, @Nullable Site owner, Fate fate) {
    this.node = node;
    this.parent = parent;
    this.owner = owner;
    this.fate = fate;
  }

  /** The node directly around this one. */
  @Nullable Node around() {
    return parent == null ? null : parent.node;
  }

  boolean isBlock() {
    return node instanceof Node.Function || node instanceof Node.OpenBlock;
  }

  /** Whether its names are only those of a loop or a {@code catch}, so that it is no scope. */
  boolean isTransparent() {
    return node instanceof Node.For || node instanceof Node.Try;
  }

  /** The innermost function or open block around this. */
  @Nullable Site block() {
    Site site = owner;
    while (site != null && !site.isBlock()) {
      site = site.owner;
    }
    return site;
  }
}
