package nook.resolve;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the passes so far have learnt about one construct that binds names. */
final class Plan {
  /** Something that is true of one of the construct's names, or of the construct as a whole. */
  enum Fact {
    /** Its own text binds the name. */
    BINDS,
    REASSIGNED,
    /** The name lives in a binding, which blocks share. */
    BOXED,
    /** The name may be read before it is assigned. */
    CHECKED,
    /** The name is assigned a string that is written out. */
    TEXT,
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
    REAL
  }

  /** The plans of one program. */
  static final class Book {
    private final IdentityHashMap<Object, Plan> plans = new IdentityHashMap<>();
    private int pass;
    private boolean misled;

    /** The plan for a piece of the syntax tree. */
    Plan of(Object node) {
      Plan plan = plans.get(node);
      if (plan == null) {
        plan = new Plan(this);
        plans.put(node, plan);
      }
      if (plan.pass != pass) {
        plan.pass = pass;
        plan.denied.clear();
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

  private static final String WHOLE = "";
  private static final String ANY_NAME = "\0any";

  private final Book book;
  private final Map<Fact, Set<String>> known = new EnumMap<>(Fact.class);
  private final Map<Fact, Set<String>> denied = new EnumMap<>(Fact.class);
  private int pass;

  private Plan(Book book) {
    this.book = book;
  }

  boolean knows(Fact fact) {
    return knows(fact, WHOLE);
  }

  boolean knows(Fact fact, String name) {
    if (known.getOrDefault(fact, Set.of()).contains(name)) {
      return true;
    }
    deny(fact, name);
    return false;
  }

  /** All the names of which a fact is true. */
  List<String> all(Fact fact) {
    deny(fact, ANY_NAME);
    return new ArrayList<>(known.getOrDefault(fact, Set.of()));
  }

  void learn(Fact fact) {
    learn(fact, WHOLE);
  }

  void learn(Fact fact, String name) {
    Set<String> names = known.get(fact);
    if (names == null) {
      names = new LinkedHashSet<>(4);
      known.put(fact, names);
    }
    if (names.add(name)) {
      Set<String> doubted = denied.getOrDefault(fact, Set.of());
      book.misled |= doubted.contains(name) || doubted.contains(ANY_NAME);
      infer(fact, name, Fact.TEXT, Fact.GROWS, Fact.BOXED);
      infer(fact, name, Fact.ESCAPES, Fact.TANGLED, Fact.REAL);
    }
  }

  private void infer(Fact learnt, String name, Fact one, Fact other, Fact consequence) {
    Fact missing = learnt == one ? other : one;
    if ((learnt == one || learnt == other)
        && known.getOrDefault(missing, Set.of()).contains(name)) {
      learn(consequence, name);
    }
  }

  private void deny(Fact fact, String name) {
    Set<String> names = denied.get(fact);
    if (names == null) {
      names = new HashSet<>(4);
      denied.put(fact, names);
    }
    names.add(name);
  }
}
