package nook.resolve;

import static nook.resolve.Exprs.apply;
import static nook.resolve.Exprs.constant;

import java.util.ArrayList;
import java.util.List;
import nook.ir.Expr;
import nook.ir.Primitive;
import nook.runtime.collection.Unpacking;
import nook.runtime.scope.ReadSite;
import nook.runtime.value.Marker;
import nook.syntax.Node;
import nook.syntax.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes values apart. All of a pattern is matched before any of it is assigned. */
final class PatternResolver {
  /** A name or a place, and the held value that it is to get. */
  record Match(Pattern leaf, Expr value) {}

  private final Resolver resolver;

  PatternResolver(Resolver resolver) {
    this.resolver = resolver;
  }

  /** A pattern's names and places, in order. */
  static List<Pattern> leaves(Pattern pattern) {
    List<Pattern> leaves = new ArrayList<>();
    if (pattern instanceof Pattern.Items list) {
      for (Pattern.Item item : list.items()) {
        leaves.addAll(leaves(item.pattern()));
      }
    } else if (pattern instanceof Pattern.Fields scope) {
      for (Pattern.Field field : scope.fields()) {
        leaves.addAll(leaves(field.pattern()));
      }
    } else if (!(pattern instanceof Pattern.Skip)) {
      leaves.add(pattern);
    }
    return leaves;
  }

  /** Assigns a matched name in a construct. */
  void bind(LexicalContext context, Match match) {
    if (match.leaf instanceof Pattern.Variable name) {
      resolver.scopes.assign(context, name, match.value);
    }
  }

  /** Matches a value, and assigns the pattern's names in a construct. */
  void bindAll(LexicalContext context, Pattern pattern, Expr value) {
    if (pattern instanceof Pattern.Variable name) {
      resolver.scopes.assign(context, name, value);
      return;
    }
    for (Match match : match(pattern, value)) {
      bind(context, match);
    }
  }

  /** As {@link #match}, but makes no list for {@code [a, b] = [b, a]}. */
  List<Match> matchWritten(Pattern pattern, Node value) {
    if (!(pattern instanceof Pattern.Items places
        && value instanceof Node.ListLiteral list
        && pairsUp(places.items(), list.items()))) {
      return match(pattern, resolver.value(value));
    }
    List<Match> matches = new ArrayList<>();
    for (int i = 0; i < list.items().size(); i++) {
      Expr item = resolver.builder.hold(resolver.value(list.items().get(i)));
      matches.add(new Match(places.items().get(i).pattern(), item));
    }
    return matches;
  }

  private static boolean pairsUp(List<Pattern.Item> places, List<Node> items) {
    boolean pairs = places.size() == items.size();
    for (int i = 0; pairs && i < items.size(); i++) {
      Pattern place = places.get(i).pattern();
      pairs =
          (place instanceof Pattern.Variable || place instanceof Pattern.Place)
              && !places.get(i).splat()
              && !(items.get(i) instanceof Node.Spread);
    }
    return pairs;
  }

  /** What each of a pattern's leaves gets. */
  List<Match> match(Pattern pattern, Expr value) {
    List<Match> matches = new ArrayList<>();
    match(pattern, value, true, matches);
    return matches;
  }

  /** As {@link #match}, but values that are missing are null, and those that are over are lost. */
  List<Match> matchLoosely(Pattern.Items pattern, Expr value) {
    List<Match> matches = new ArrayList<>();
    match(pattern, value, false, matches);
    return matches;
  }

  private void match(Pattern pattern, Expr value, boolean strict, List<Match> matches) {
    CodeBuilder builder = resolver.builder;
    if (pattern instanceof Pattern.Items list) {
      Expr form = constant(unpacking(list, strict));
      Expr dealt = builder.hold(apply(pattern.span(), Primitive.UNPACK, value, form));
      List<Expr> items = new ArrayList<>();
      for (long i = 0; i < list.items().size(); i++) {
        items.add(builder.hold(apply(pattern.span(), Primitive.INDEX, dealt, constant(i))));
      }
      for (int i = 0; i < items.size(); i++) {
        Pattern.Item item = list.items().get(i);
        Expr given = orDefault(items.get(i), item.fallback(), matches);
        match(item.pattern(), strict ? given : Exprs.orElse(given, constant(null)), true, matches);
      }
    } else if (pattern instanceof Pattern.Fields fields) {
      Expr scope =
          builder.hold(apply(pattern.span(), Primitive.SCOPE, value, constant("this pattern")));
      for (Pattern.Field field : fields.fields()) {
        match(field.pattern(), field(scope, field, matches), true, matches);
      }
    } else if (pattern instanceof Pattern.Skip) {
      builder.run(value);
    } else {
      matches.add(new Match(pattern, builder.hold(value)));
    }
  }

  private Expr field(Expr scope, Pattern.Field field, List<Match> matches) {
    ReadSite site = new ReadSite(field.name(), ReadSite.Rule.FIELD, resolver.root);
    Expr found = new Expr.Probe(field.span(), site, scope);
    return field.fallback() != null
        ? orDefault(found, field.fallback(), matches)
        : Exprs.orElse(
            found, apply(field.span(), Primitive.NO_FIELD, scope, constant(field.name())));
  }

  private static Unpacking unpacking(Pattern.Items list, boolean strict) {
    Unpacking.Place[] places = new Unpacking.Place[list.items().size()];
    for (int i = 0; i < places.length; i++) {
      Pattern.Item item = list.items().get(i);
      if (item.splat()) {
        boolean skipped = item.pattern() instanceof Pattern.Skip;
        places[i] = skipped ? Unpacking.Place.SKIPPED : Unpacking.Place.REST;
      } else {
        places[i] = item.fallback() == null ? Unpacking.Place.REQUIRED : Unpacking.Place.OPTIONAL;
      }
    }
    return new Unpacking(places, strict);
  }

  /** A value, or if it is absent the default, which sees the names that are matched so far. */
  Expr orDefault(Expr given, @Nullable Node fallback, List<Match> earlier) {
    if (fallback == null) {
      return given;
    }
    if (fallback instanceof Node.Constant written) {
      return Exprs.orElse(given, constant(written.value()));
    }
    FlowAnalysis.Branches needed = resolver.builder.flow.branches();
    LexicalContext context = resolver.scopes.open(LexicalContext.Kind.EARLIER, fallback.span());
    for (Match match : earlier) {
      bind(context, match);
    }
    Expr value = resolver.value(fallback);
    resolver.leave(context);
    return resolver.expressions.unless(given, Marker.ABSENT, needed.optional(), value);
  }
}
