package nook.resolve;

import static nook.resolve.Exprs.apply;
import static nook.resolve.Exprs.choose;
import static nook.resolve.Exprs.constant;
import static nook.resolve.Exprs.isAbsent;
import static nook.resolve.Exprs.orElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import nook.ir.Capture;
import nook.ir.Expr;
import nook.ir.Primitive;
import nook.ir.Step;
import nook.ir.UnresolvedName;
import nook.resolve.LexicalContext.Kind;
import nook.resolve.LexicalContext.Slot;
import nook.resolve.ScopePlan.Fact;
import nook.runtime.scope.ReadSite;
import nook.runtime.scope.WriteSite;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.syntax.Node;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Finds a bare name: the places that may have it, from the inside out. */
final class NameResolver {
  /**
   * A place that may have the name.
   *
   * @param slot where it is, if that is known before the code runs
   * @param outside whether it is beyond a call or a {@code do} that is assigning the same name
   */
  private record Link(
      LexicalContext context, @Nullable Slot slot, boolean definite, boolean outside) {}

  private record Missing(String name, List<ScopePlan> plans, boolean wasLoopVariable)
      implements UnresolvedName {
    @Override
    public List<String> written() {
      List<String> names = new ArrayList<>();
      for (ScopePlan plan : plans) {
        names.addAll(plan.all(Fact.BINDS));
      }
      return names;
    }
  }

  private final Resolver resolver;
  private final IdentityHashMap<Node, LibraryRead.Use> uses = new IdentityHashMap<>();

  /** These hide the library, so reading one need not be watched, which takes time. */
  final Set<String> assignedAtTop = new HashSet<>();

  NameResolver(Resolver resolver) {
    this.resolver = resolver;
  }

  /** Notes how a node is used, if it is a bare name, before it is read. */
  void note(Node node, LibraryRead.Use use) {
    if (node instanceof Node.Name) {
      uses.put(node, use);
    }
  }

  /** The value of a bare name. */
  Expr read(Node.Name name) {
    Search search = new Search(name.name(), name.span(), false);
    LibraryRead.Use use = uses.remove(name);
    boolean suspect = use == null ? search.asksSubject() : use == LibraryRead.Use.DATA;
    if (suspect
        && !assignedAtTop.contains(name.name())
        && !resolver.root.holds(name.name(), true)
        && resolver.root.library(name.name()) instanceof Block) {
      search.watched =
          new LibraryRead(
              resolver.root.machine(), name, use == null ? LibraryRead.Use.EITHER : use);
    }
    return search.read();
  }

  /** Looks for a name from here, to read it or to update it. */
  Search search(String name, Span span, boolean update) {
    return new Search(name, span, update);
  }

  /** The places in which one use of a name looks. */
  final class Search {
    private final String name;
    private final Span span;
    private final boolean update;
    private final List<Link> links = new ArrayList<>();

    /** What to tell if the search ends at the library. */
    private @Nullable LibraryRead watched;

    /** The link whose scope may keep the sum of {@code +=} as a growing string. */
    private @Nullable Link summed;

    private Search(String name, Span span, boolean update) {
      this.name = name;
      this.span = span;
      this.update = update;
      boolean outside = false;
      for (LexicalContext context = resolver.context; context != null; context = context.outer) {
        Link link = link(context, outside);
        if (link != null) {
          links.add(link);
          if (link.definite) {
            break;
          }
        }
        outside |=
            !update && context.builder == resolver.builder && context.assigning.contains(name);
      }
      noteUse();
      noteFree();
    }

    private void noteFree() {
      int next = 0;
      for (CodeBuilder user = resolver.builder; user.outer != null; user = user.outer) {
        for (; next < links.size() && links.get(next).context.builder == user; next++) {
          if (links.get(next).definite) {
            return;
          }
        }
        if (!user.free.containsKey(name)) {
          List<LexicalContext> around = new ArrayList<>();
          for (Link link : links.subList(next, links.size())) {
            around.add(link.context);
          }
          user.free.put(name, around);
        }
      }
    }

