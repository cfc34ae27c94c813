package nook.resolve;

import static nook.resolve.Exprs.apply;
import static nook.resolve.Exprs.constant;

import java.util.ArrayList;
import java.util.List;
import nook.ir.Expr;
import nook.ir.Primitive;
import nook.resolve.LexicalContext.Kind;
import nook.resolve.ScopePlan.Fact;
import nook.runtime.scope.WriteSite;
import nook.syntax.Node;
import nook.syntax.Operator;
import nook.syntax.Pattern;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Resolves assignments and updates. */
final class AssignmentResolver {
  /** {@code s.a} or {@code xs[i]}, whose receiver and index are held. */
  record Place(Node written, Expr target, Expr index) {}

  private final Resolver resolver;

  AssignmentResolver(Resolver resolver) {
    this.resolver = resolver;
  }

  void assign(Node.Assign assign, Destination destination) {
    CodeBuilder builder = resolver.builder;
    if (assign.target() instanceof Pattern.Place written) {
      Place place = place(written.place());
      store(place, resolver.value(assign.value()));
      destination.give(builder, place.target);
      return;
    }
    List<Pattern> leaves = PatternResolver.leaves(assign.target());
    List<Place> places = new ArrayList<>();
    List<String> names = new ArrayList<>();
    LexicalContext holder = resolver.scopes.holder(null);
    for (Pattern leaf : leaves) {
      if (leaf instanceof Pattern.Place written) {
        places.add(place(written.place()));
      } else if (leaf instanceof Pattern.Variable name && resolver.scopes.holder(name) == holder) {
        names.add(name.name());
      }
    }
    int guarded = holder.assigning.size();
    if (holder.kind == Kind.LOCALS && !isCopy(assign)) {
      holder.assigning.addAll(names);
    }
    Expr value =
        assign.target() instanceof Pattern.Variable name
            ? assignName(name, assign)
            : assignPattern(assign, places);
    holder.assigning.subList(guarded, holder.assigning.size()).clear();
    if (!destination.discards()) {
      destination.give(
          builder, names.isEmpty() ? value : resolver.scopes.result(holder, destination));
    }
  }

  /** Whether this is {@code x = x}, which loses nothing. */
  private static boolean isCopy(Node.Assign assign) {
    return assign.target() instanceof Pattern.Variable target && isName(assign.value(), target);
  }

  private static boolean isName(Node node, Pattern.Variable target) {
    return node instanceof Node.Name name && name.name().equals(target.name());
  }

  /** Assigns one name, and gives the new value if that counts as an update. */
  private Expr assignName(Pattern.Variable target, Node.Assign assign) {
    LexicalContext holder = resolver.scopes.holder(target);
    Node value = assign.value();
    String name = target.name();
    if (value instanceof Node.Template
        || value instanceof Node.ListLiteral
        || (value instanceof Node.Constant written && written.value() instanceof String)) {
      holder.plan.learn(Fact.SEQUENCE, name);
    }
    Expr result = constant(null);
    if (value instanceof Node.Function || value instanceof Node.OpenBlock) {
      result = resolver.blocks.closure(value, name, assign.doc());
    } else if (!addsInPlace(target, value, holder)) {
      result = resolver.value(value);
    } else {
      return result;
    }
    if (holder.kind == Kind.BOUND) {
      result = resolver.builder.hold(result);
    }
    resolver.scopes.assign(holder, target, result);
    if (holder.kind == Kind.TOP && assign.doc() != null) {
      resolver.builder.run(apply(null, Primitive.DOCUMENT, constant(name), constant(assign.doc())));
    }
    return result;
  }

  /** Resolves {@code text = text + more} as {@code +=} where the two are the same. */
  private boolean addsInPlace(Pattern.Variable target, Node value, LexicalContext holder) {
    if (!(value instanceof Node.Binary sum)
        || sum.operator() != Operator.ADD
        || !isName(sum.left(), target)
        || target.quoted()
        || holder.kind == Kind.BOUND) {
      return false;
    }
    NameResolver.Search search = resolver.names.search(target.name(), sum.left().span(), false);
    if (search.nearest() != holder) {
      return false;
    }
    holder.plan.learn(Fact.REASSIGNED, target.name());
    return add(search, target.name(), sum.span(), sum.right()) != null;
  }

