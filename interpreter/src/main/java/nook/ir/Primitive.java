package nook.ir;

import static nook.runtime.value.Marker.ABSENT;

import java.util.ArrayList;
import java.util.List;
import nook.runtime.AssertedCondition;
import nook.runtime.EventLoop;
import nook.runtime.collection.NookList;
import nook.runtime.collection.Unpacking;
import nook.runtime.error.Interrupt;
import nook.runtime.error.NameErrors;
import nook.runtime.error.NookError;
import nook.runtime.error.Spelling;
import nook.runtime.error.Unwind;
import nook.runtime.scope.Binding;
import nook.runtime.scope.ReadSite;
import nook.runtime.scope.Root;
import nook.runtime.scope.RootBinding;
import nook.runtime.scope.Scope;
import nook.runtime.text.GrowingText;
import nook.runtime.text.Repr;
import nook.runtime.text.TextBuffer;
import nook.runtime.value.Access;
import nook.runtime.value.Block;
import nook.runtime.value.Calls;
import nook.runtime.value.NamedArguments;
import nook.runtime.value.Operators;
import nook.syntax.Operator;
import nook.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The operations that mean the same Java call in both engines. Each lists its operands. */
public enum Primitive {
  /** (number). */
  NEGATE,
  /** (target, index). */
  INDEX,
  /** (target, index, value): an effect. */
  SET_INDEX,
  /** (target, from, to or absent, inclusive). */
  SLICE,
  /** (from, to, inclusive). */
  RANGE,
  /** (end of a range): the same, checked. */
  BOUND,
  /** (source of a loop): a list of its items or names. */
  ITEMS,
  /** (source of a loop): a list of its items or values. */
  VALUES,
  /** (source of a loop): a scope's names, or else null. */
  KEYS,
  /** (list). */
  SIZE,
  /** (list, item): an effect. */
  PUSH,
  /** (list, list to add): an effect. */
  SPREAD,
  /** (arguments, list or scope to add): an effect. */
  SPREAD_ARGUMENTS,
  /** (action, value): the value, after an action that does no harm if it is repeated. */
  OBSERVE,
  /** (list of parts): a string with insertions. */
  TEXT,
  /** (sum of {@code +=}): the value that it stands for, if it is a growing string. */
  FINISHED,
  /** (value): a new binding. */
  BINDING,
  /** (root binding): whether the root has the name. */
  PRESENT,
  /** (value, who needs a scope): the same, checked. */
  SCOPE,
  /** (value): the same if it is a scope, or else absent. */
  RECEIVER,
  /** (list, unpacking): an item for each place. */
  UNPACK,
  /** (unresolved name, list of opened values): throws. */
  UNDEFINED,
  /** (unresolved name, list of opened values): throws. */
  NOT_UPDATABLE,
  /** (name): throws. */
  LOST,
  /** (scope, name): throws. */
  NO_FIELD,
  /** (subject, name, scope of the rival or null): the subject's value if both are one binding. */
  CLASH,
  /** (callee, receiver, list of arguments, names): an effect, for a call with a spread. */
  CALL,
  /** (callee, receiver, list of arguments, literal): an effect. */
  CALL_WITH,
  /** (span or null, operator or null, left, right): an effect. */
  CLAIM,
  /** (value): throws. */
  THROW,
  /** (unwind): the scope that {@code catch} gets; an interrupt is thrown on. */
  CAUGHT,
  /** (unwind or null): takes an interrupt, so that {@code finally} can run. */
  PAUSE,
  /** (unwind or null, whether only an interrupt): throws it on. */
  RETHROW,
  /** (name, comment): an effect. */
  DOCUMENT,
  /** No operands: an effect that gives a wait. */
  BEGIN_WAIT,
  /** (wait, block that assigns): an effect that gives a callback. */
  DEFER,
  /** (wait): an effect. */
  FINISH_WAIT,
  /** (wait): an effect. */
  ABANDON_WAIT,
  /** (path): an effect that gives a module's exports. */
  REQUIRE,
  /** (exports, name, path). */
  IMPORTED,
  /** (exported name or null, local name): an effect. */
  EXPORT_NAME,
  /** (exported name, value): an effect. */
  EXPORT_VALUE,
  /** (exports): an effect. */
  EXPORT_ALL;

