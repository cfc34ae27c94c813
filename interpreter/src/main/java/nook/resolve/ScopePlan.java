package nook.resolve;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the passes so far have learnt about one construct that binds names. */
final class ScopePlan {
  /** Something that is true of one of the construct's names, or of the construct as a whole. */
  enum Fact {
    /** Its own text binds the name. */
    BINDS,
    REASSIGNED,
    /** The name lives in a binding, which blocks share. */
    BOXED,
    /** The name may be read before it is assigned. */
    CHECKED,
    /** The name is assigned a string or a list that is written out. */
    SEQUENCE,
    /** The name is added to in a loop. */
    GROWS,
    /** An open block writes {@code this.name}. */
    SPELT,
    /** A block uses {@code this}. */
    USES_THIS,
    /** Its names are handed over as a scope when it ends. */
    ESCAPES,
    /** That scope cannot be made at the end: a block shares it, or its order is not known. */
    TANGLED,
    /** Its names live in a scope from the start. */
    REAL;

    @SuppressWarnings("EnumOrdinal") // The bits never leave this class.
    private int bit() {
      return 1 << ordinal();
    }
  }

  /** The plans of one program. */
  static final class Book {
    private final IdentityHashMap<Object, ScopePlan> plans = new IdentityHashMap<>();
    private int pass;
    private boolean misled;

    /** The plan for a piece of the syntax tree. */
    ScopePlan of(Object node) {
      ScopePlan plan = plans.get(node);
      if (plan == null) {
        plan = new ScopePlan(this);
        plans.put(node, plan);
      }
      if (plan.pass != pass) {
        plan.pass = pass;
        plan.forgetDenials();
      }
      return plan;
    }

    /** Ends a pass, and says whether it acted on something that turned out wrong. */
    boolean needsAnotherPass() {
      boolean again = misled;
      misled = false;
      pass++;
      return again;
    }
  }

  /** The facts that are true of something, and those that this pass has been told are not. */
  private static final class Beliefs {
    int known;
    int denied;
  }

  private final Book book;
  private final Beliefs whole = new Beliefs();
  private final Map<String, Beliefs> names = new LinkedHashMap<>(4);

  /** The facts for which this pass has been given all the names. */
  private int listed;

  private int pass;

  private ScopePlan(Book book) {
    this.book = book;
  }

  private void forgetDenials() {
    listed = 0;
    whole.denied = 0;
    for (Beliefs beliefs : names.values()) {
      beliefs.denied = 0;
    }
  }

  private Beliefs about(String name) {
    Beliefs beliefs = names.get(name);
    if (beliefs == null) {
      beliefs = new Beliefs();
      names.put(name, beliefs);
    }
    return beliefs;
  }

  boolean knows(Fact fact) {
    return knows(fact, whole);
  }

  boolean knows(Fact fact, String name) {
    return knows(fact, about(name));
  }

  private static boolean knows(Fact fact, Beliefs beliefs) {
    beliefs.denied |= fact.bit() & ~beliefs.known;
    return (beliefs.known & fact.bit()) != 0;
  }

  /** All the names of which a fact is true. */
  List<String> all(Fact fact) {
    listed |= fact.bit();
    List<String> all = new ArrayList<>();
    for (Map.Entry<String, Beliefs> entry : names.entrySet()) {
      if ((entry.getValue().known & fact.bit()) != 0) {
        all.add(entry.getKey());
      }
    }
    return all;
  }

  void learn(Fact fact) {
    learn(fact, whole);
    if (both(whole, Fact.ESCAPES, Fact.TANGLED)) {
      learn(Fact.REAL, whole);
    }
  }

  void learn(Fact fact, String name) {
    Beliefs beliefs = about(name);
    learn(fact, beliefs);
    if (both(beliefs, Fact.SEQUENCE, Fact.GROWS)) {
      learn(Fact.BOXED, beliefs);
    }
  }

  private void learn(Fact fact, Beliefs beliefs) {
    book.misled |= (fact.bit() & ~beliefs.known & (beliefs.denied | listed)) != 0;
    beliefs.known |= fact.bit();
  }

  private static boolean both(Beliefs beliefs, Fact one, Fact other) {
    return (beliefs.known & one.bit()) != 0 && (beliefs.known & other.bit()) != 0;
  }
}
