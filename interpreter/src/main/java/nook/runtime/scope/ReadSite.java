package nook.runtime.scope;

import static nook.runtime.value.Marker.ABSENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nook.runtime.collection.NookList;
import nook.runtime.error.NameErrors;
import nook.runtime.error.NookError;
import nook.runtime.error.Spelling;
import nook.runtime.text.Repr;
import nook.runtime.value.Gap;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** One place in the code that reads a name from a scope, and the routes that it has taken. */
public final class ReadSite {
  /** How many routes a place remembers. */
  public static final int MOST_ROUTES = 8;

  private static final int LONGEST_ROUTE = 6;
  private static final Route[] NO_ROUTES = {};

  /** Which names count, and what a miss gives. It gives absent unless a rule says otherwise. */
  public enum Rule {
    /** {@code s.a}: own and inherited public names. A miss is an error. */
    DOT,
    /** {@code s?.a}: own public names and those of bases. A miss is null. */
    OPTIONAL,
    /** A scope pattern: own public names. */
    FIELD,
    /** A bare name in the text that binds it: own names. */
    OWN,
    /** A bare name in {@code with}: own names, then public ones not inherited from a root. */
    ENTERED,
    /** A bare name in {@code eval}: as in {@code with}, but a root's names count too. */
    EVALUATED,
    /** A bare name in an open block: public names not inherited from a root. */
    SUBJECT;

    boolean seesPrivate() {
      return this == OWN || this == ENTERED || this == EVALUATED;
    }

    /** Whether what is inherited from a root is passed over. */
    public boolean skipsRoots() {
      return this == ENTERED || this == SUBJECT;
    }

    @Nullable Scope after(Scope scope) {
      if (this == FIELD || this == OWN || (this == OPTIONAL && !scope.shape.isHeir())) {
        return null;
      }
      return skipsRoots() && scope.parent instanceof Root ? null : scope.parent;
    }

    /** The scope in which this rule finds a name, starting from {@code start}. */
    public @Nullable Scope holder(Scope start, String name) {
      for (Scope scope = start; scope != null; scope = after(scope)) {
        if (scope.holds(name, scope == start && seesPrivate())) {
          return scope;
        }
      }
      return null;
    }
  }

  /** The shapes of a scope and its ancestors, and where the last one has the name: -1 if none. */
  public static final class Route {
    public final Shape[] shapes;
    public final int index;

    Route(Shape[] shapes, int index) {
      this.shapes = shapes;
      this.index = index;
    }
  }

  public final String name;
  public final Rule rule;

  /** Whether this is the left side of {@code +=}, which takes a {@link GrowingText} as it is. */
  public final boolean isAddend;

  private final Root root;
  private Route[] routes = NO_ROUTES;
  private boolean irregular;

  /** A place in code that is written in {@code root}. */
  public ReadSite(String name, Rule rule, Root root) {
    this(name, rule, root, false);
  }

  public ReadSite(String name, Rule rule, Root root, boolean isAddend) {
    this.isAddend = isAddend;
    this.name = name.intern(); // As Java's own names are, so a look-up compares no text.
    this.rule = rule;
    this.root = root;
  }

  public List<Route> routes() {
    return Arrays.asList(routes);
  }

  /** Whether some read had no route to remember: a dictionary, say, or one shape too many. */
  public boolean isIrregular() {
    return irregular;
  }

  /** What a scope that lacks the name gives, unless the rule makes that an error. */
  public @Nullable Object miss() {
    return rule == Rule.OPTIONAL ? null : ABSENT;
  }

  public @Nullable Object read(@Nullable Object target) {
    if (!(target instanceof Scope scope)) {
      return rule == Rule.DOT || (rule == Rule.OPTIONAL && target != null)
          ? member(target)
          : miss();
    }
    for (Route route : routes) {
      if (route.shapes[0] == scope.shape) {
        Scope end = follow(route, scope);
        if (end != null) {
          return route.index < 0 ? miss() : isAddend ? end.held(route.index) : end.at(route.index);
        }
      }
    }
    return search(scope);
  }

  private @Nullable Object member(@Nullable Object target) {
    if (!(target instanceof Value value)) {
      throw NameErrors.dotOnValue(target, name, root);
    }
    if (value instanceof Gap gap) {
      throw gap.error();
    }
    irregular = true;
    Object found = value.member(name);
    if (found != ABSENT) {
      return found;
    }
    List<String> members = value.members();
    if (members.isEmpty()) {
      throw NameErrors.dotOnValue(target, name, root);
    } else if (rule == Rule.OPTIONAL) {
      return null;
    }
    String nearest = Spelling.nearest(name, members);
    throw NookError.name(Repr.brief(value) + " has no `" + name + "`")
        .hint(
            nearest == null
                ? "It has " + Repr.brief(NookList.copyOf(members)) + "."
                : "Did you mean `" + nearest + "`?");
  }

  /** The scope at the end of a route whose first shape fits; null if the rest does not. */
  public @Nullable Scope follow(Route route, Scope start) {
    Scope scope = start;
    for (int i = 1; i < route.shapes.length; i++) {
      scope = scope.parent;
      if (scope == null || scope.shape != route.shapes[i]) {
        return null;
      }
    }
    return route.index >= 0 || rule.after(scope) == null ? scope : null;
  }

  private @Nullable Object search(Scope start) {
    Object found = ABSENT;
    int steps = 0;
    boolean regular = routes.length < MOST_ROUTES;
    for (Scope scope = start; scope != null && found == ABSENT; scope = rule.after(scope)) {
      found = scope.own(name, scope == start && rule.seesPrivate());
      regular &= !scope.shape.isDictionary() && ++steps <= LONGEST_ROUTE;
    }
    if (found == ABSENT && rule == Rule.DOT) {
      throw NameErrors.inScope(start, name, true, root);
    }
    if (regular && (found != ABSENT || rule != Rule.EVALUATED)) {
      remember(start, steps, found != ABSENT);
    } else {
      irregular = true;
    }
    return found == ABSENT ? miss() : found;
  }

  private void remember(Scope start, int steps, boolean found) {
    List<Shape> shapes = new ArrayList<>();
    for (Scope scope = start; scope != null && shapes.size() < steps; scope = scope.parent) {
      shapes.add(scope.shape);
    }
    int index = found ? shapes.get(steps - 1).indexOf(name) : -1;
    routes = Arrays.copyOf(routes, routes.length + 1);
    routes[routes.length - 1] = new Route(shapes.toArray(new Shape[0]), index);
  }
}