  /** Adds to a name that one binding holds, and gives that binding; null if it is not so held. */
  private @Nullable Expr add(NameResolver.Search search, String name, Span span, Node more) {
    LexicalContext nearest = search.nearest();
    if (nearest != null && nearest.builder.flow.loops.size() > nearest.loopDepth) {
      nearest.plan.learn(Fact.GROWS, name);
    }
    Expr binding = search.binding();
    if (binding != null) {
      CodeBuilder.Operands operands = resolver.builder.operands().add(binding).add(search.addend());
      operands.add(resolver.value(more));
      resolver.builder.run(new Expr(Expr.Form.ADD_TO, span, operands.finish()));
    }
    return binding;
  }

  /** Assigns a pattern, and gives its value for when it assigns no name in the scope. */
  private Expr assignPattern(Node.Assign assign, List<Place> places) {
    Expr result = constant(null);
    int next = 0;
    for (PatternResolver.Match match :
        resolver.patterns.matchWritten(assign.target(), assign.value())) {
      if (match.leaf() instanceof Pattern.Variable name) {
        resolver.scopes.assign(resolver.scopes.holder(name), name, match.value());
        result = match.value();
      } else {
        result = places.get(next).target;
        store(places.get(next++), match.value());
      }
    }
    return result;
  }

  /** Evaluates the receiver and the index of a place. */
  Place place(Node written) {
    CodeBuilder builder = resolver.builder;
    resolver.chains.noteSpelling(written);
    if (written instanceof Node.Index index) {
      Expr target = builder.hold(resolver.value(index.target()));
      return new Place(written, target, builder.hold(resolver.value(index.index())));
    }
    Node target = ((Node.Member) written).target();
    return new Place(written, builder.hold(resolver.value(target)), constant(null));
  }

  void store(Place place, Expr value) {
    store(place, value, false);
  }

  private void store(Place place, Expr value, boolean isSum) {
    if (place.written instanceof Node.Member member) {
      WriteSite site = WriteSite.assignment(member.name(), false);
      resolver.builder.run(
          new Expr.Put(member.nameSpan(), isSum ? site.forSum() : site, place.target, value));
    } else {
      resolver.builder.run(
          apply(place.written.span(), Primitive.SET_INDEX, place.target, place.index, value));
    }
  }

  void update(Node.Update update, Destination destination) {
    Expr value =
        update.target() instanceof Node.Name name
            ? updateName(update, name)
            : updatePlace(update, destination);
    if (!destination.discards()) {
      destination.give(resolver.builder, value);
    }
  }

  private Expr updateName(Node.Update update, Node.Name name) {
    Operator operator = update.operator();
    NameResolver.Search search = resolver.names.search(name.name(), name.span(), true);
    if (operator == null) {
      return search.write(resolver.value(update.value()));
    }
    boolean adds = operator == Operator.ADD;
    Expr binding = adds ? add(search, name.name(), update.span(), update.value()) : null;
    if (binding != null) {
      return new Expr(Expr.Form.LOAD, null, binding);
    }
    boolean grows = adds && search.expectSum();
    Expr value = search.write(combined(update, operator, search.read()));
    return grows ? Exprs.finished(value) : value;
  }

  private Expr updatePlace(Node.Update update, Destination destination) {
    CodeBuilder builder = resolver.builder;
    Operator operator = update.operator();
    Place place = place(update.target());
    boolean grows = operator == Operator.ADD && place.written instanceof Node.Member;
    Expr old =
        place.written instanceof Node.Member member
            ? resolver.chains.member(member, place.target, grows)
            : apply(place.written.span(), Primitive.INDEX, place.target, place.index);
    if (operator == null) {
      builder.run(old);
    }
    Expr value =
        operator == null ? resolver.value(update.value()) : combined(update, operator, old);
    value = destination.discards() ? value : builder.hold(value);
    store(place, value, grows);
    return grows ? Exprs.finished(value) : value;
  }

  private Expr combined(Node.Update update, Operator operator, Expr old) {
    Expr[] sides =
        resolver.builder.operands().add(old).add(resolver.value(update.value())).finish();
    return new Expr.Binary(update.span(), operator, sides[0], sides[1]);
  }
}