    private @Nullable Link link(LexicalContext context, boolean outside) {
      if (!context.isWritten()) {
        boolean closed =
            context.kind == Kind.SUBJECT
                && (context.scope == null || context.plan.knows(Fact.SPELT, name));
        return closed ? null : new Link(context, null, false, outside);
      }
      boolean tooEarly =
          context.scope == null && !context.hasTouched(name) && !context.repeats(resolver.builder);
      if (tooEarly || !context.plan.knows(Fact.BINDS, name)) {
        return null;
      }
      if (update) {
        context.plan.learn(Fact.REASSIGNED, name);
      }
      if (context.scope != null) {
        return new Link(context, null, false, outside);
      }
      Slot slot = context.slot(name);
      if (!slot.definite) {
        context.plan.learn(Fact.CHECKED, name);
      }
      return new Link(context, slot, slot.definite, outside);
    }

    private void noteUse() {
      LexicalContext owner = null;
      for (int i = 0; i < links.size() && owner == null; i++) {
        owner = links.get(i).context.isWritten() ? links.get(i).context : null;
      }
      for (CodeBuilder user = resolver.builder; user != null; user = user.outer) {
        if (owner == null) {
          user.uses.note(name, NameUses.Role.FREE, null, update);
        } else if (user == owner.builder) {
          return;
        } else {
          user.uses.note(name, NameUses.Role.CAPTURED, owner.plan, update);
        }
      }
    }

    private boolean asksSubject() {
      for (Link link : links) {
        if (link.context.kind == Kind.SUBJECT) {
          return true;
        }
      }
      return false;
    }

    private Expr fromLibrary(Object value) {
      return watched == null
          ? constant(value)
          : apply(span, Primitive.OBSERVE, constant(watched), constant(value));
    }

    /** The name's value. */
    Expr read() {
      return from(0, Expr.Form.LOAD);
    }

    /** The one binding that holds the name, if nothing else can. */
    @Nullable Expr binding() {
      Link link = links.size() == 1 ? links.get(0) : null;
      if (link == null || link.outside) {
        return null;
      }
      if (link.slot != null && link.definite && link.slot.boxed) {
        return resolver.scopes.reach(link.context, link.slot);
      }
      return link.context.kind == Kind.TOP ? rootBinding() : null;
    }

    /** The value in {@link #binding}, as the left side of an addition to it. */
    Expr addend() {
      return from(0, Expr.Form.LOAD_ADDEND);
    }

    /**
     * Notes that the update is {@code +=}, and says whether its sum may then be a growing string.
     */
    boolean expectSum() {
      Link first = links.isEmpty() ? null : links.get(0);
      if (first != null && first.slot == null && first.context.kind != Kind.TOP && !hasRival(0)) {
        summed = first;
      }
      return summed != null;
    }

    /** The construct that is the first to be asked. */
    @Nullable LexicalContext nearest() {
      return links.isEmpty() ? null : links.get(0).context;
    }

    private Expr rootBinding() {
      return constant(resolver.root.binding(name));
    }

    private Expr from(int index, Expr.Form load) {
      if (index == links.size()) {
        Object library = update ? Marker.ABSENT : resolver.root.library(name);
        return library == Marker.ABSENT ? unresolved() : fromLibrary(library);
      }
      Link link = links.get(index);
      if (link.context.kind == Kind.TOP) {
        Expr value = new Expr(load, null, rootBinding());
        if (update) {
          return choose(null, inRoot(), value, unresolved());
        }
        value =
            watched == null
                ? orElse(value, unresolved())
                : choose(null, inRoot(), value, fromLibrary(resolver.root.library(name)));
        return link.outside ? choose(null, inRoot(), lost(), value) : value;
      }
      if (link.definite) {
        Expr binding = load == Expr.Form.LOAD ? null : binding();
        return link.outside
            ? lost()
            : binding == null ? probe(link) : new Expr(load, null, binding);
      }
      Expr further = from(index + 1, Expr.Form.LOAD);
      if (link.context.kind != Kind.SUBJECT && link.outside) {
        return choose(null, isAbsent(probe(link)), further, lost());
      }
      return hasRival(index)
          ? choose(null, isAbsent(probe(link)), further, contested(index))
          : orElse(probe(link), further);
    }

    private Expr inRoot() {
      return apply(null, Primitive.PRESENT, rootBinding());
    }

    private Expr lost() {
      return apply(span, Primitive.LOST, constant(name));
    }

    private Expr probe(Link link) {
      if (link.slot != null) {
        return resolver.scopes.read(link.context, link.slot);
      }
      ReadSite site = new ReadSite(name, link.context.rule, resolver.root, link == summed);
      if (watched != null && link.context.kind == Kind.SUBJECT) {
        watched.inSubjects.add(site);
      }
      return new Expr.Probe(span, site, resolver.scopes.scope(link.context));
    }

