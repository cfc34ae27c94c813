package nook.session.check;

import java.util.List;
import nook.syntax.Node;
import nook.syntax.Pattern;
import nook.syntax.Span;
import nook.syntax.Trees;

/** Loops whose variables get something else than their names say, or that skip rounds. */
final class LoopRules {
  private static final String INDEXES = "i j idx index pos position rank place number nr no";
  private static final String PAIRS = "pair entry item row tuple kv p e both point edge cells";
  private static final String KEEP_ITEMS = "sort sortBy reverse take drop filter unique shuffle";

  private final Outline outline;
  private final Findings found;

  LoopRules(Outline outline, Findings found) {
    this.outline = outline;
    this.found = found;
  }

  void check(Site site) {
    if (site.node instanceof Node.For loop) {
      checkRange(site, Trees.bare(loop.items()));
      checkCollects(site, loop);
      if (loop.key() != null && loop.item() instanceof Pattern.Variable item) {
        checkVariables(site, loop, loop.key().span(), item.name());
      }
    } else if (site.node instanceof Node.Call call && outline.called(site, call).equals("remove")) {
      checkRemoval(site, call);
    }
  }

  static void warnOfWrappedRange(Node.Range range, Findings found) {
    found.add(
        range.span(),
        "`[%1$s]` is a list of one item, the range. Leave out the brackets: `%1$s`.",
        Findings.code(range, "a..b"));
  }

  private void checkRange(Site site, Node items) {
    List<Node> ends = List.of();
    if (items instanceof Node.ListLiteral list
        && list.items().size() == 1
        && list.items().get(0) instanceof Node.Range range) {
      warnOfWrappedRange(range, found);
    } else if (items instanceof Node.Range) {
      ends = Trees.operands(items);
    } else if (outline.called(site, items).equals("range")
        && items instanceof Node.Call call
        && call.arguments().size() == 2) {
      ends = Trees.positional(call);
    }
    if (ends.size() == 2 && Trees.constant(ends.get(1)) instanceof Long to) {
      Node from = outline.meaning(site, ends.get(0));
      Node head = from instanceof Node.Binary binary ? binary.left() : from;
      if (Trees.constant(from) instanceof Long start
          ? start > to && (to <= 1 || from == ends.get(0))
          : to <= 1 && outline.called(site, head).equals("len")) {
        found.add(
            items.span(),
            "A range never counts down, so this loop does not run. Write `reverse(%d..%s)`.",
            items instanceof Node.Range range && range.inclusive() ? to : to + 1,
            Findings.code(ends.get(0), "n"));
      }
    }
  }

  /** A loop that ends a branch is a statement, even where the whole {@code if} is a value. */
  private void checkCollects(Site site, Node.For loop) {
    Node last = Endings.last(loop.body());
    if (loop.operand()
        || site.fate != Site.Fate.USED
        || last instanceof Node.Assign
        || last instanceof Node.Update) {
      return;
    }
    Site whole = site;
    while (whole.parent != null
        && (whole.around() instanceof Node.If
            || whole.around() instanceof Node.Switch
            || whole.around() instanceof Node.Try
            || whole.around() instanceof Node.Do)) {
      whole = whole.parent;
    }
    Node taker = whole.around();
    if (taker != null && Trees.bodies(taker).isEmpty()) {
      found.add(
          loop.span(),
          "A `for` that ends a body gives null. To collect a list, write it as `(for … { … })`.");
    }
  }

  private void checkVariables(Site site, Node.For loop, Span first, String item) {
    String key = first.text();
    Node items = outline.meaning(site, loop.items());
    for (int i = 0; i < 8 && Findings.isAmong(outline.called(site, items), KEEP_ITEMS); i++) {
      List<Node> arguments = Trees.positional((Node.Call) items);
      items = arguments.isEmpty() ? items : outline.meaning(site, arguments.get(0));
    }
    boolean made = Findings.isAmong(outline.called(site, items), "entries zip");
    boolean named = Findings.isAmong(key, "k key name") && Findings.isAmong(item, "v val value");
    boolean indexed = isIndex(key) && !isIndex(item);
    if ((made || holdsPairs(items)) && (named || !(indexed || isUsedWhole(loop, item, made)))) {
      found.add(
          first,
          "`%1$s` gets the index here, and `%2$s` the whole pair. To take each pair apart, write"
              + " `for [%1$s, %2$s] in …`.",
          key,
          item);
    } else if (items instanceof Node.ListLiteral
        && Findings.isAmong(item, "i idx index")
        && !isIndex(key)
        && !Findings.isAmong(key, "_ k n")) {
      found.add(first, "The index comes first. Write `for %s, %s in …`.", item, key);
    }
  }

  private static boolean isIndex(String name) {
    return Findings.isAmong(name, INDEXES) || name.endsWith("Index") || name.endsWith("_index");
  }

  private static boolean holdsPairs(Node items) {
    if (!(items instanceof Node.ListLiteral list) || list.items().isEmpty()) {
      return false;
    }
    for (Node item : list.items()) {
      if (!(item instanceof Node.ListLiteral pair) || pair.items().size() != 2) {
        return false;
      }
    }
    return true;
  }

  /** Whether a loop's variable is named or used as the list that it is. */
  private boolean isUsedWhole(Node.For loop, String item, boolean surelyPair) {
    Span body = loop.body().span();
    for (Site use : outline.mentions(item, body.start(), body.end())) {
      Node around = use.around();
      if ((around instanceof Node.Index index
              && index.target() == use.node
              && !(Trees.constant(index.index()) instanceof String))
          || around instanceof Node.Spread
          || (around instanceof Node.Assign assign && assign.target() instanceof Pattern.Items)
          || (!surelyPair && around instanceof Node.For)
          || (!surelyPair
              && around instanceof Node.Call
              && !Findings.isAmong(outline.called(use, around), "print str format"))) {
        return true;
      }
    }
    return Findings.isAmong(item, PAIRS) || item.endsWith("Pair");
  }

  private void checkRemoval(Site site, Node.Call call) {
    List<Node> arguments = Trees.positional(call);
    Site owner = site.owner;
    if (arguments.size() == 2
        && arguments.get(0) instanceof Node.Name list
        && owner != null
        && owner.node instanceof Node.For loop
        && loop.items() instanceof Node.Name walked
        && walked.name().equals(list.name())
        && outline.meaning(site, list) instanceof Node.ListLiteral
        && !Endings.mayReturn(loop.body().span())
        && !loop.body().span().text().contains("break")) {
      found.add(
          call.span(),
          "Removing from `%1$s` moves the items that this loop has yet to reach. Keep the others"
              + " instead: `%1$s = %1$s | filter(…)`.",
          list.name());
    }
  }
}