  /** Does this for code that is written in {@code root}. */
  @SuppressWarnings("NullAway") // The resolver gives each the operands that it lists.
  public @Nullable Object apply(
      Root root, @Nullable Object a, @Nullable Object b, @Nullable Object c, @Nullable Object d) {
    return switch (this) {
      case NEGATE -> Operators.negate(a);
      case INDEX -> Access.index(a, b);
      case SLICE -> Access.slice(a, b, c, (Boolean) d);
      case RANGE -> Access.range(Access.bound(a), Access.bound(b), (Boolean) c);
      case BOUND -> Access.bound(a);
      case ITEMS -> Access.walk(a);
      case VALUES -> Access.walkValues(a);
      case KEYS -> Access.keys(a);
      case SIZE -> ((NookList) a).size();
      case TEXT -> text(root.machine().text.start(), (NookList) a);
      case FINISHED -> GrowingText.finished(a);
      case BINDING -> new Binding(a);
      case PRESENT -> ((RootBinding) a).isPresent();
      case SCOPE -> Access.scope(a, (String) b);
      case RECEIVER -> a instanceof Scope ? a : ABSENT;
      case UNPACK -> ((Unpacking) b).deal(a);
      case UNDEFINED, NOT_UPDATABLE -> throw unresolved((UnresolvedName) a, (NookList) b, root);
      case LOST -> throw NameErrors.lost((String) a);
      case NO_FIELD -> throw NameErrors.inScope((Scope) a, (String) b, false, null);
      case CLASH -> clash((Scope) a, (String) b, c);
      case CALL -> NamedArguments.call(a, b, (NookList) c, (String[]) d);
      case CALL_WITH -> Calls.callWith(a, b, (NookList) c, (Scope) d);
      case OBSERVE -> {
        ((Runnable) a).run();
        yield b;
      }
      case THROW -> throw NookError.thrown(a);
      case CAUGHT -> caught((Unwind) a);
      case BEGIN_WAIT -> EventLoop.of(root.machine()).begin();
      case DEFER -> EventLoop.of(root.machine()).defer((EventLoop.Wait) a, (Block) b);
      case REQUIRE -> root.machine().services().require((String) a, root);
      case IMPORTED -> imported((Scope) a, (String) b, (String) c);
      default -> {
        perform(root, a, b, c, d);
        yield null;
      }
    };
  }

  @SuppressWarnings("NullAway") // As for apply.
  private void perform(
      Root root, @Nullable Object a, @Nullable Object b, @Nullable Object c, @Nullable Object d) {
    switch (this) {
      case SET_INDEX -> Access.setIndex(a, b, c);
      case PUSH -> ((NookList) a).add(b);
      case SPREAD -> Access.spread((NookList) a, b);
      case SPREAD_ARGUMENTS -> NamedArguments.spread((NookList) a, b);
      case CLAIM ->
          root.machine()
              .claim(a == null ? null : new AssertedCondition((Span) a, (Operator) b, c, d));
      case PAUSE -> {
        if (a instanceof Interrupt) {
          root.machine().takeInterrupt();
        }
      }
      case RETHROW -> {
        if (a instanceof Unwind unwind && (a instanceof Interrupt || !(Boolean) b)) {
          throw unwind;
        }
      }
      case DOCUMENT -> root.document((String) a, (String) b);
      case FINISH_WAIT -> EventLoop.of(root.machine()).finish((EventLoop.Wait) a);
      case ABANDON_WAIT -> EventLoop.of(root.machine()).abandon((EventLoop.Wait) a);
      case EXPORT_NAME -> root.exports().name((String) a, (String) b);
      case EXPORT_VALUE -> root.exports().value((String) a, b);
      case EXPORT_ALL -> root.exports().all((Scope) a);
      default -> throw new IllegalStateException(name());
    }
  }

  private static String text(TextBuffer text, NookList parts) {
    for (int i = 0; i < parts.used; i++) {
      text.add(parts.held(i));
    }
    return text.finish();
  }

  private NookError unresolved(UnresolvedName unresolved, NookList opened, Root root) {
    List<Scope> scopes = new ArrayList<>();
    for (Object value : opened.toArray()) {
      if (value instanceof Scope scope) {
        scopes.add(scope);
      }
    }
    NookError error =
        this == UNDEFINED
            ? NameErrors.bare(unresolved.name(), unresolved.written(), scopes, root)
            : NameErrors.update(unresolved.name(), unresolved.written(), scopes, root);
    return unresolved.wasLoopVariable()
        ? error.hint("A loop's variable is gone after the loop. Keep its value in another name.")
        : error;
  }

  private static @Nullable Object clash(Scope subject, String name, @Nullable Object rival) {
    if (rival == null || ReadSite.Rule.SUBJECT.holder(subject, name) != rival) {
      throw NameErrors.ambiguous(name);
    }
    return subject.lookUp(name);
  }

  private static Scope caught(Unwind unwind) {
    if (unwind instanceof NookError error) {
      return error.toScope();
    }
    throw unwind;
  }

  private static @Nullable Object imported(Scope exports, String name, String path) {
    Object value = exports.get(name);
    if (value != ABSENT) {
      return value;
    }
    String nearest = Spelling.nearest(name, exports.names());
    String hint = "It exports " + Repr.brief(exports.nameList(), 200) + ".";
    if (path.startsWith("maven:") || path.endsWith(".jar")) {
      hint = "Import it with no names. Then take its classes from \"java:\" and their package.";
    } else if (name.equals("default")) {
      hint = "Name what you want in braces, as in `import { a } from …`, or write `import * as m`.";
    } else if (nearest != null) {
      hint = "Did you mean `" + nearest + "`?";
    }
    String what = name.equals("default") ? "has no default export" : "exports no `" + name + "`";
    throw new NookError(NookError.IMPORT, Repr.of(path) + " " + what).hint(hint);
  }
}
