package nook.session.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import nook.syntax.Node;
import nook.syntax.Pattern;
import nook.syntax.Span;
import nook.syntax.Trees;
import org.jspecify.annotations.Nullable;

/** Every node of a cell or file in its place, and what the text tells of its names. */
final class Outline {
  /** How far a name is followed through others, as in {@code a = b}. */
  private static final int MOST_STEPS = 4;

  /** In the order of the text, each before those inside it. */
  final List<Site> sites = new ArrayList<>();

  final EarlierNames earlier;
  private final Map<String, List<Site>> top = new HashMap<>();

  /** The bare names that are read, and the names after dots, by where they start. */
  private final Map<String, NavigableMap<Integer, Site>> mentions = new HashMap<>();

  private final Set<String> bound = new HashSet<>();
  private final Set<String> updated = new HashSet<>();

  Outline(List<Node> statements, EarlierNames earlier) {
    this.earlier = earlier;
    visitAll(statements, null, null, Site.Fate.LOOKED_AT);
  }

  private void visitAll(
      List<Node> statements, @Nullable Site parent, @Nullable Site owner, Site.Fate last) {
    for (int i = 0; i < statements.size(); i++) {
      Site.Fate fate = i == statements.size() - 1 ? last : Site.Fate.DROPPED;
      visit(new Site(statements.get(i), parent, owner, fate));
    }
  }

  private void visit(Site site) {
    Node node = site.node;
    sites.add(site);
    note(site);
    if (node instanceof Node.Name || node instanceof Node.Constant) {
      return;
    }
    boolean inside = node instanceof Node.Function || node instanceof Node.Do;
    Site.Fate fate = node instanceof Node.Return ? Site.Fate.RETURNED : Site.Fate.USED;
    for (Node operand : Trees.operands(node)) {
      visit(new Site(operand, site, inside ? site : site.owner, fate));
    }
    boolean nameless =
        node instanceof Node.If
            || node instanceof Node.Switch
            || node instanceof Node.While
            || node instanceof Node.Await;
    for (Node.Body body : Trees.bodies(node)) {
      visitAll(body.statements(), site, nameless ? site.owner : site, fateOfEnd(site));
    }
  }

  /** What becomes of the last statement of a construct's body. */
  private static Site.Fate fateOfEnd(Site site) {
    Node node = site.node;
    if (site.isBlock()) {
      return Site.Fate.RETURNED;
    } else if (node instanceof Node.For loop) {
      boolean collects = loop.operand() || site.fate == Site.Fate.COLLECTED;
      return collects ? Site.Fate.COLLECTED : Site.Fate.DROPPED;
    } else if (node instanceof Node.While) {
      return Site.Fate.DROPPED;
    }
    boolean probes =
        node instanceof Node.Await || (node instanceof Node.Try && site.fate == Site.Fate.DROPPED);
    return probes ? Site.Fate.LOOKED_AT : site.fate;
  }

  private void note(Site site) {
    Node node = site.node;
    if (node instanceof Node.Name name) {
      mention(name.name(), name.span(), site);
    } else if (node instanceof Node.Member member) {
      mention(member.name(), member.nameSpan(), site);
    } else if (node instanceof Node.Assign assign) {
      assign(assign.target(), site);
    } else if (node instanceof Node.Defer defer) {
      assign(defer.targets(), site);
    } else if (node instanceof Node.Update update && update.target() instanceof Node.Name name) {
      updated.add(name.name());
    } else if (node instanceof Node.Function function) {
      declare(function.parameters(), site);
    } else if (node instanceof Node.For loop) {
      declare(loop.key(), site);
      declare(loop.item(), site);
    } else if (node instanceof Node.Try attempt) {
      declare(attempt.caught(), site);
    } else if (node instanceof Node.Import imported) {
      for (Node.Alias name : imported.names()) {
        bind(null, name.alias(), site);
      }
      if (imported.whole() != null) {
        bind(null, imported.whole().alias(), site);
      }
    } else if (node instanceof Node.Self) {
      for (Site owner = site.owner; owner != null; owner = owner.owner) {
        owner.exposed = true;
      }
    }
  }

  private void mention(String name, Span span, Site site) {
    NavigableMap<Integer, Site> known = mentions.get(name);
    if (known == null) {
      known = new TreeMap<>();
      mentions.put(name, known);
    }
    known.put(span.start(), site);
  }