    private static boolean isVariable(Link link) {
      return link.context.kind == Kind.LOCALS || link.context.kind == Kind.BOUND;
    }

    /** Whether a link is a subject that could capture the name from a call, do or loop. */
    private boolean hasRival(int index) {
      if (links.get(index).context.kind == Kind.SUBJECT) {
        for (Link link : links.subList(index + 1, links.size())) {
          if (isVariable(link)) {
            return true;
          }
        }
      }
      return false;
    }

    /** The subject's value, unless the subject is an argument and takes a variable's place. */
    private Expr contested(int index) {
      Link subject = links.get(index);
      Expr verdict = probe(subject);
      for (int i = links.size() - 1; i > index; i--) {
        Link link = links.get(i);
        if (link.context.kind != Kind.SUBJECT && link.context.kind != Kind.TOP) {
          Expr found = isVariable(link) ? clash(subject, link) : probe(subject);
          verdict = link.definite ? found : choose(null, isAbsent(probe(link)), verdict, found);
        }
      }
      CodeBuilder owner = subject.context.builder;
      Expr argument =
          resolver.builder.reach(
              owner, owner.parameter(0), new Capture(Capture.Role.ARGUMENT, subject.context.at));
      return choose(null, isAbsent(argument), probe(subject), verdict);
    }

    private Expr clash(Link subject, Link rival) {
      Expr scope = constant(null);
      if (rival.slot == null) {
        scope = resolver.scopes.scope(rival.context);
      } else {
        rival.context.plan.learn(Fact.TANGLED); // If these locals escape, they may be the subject.
      }
      return apply(
          span, Primitive.CLASH, resolver.scopes.scope(subject.context), constant(name), scope);
    }

    private Expr unresolved() {
      List<ScopePlan> plans = new ArrayList<>();
      List<Expr> opened = new ArrayList<>();
      for (LexicalContext context = resolver.context; context != null; context = context.outer) {
        if (context.isWritten()) {
          plans.add(context.plan);
        } else if (context.scope != null || context.kind == Kind.TOP) {
          opened.add(resolver.scopes.scope(context));
        }
      }
      return apply(
          span,
          update ? Primitive.NOT_UPDATABLE : Primitive.UNDEFINED,
          constant(new Missing(name, plans, resolver.loops.variables.contains(name))),
          Exprs.list(opened.toArray(new Expr[0])));
    }

    /** Changes the binding that a read would find, and gives an expression for the new value. */
    Expr write(Expr value) {
      Link first = links.isEmpty() ? null : links.get(0);
      if (first != null && first.definite && first.slot != null && !first.slot.boxed) {
        resolver.scopes.write(first.context, first.slot, span, value);
        return probe(first);
      }
      Expr held = resolver.builder.hold(value);
      writeFrom(0, held);
      return held;
    }

    private void writeFrom(int index, Expr value) {
      CodeBuilder builder = resolver.builder;
      if (index == links.size()) {
        builder.run(unresolved());
        return;
      }
      Link link = links.get(index);
      if (link.definite) {
        writeIn(index, value);
        return;
      }
      builder.open();
      writeIn(index, value);
      Step here = builder.close();
      builder.open();
      writeFrom(index + 1, value);
      Step further = builder.close();
      builder.emit(
          link.context.kind == Kind.TOP
              ? Step.choice(null, inRoot(), here, further)
              : Step.choice(null, isAbsent(probe(link)), further, here));
    }

    private void writeIn(int index, Expr given) {
      Link link = links.get(index);
      Expr value = summed == null || link == summed ? given : Exprs.finished(given);
      LexicalContext context = link.context;
      if (link.slot != null) {
        resolver.scopes.write(context, link.slot, span, value);
      } else if (context.kind == Kind.TOP) {
        resolver.scopes.store(span, rootBinding(), value);
      } else {
        if (hasRival(index)) {
          resolver.builder.run(contested(index));
        }
        WriteSite site = WriteSite.update(name, context.rule);
        resolver.builder.run(
            new Expr.Put(
                span,
                link == summed ? site.forSum() : site,
                resolver.scopes.scope(context),
                value));
      }
    }
  }
}
