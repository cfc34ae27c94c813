package nook.session.check;

import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import nook.syntax.Node;
import nook.syntax.Pattern;
import nook.syntax.Span;
import nook.syntax.Trees;
import org.jspecify.annotations.Nullable;

/** Assignments that land somewhere else than their writer thinks. */
final class AssignmentRules {
  /** The library's functions that drop what their block gives. */
  private static final String DROP_RESULTS = "each after test fetch exec";

  /** A name that is read more often than this is given the benefit of the doubt, to save time. */
  private static final int MOST_READS = 100;

  private final Outline outline;
  private final Findings found;

  /** For each block that was asked about: whether nothing takes what it gives. */
  private final IdentityHashMap<Node, Boolean> dropped = new IdentityHashMap<>();

  private final Set<String> filled = new HashSet<>();

  AssignmentRules(Outline outline, Findings found) {
    this.outline = outline;
    this.found = found;
  }

  void check(Site site) {
    if (site.node instanceof Node.Assign assign) {
      checkSign(assign);
      if (assign.target() instanceof Pattern.Place place) {
        checkPlace(site, place.place());
      } else {
        checkAllLost(site, Trees.names(assign.target()));
      }
    } else if (site.node instanceof Node.Update update) {
      if (update.target() instanceof Node.Name name) {
        checkLost(site, name.name(), Outline.binder(site, name.name()));
      } else {
        checkPlace(site, update.target());
      }
    } else if (site.node instanceof Node.Call call) {
      List<Node> arguments = Trees.positional(call);
      if (outline.called(site, call).equals("push") && !arguments.isEmpty()) {
        checkShared(site, arguments.get(0));
      } else if (site.fate == Site.Fate.DROPPED && call.callee() instanceof Node.Name name) {
        checkEarlierBlock(site, name);
      }
    }
  }

  private void checkSign(Node.Assign assign) {
    Span value = assign.value().span();
    if (value.source().text().startsWith(" =- ", value.start() - 2)) {
      found.add(assign.span(), "`=-` assigns a negative value. To subtract, write `-=`.");
    }
  }

  /** A block from an earlier cell shows that its result is not wanted only when it is called. */
  private void checkEarlierBlock(Site site, Node.Name callee) {
    Node block = outline.meaning(site, callee);
    if ((block instanceof Node.Function || block instanceof Node.OpenBlock)
        && block.span().source() != callee.span().source()
        && Endings.of(block) instanceof Node.Assign last
        && dropped.put(block, true) == null) {
      Outline inner = new Outline(List.of(block), outline.earlier);
      Findings there = new Findings();
      AssignmentRules rules = new AssignmentRules(inner, there);
      rules.dropped.put(block, true);
      for (Site part : inner.sites) {
        if (part.node == last) {
          rules.check(part);
        }
      }
      for (Findings.Finding finding : there.all.values()) {
        found.add(site.node.span(), "In `%s`: %s", callee.name(), finding.sentences());
      }
    }
  }

  /** A pattern may bring names that are not wanted, so it is in vain only if none is read. */
  private void checkAllLost(Site site, List<String> names) {
    for (String name : names.size() > 1 ? names : List.<String>of()) {
      Site owner = Outline.landing(site, name);
      if (owner == null || isReadLater(site, name, owner)) {
        return;
      }
    }
    for (String name : names) {
      checkLost(site, name, Outline.landing(site, name));
    }
  }

  private void checkLost(Site site, String name, @Nullable Site owner) {
    if (owner == null || owner.exposed || name.equals("_") || isReadLater(site, name, owner)) {
      return;
    }
    List<Site> bindings = Objects.requireNonNull(owner.bindings.get(name));
    Span place = site.node.span();
    if (owner.node instanceof Node.For) {
      if (site.fate == Site.Fate.DROPPED) {
        found.add(
            place,
            "This changes only the loop's `%s`, and the next round sets it anew. To change a list,"
                + " assign `xs[i]` in `for i, x in xs`, or use `map`.",
            name);
      }
    } else if (!isLost(site, owner)) {
      return;
    } else if (bindings.get(0) == owner) {
      found.add(
          place,
          "This changes only the parameter `%s`, not the caller's variable. Return the new value,"
              + " and assign it there.",
          name);
    } else if (site.node instanceof Node.Assign && outline.isVariable(owner, name)) {
      if (!outline.mentions(name, place.start(), place.end()).isEmpty()) {
        return; // One that is computed from the outer variable is an error when it runs.
      }
      found.add(
          place,
          "This makes a new `%1$s` that nothing reads, and the outer one stays as it is. To change"
              + " that, write `%1$s := …`.",
          name);
    } else if (owner.node instanceof Node.OpenBlock
        && outline.called(owner, owner.around()).equals("each")) {
      found.add(
          place,
          "This makes a new `%1$s` that nothing reads. To change the item, write `this.%1$s = …`.",
          name);
    }
  }