  private void declare(@Nullable Pattern pattern, Site owner) {
    for (String name : Trees.names(pattern)) {
      bind(owner, name, owner);
    }
  }

  private void assign(Pattern target, Site site) {
    for (String name : Trees.names(target)) {
      bind(landing(site, name), name, site);
    }
  }

  private void bind(@Nullable Site owner, String name, Site site) {
    bound.add(name);
    if (owner != null && owner.bindings.isEmpty()) {
      owner.bindings = new HashMap<>();
    }
    Map<String, List<Site>> bindings = owner == null ? top : owner.bindings;
    List<Site> known = bindings.get(name);
    if (known == null) {
      known = new ArrayList<>();
      bindings.put(name, known);
    }
    known.add(site);
  }

  /** The construct in which {@code name = …} assigns at a site; null for the top. */
  static @Nullable Site landing(Site site, String name) {
    Site owner = site.owner;
    while (owner != null && owner.isTransparent() && !owner.bindings.containsKey(name)) {
      owner = owner.owner;
    }
    return owner;
  }

  /** The innermost construct around a site whose text binds a name; null if none does. */
  static @Nullable Site binder(Site site, String name) {
    Site owner = site.owner;
    while (owner != null && !owner.bindings.containsKey(name)) {
      owner = owner.owner;
    }
    return owner;
  }

  /** Whether a name is one of the user's, seen from a site. */
  boolean isVariable(Site site, String name) {
    return binder(site, name) != null || top.containsKey(name) || earlier.has(name);
  }

  /** Whether any part of the text binds a name, as a row's literal does its columns. */
  boolean bindsSomewhere(String name) {
    return bound.contains(name);
  }

  /** The name of the library's function that a node calls, or else an empty string. */
  String called(Site site, @Nullable Node node) {
    if (!(node instanceof Node.Call call)) {
      return "";
    } else if (call.callee() instanceof Node.Member member) {
      return member.target() instanceof Node.Name std && std.name().equals("std")
          ? member.name()
          : "";
    }
    return call.callee() instanceof Node.Name name && !isVariable(site, name.name())
        ? name.name()
        : "";
  }

  /** What an expression stands for: for a name that is assigned just once, that value. */
  Node meaning(Site site, Node expression) {
    Node node = Trees.bare(expression);
    for (int i = 0; i < MOST_STEPS && node instanceof Node.Name name; i++) {
      Node value = valueOf(site, name.name());
      if (value == null) {
        break;
      }
      node = Trees.bare(value);
    }
    return node;
  }

  private @Nullable Node valueOf(Site site, String name) {
    Site binder = binder(site, name);
    List<Site> bindings = (binder == null ? top : binder.bindings).get(name);
    if (updated.contains(name)) {
      return null;
    } else if (bindings == null) {
      return earlier.valueOf(name);
    }
    return bindings.size() == 1
            && bindings.get(0).node instanceof Node.Assign assign
            && assign.target() instanceof Pattern.Variable
        ? assign.value()
        : null;
  }

  /** The value in the last plain assignment to a name before a site, if there is one. */
  @Nullable Node lastAssigned(Site site, String name) {
    Site binder = binder(site, name);
    Node value = null;
    for (Site binding : (binder == null ? top : binder.bindings).getOrDefault(name, List.of())) {
      if (binding.node instanceof Node.Assign assign
          && assign.span().end() <= site.node.span().start()) {
        value = assign.target() instanceof Pattern.Variable ? Trees.bare(assign.value()) : null;
      }
    }
    return value;
  }

  /** Where a name is mentioned, bare or after a dot. */
  Collection<Site> mentions(String name) {
    return mentions(name, 0, Integer.MAX_VALUE);
  }

  /** The same for a stretch of the text. */
  Collection<Site> mentions(String name, int from, int to) {
    NavigableMap<Integer, Site> all = mentions.get(name);
    return all == null || from > to ? List.of() : all.subMap(from, to).values();
  }

  /** Leaves the names of the top for the cells that follow in the same file. */
  void handOn() {
    for (String name : updated) {
      earlier.forget(name);
    }
    for (Map.Entry<String, List<Site>> binding : top.entrySet()) {
      Site first = binding.getValue().get(0);
      Site atTop = new Site(first.node, null, null, first.fate);
      earlier.put(binding.getKey(), valueOf(atTop, binding.getKey()));
    }
  }
}
