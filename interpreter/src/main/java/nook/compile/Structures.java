package nook.compile;

import static nook.compile.Emitter.OBJECT;
import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.SWAP;

import java.util.List;
import nook.compile.Frames.Join;
import nook.eval.Tiers;
import nook.resolve.tree.Expr;
import nook.resolve.tree.Kind;
import nook.runtime.Lookup;
import nook.runtime.Placement;
import nook.runtime.Shape;
import org.objectweb.asm.Handle;

/** Compiles the making of lists, scopes and closures, and reads and writes of a scope's names. */
final class Structures {
  private static final String SCOPE = Rep.SCOPE.owner;
  private static final String LOOKUP = "nook/runtime/Lookup";
  private static final Handle LINK =
      new Handle(
          H_INVOKESTATIC,
          "nook/compile/ShapeCache",
          "link",
          "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;"
              + "Ljava/lang/invoke/MethodType;II)Ljava/lang/invoke/CallSite;",
          false);
  private static final String SHAPE = "nook/runtime/Shape";

  private final Values values;
  private final Emitter out;
  private final Guesses guesses;
  private final Tiers tiers;

  Structures(Values values, Emitter out, Guesses guesses, Tiers tiers) {
    this.values = values;
    this.out = out;
    this.guesses = guesses;
    this.tiers = tiers;
  }

  void push(Expr expr) {
    if (expr instanceof Expr.Probe probe) {
      read(probe);
    } else if (expr instanceof Expr.Put put) {
      write(put);
      out.op(ACONST_NULL);
    } else {
      make(expr, values.prepare(expr.operands));
    }
  }

  private void make(Expr expr, Values.Prepared operands) {
    String owner =
        switch (expr.form) {
          case RECORD -> SCOPE;
          case CLOSURE -> Invocations.CLOSURE;
          default -> Rep.LIST.owner;
        };
    out.method.visitTypeInsn(NEW, owner);
    out.op(DUP);
    String parameters = "[" + OBJECT;
    if (expr instanceof Expr.NewScope scope) {
      out.constant(scope.shape, SHAPE);
      operands.pushArray(1, scope.room);
      operands.push(0);
      out.cast(SCOPE);
      parameters = "L" + SHAPE + ";" + parameters + Rep.SCOPE.descriptor;
    } else {
      if (expr instanceof Expr.NewClosure closure) {
        tiers.prepare(closure.code);
        out.constant(closure.code, Invocations.CODE);
        parameters = "L" + Invocations.CODE + ";" + parameters;
      }
      operands.pushArray(0, expr.operands.length);
    }
    out.method.visitMethodInsn(INVOKESPECIAL, owner, "<init>", "(" + parameters + ")V", false);
  }

  private void read(Expr.Probe probe) {
    Lookup lookup = probe.lookup;
    Expr target = probe.operands[0];
    List<Lookup.Route> routes = lookup.routes();
    if (lookup.rule == Lookup.Rule.SUBJECT && (guesses.kinds(target) & Kind.SCOPE) == 0) {
      values.push(target, Rep.OBJECT);
      out.method.visitTypeInsn(INSTANCEOF, SCOPE);
      out.jump(IFNE, out.miss);
      out.constant(lookup.miss());
      return;
    }
    if (!guesses.active()
        || !guesses.fits(target, Rep.SCOPE)
        || routes.isEmpty()
        || lookup.isIrregular()) {
      values.push(target, Rep.OBJECT);
      out.constant(lookup, LOOKUP);
      out.op(SWAP);
      out.mark(probe.span);
      out.invoke(LOOKUP, "read", "(" + OBJECT + ")" + OBJECT);
      return;
    }
    values.push(target, Rep.SCOPE);
    int scope = out.scratch(Rep.SCOPE);
    Join done = out.join();
    for (Lookup.Route route : routes) {
      Join next = out.join();
      follow(lookup, route, scope, next);
      out.jump(GOTO, done);
      out.place(next);
    }
    out.load(Rep.SCOPE, scope);
    out.mark(probe.span);
    String type = "(" + Rep.SCOPE.descriptor + ")" + OBJECT;
    out.method.visitInvokeDynamicInsn("read", type, LINK, out.index(lookup, LOOKUP), routes.size());
    out.place(done, Rep.OBJECT);
  }

  /** Pushes what a route leads to from a scope, if the shapes on the way are the route's. */
  private void follow(Lookup lookup, Lookup.Route route, int start, Join otherwise) {
    int scope = start;
    checkShape(scope, route.shapes[0], otherwise);
    for (int i = 1; i < route.shapes.length; i++) {
      out.load(Rep.SCOPE, scope);
      out.field(SCOPE, "parent", Rep.SCOPE.descriptor);
      scope = out.scratch(Rep.SCOPE);
      out.load(Rep.SCOPE, scope);
      out.jump(IFNULL, otherwise);
      checkShape(scope, route.shapes[i], otherwise);
    }
    if (route.index >= 0) {
      valueAt(scope, route.index);
      out.op(AALOAD);
      return;
    }
    if (lookup.rule.skipsRoots()) {
      out.load(Rep.SCOPE, scope);
      out.invokeStatic(Emitter.FAST, "inheritsNothing", "(" + Rep.SCOPE.descriptor + ")Z");
      out.jump(IFEQ, otherwise);
    }
    out.constant(lookup.miss());
  }

  private void checkShape(int scope, Shape shape, Join otherwise) {
    out.load(Rep.SCOPE, scope);
    out.field(SCOPE, "shape", "L" + SHAPE + ";");
    out.constant(shape, SHAPE);
    out.jump(IF_ACMPNE, otherwise);
  }

  private void valueAt(int scope, int index) {
    out.load(Rep.SCOPE, scope);
    out.field(SCOPE, "values", "[" + OBJECT);
    out.integer(index);
  }

  private void write(Expr.Put put) {
    Placement placement = put.placement;
    List<Placement.Move> moves = placement.moves();
    if (!guesses.active()
        || !guesses.fits(put.operands[0], Rep.SCOPE)
        || moves.isEmpty()
        || placement.isIrregular()) {
      Values.Prepared operands = values.prepare(put.operands);
      out.constant(placement, "nook/runtime/Placement");
      operands.push(0);
      operands.push(1);
      out.mark(put.span);
      out.invoke("nook/runtime/Placement", "write", "(" + OBJECT + OBJECT + ")V");
      return;
    }
    values.push(put.operands[0], Rep.SCOPE);
    int scope = out.scratch(Rep.SCOPE);
    Values.Prepared value = values.prepare(new Expr[] {put.operands[1]});
    Join done = out.join();
    for (int i = 0; i < moves.size(); i++) {
      Join next = i == moves.size() - 1 ? out.miss : out.join();
      checkShape(scope, moves.get(i).from(), next);
      move(moves.get(i), scope, value);
      if (next != out.miss) {
        out.jump(GOTO, done);
        out.place(next);
      }
    }
    out.place(done);
  }

  private void move(Placement.Move move, int scope, Values.Prepared value) {
    if (move.to() == move.from()) {
      valueAt(scope, move.index());
      value.push(0);
      out.op(AASTORE);
    } else {
      out.load(Rep.SCOPE, scope);
      out.constant(move.to(), SHAPE);
      out.integer(move.index());
      value.push(0);
      out.invoke(SCOPE, "append", "(L" + SHAPE + ";I" + OBJECT + ")V");
    }
  }
}