  /** Whether a name may be read after an assignment: further on, next round, or from a block. */
  private boolean isReadLater(Site site, String name, Site owner) {
    int from = site.node.span().end();
    for (Site outer = site.parent; outer != null; outer = outer.parent) {
      if (outer == owner) {
        break;
      } else if (outer.isBlock()) {
        return true;
      } else if (outer.node instanceof Node.While || outer.node instanceof Node.For) {
        from = outer.node.span().start();
      }
    }
    Span whole = owner.node.span();
    for (Site use : outline.mentions(name, from, whole.end())) {
      if (use.node instanceof Node.Name) {
        return true;
      }
    }
    int seen = 0;
    for (Site use : outline.mentions(name, whole.start(), from)) {
      if (use.block() != site.block() || ++seen > MOST_READS) {
        return true;
      }
    }
    return false;
  }

  /** Whether neither an update's value nor the scope that it lands in is seen from outside. */
  private boolean isLost(Site site, Site owner) {
    if (site.around() instanceof Node.Do block && block.parameters().contains(site.node)) {
      return false;
    } else if (owner.node instanceof Node.ScopeLiteral) {
      return owner.fate == Site.Fate.DROPPED;
    } else if (!owner.isBlock() && !(owner.node instanceof Node.Do)) {
      return false;
    }
    boolean given = site.fate != Site.Fate.DROPPED || Endings.givesLocals(owner.node);
    if (!given) {
      return true;
    }
    Boolean known = dropped.get(owner.node);
    if (known == null) {
      known = owner.isBlock() ? isResultDropped(owner) : owner.fate == Site.Fate.DROPPED;
      dropped.put(owner.node, known);
    }
    return known;
  }

  private boolean isResultDropped(Site block) {
    if (!(block.around() instanceof Node.Assign assign
        && assign.target() instanceof Pattern.Variable name)) {
      return dropsResult(block);
    }
    Collection<Site> uses = outline.mentions(name.name());
    for (Site use : uses) {
      if (!dropsResult(use)) {
        return false;
      }
    }
    return !uses.isEmpty();
  }

  /** Whether a site that gives a block is in a call which throws away what that block gives. */
  private boolean dropsResult(Site use) {
    Site call = use.parent;
    if (call == null || !(call.node instanceof Node.Call written)) {
      return false;
    }
    String function = outline.called(use, written);
    return (written.callee() == use.node || function.equals("map"))
        ? call.fate == Site.Fate.DROPPED
        : Findings.isAmong(function, DROP_RESULTS);
  }

  private void checkPlace(Site site, Node place) {
    Node target = Trees.operands(place).get(0);
    checkShared(site, target);
    Site block = site.block();
    if (target instanceof Node.This
        && site.owner == block
        && block != null
        && block.owner == null
        && block.node instanceof Node.Function function
        && function.name() != null
        && Character.isUpperCase(function.name().charAt(0))) {
      found.add(
          function.span(),
          "`this` is not a new object in `%s`, so it assigns at the top. Write `name = …` with no"
              + " `this.`: a function that ends in an assignment gives its names as a scope.",
          function.name());
    }
  }

  /** A change to one row of a list whose rows are all the same list. */
  private void checkShared(Site site, Node changed) {
    if (changed instanceof Node.Index row
        && row.target() instanceof Node.Name rows
        && outline.meaning(site, rows) instanceof Node.Call made
        && outline.called(site, made).equals("fill")
        && Trees.positional(made).size() == 2
        && filled.add(rows.name())) {
      for (Site use : outline.mentions(rows.name())) {
        if (use.parent != null
            && use.parent.around() instanceof Node.Assign assign
            && assign.target() instanceof Pattern.Place place
            && place.place() == use.around()) {
          return; // The rows are replaced one by one.
        }
      }
      List<Node> arguments = Trees.positional(made);
      if (!(arguments.get(1) instanceof Node.Constant)) {
        found.add(
            site.node.span(),
            "`fill` put the same item in every place of `%s`, so this changes them all. Make"
                + " each its own: `for _ in 1..%s { %s }`.",
            rows.name(),
            Findings.code(arguments.get(0), "n"),
            Findings.code(arguments.get(1), "…"));
      }
    }
  }
}
