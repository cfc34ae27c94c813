package nook.compile;

import static nook.compile.Emitter.OBJECT;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.SWAP;

import java.util.ArrayList;
import java.util.List;
import nook.compile.StackMapFrames.Join;
import nook.compile.analysis.Speculation;
import nook.compile.analysis.StackForm;
import nook.ir.Expr;
import nook.ir.ValueKind;
import nook.runtime.scope.ReadSite;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.scope.WriteSite;
import org.objectweb.asm.Handle;

/** Compiles reads and writes of a scope's names, with a check for each shape that was seen. */
final class PropertyCompiler {
  static final String SHAPE = "nook/runtime/scope/Shape";

  private static final String SCOPE = StackForm.SCOPE.owner;
  private static final String READ_SITE = "nook/runtime/scope/ReadSite";
  private static final String WRITE_SITE = "nook/runtime/scope/WriteSite";
  private static final Handle LINK =
      new Handle(
          H_INVOKESTATIC,
          "nook/compile/InlineCache",
          "link",
          "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;"
              + "Ljava/lang/invoke/MethodType;II)Ljava/lang/invoke/CallSite;",
          false);

  private final ExpressionCompiler values;
  private final Emitter out;
  private final Speculation speculation;

  PropertyCompiler(ExpressionCompiler values) {
    this.values = values;
    out = values.out;
    speculation = out.speculation;
  }

  void read(Expr.Probe probe) {
    ReadSite site = probe.site;
    Expr target = probe.operands[0];
    List<ReadSite.Route> routes = site.routes();
    if (site.rule == ReadSite.Rule.SUBJECT && (speculation.kinds(target) & ValueKind.SCOPE) == 0) {
      if (!(target instanceof Expr.Local) || speculation.natural(target) == StackForm.OBJECT) {
        values.push(target, StackForm.OBJECT);
        out.method.visitTypeInsn(INSTANCEOF, SCOPE);
        out.jump(IFNE, out.miss);
      }
      out.constant(site.miss());
      return;
    }
    if (!isRegular(target, routes, site.isIrregular())) {
      values.push(target, StackForm.OBJECT);
      out.constant(site, READ_SITE);
      out.op(SWAP);
      out.mark(probe.span);
      out.invoke(READ_SITE, "read", "(" + OBJECT + ")" + OBJECT);
      return;
    }
    int scope = values.hold(target, StackForm.SCOPE).index;
    Join done = out.join();
    Join other = speculation.isOptimistic() ? out.miss : out.join();
    follow(site, routes, 0, scope, done, other);
    if (other != out.miss) {
      out.place(other);
      out.load(StackForm.SCOPE, scope);
      out.mark(probe.span);
      String type = "(" + StackForm.SCOPE.descriptor + ")" + OBJECT;
      int constant = out.assembler.constant(site, READ_SITE).index();
      out.method.visitInvokeDynamicInsn("read", type, LINK, constant, routes.size());
    }
    out.place(done, StackForm.OBJECT);
  }

  private boolean isRegular(Expr target, List<?> ways, boolean irregular) {
    return speculation.active()
        && speculation.fits(target, StackForm.SCOPE)
        && !ways.isEmpty()
        && !irregular;
  }

  /** Goes on from the scope that some routes have reached after so many parents. */
  private void follow(
      ReadSite site, List<ReadSite.Route> routes, int level, int scope, Join done, Join other) {
    List<ReadSite.Route> left = routes;
    while (!left.isEmpty()) {
      Shape shape = left.get(0).shapes[level];
      List<ReadSite.Route> further = new ArrayList<>();
      List<ReadSite.Route> unlike = new ArrayList<>();
      ReadSite.Route ending = null;
      for (ReadSite.Route route : left) {
        if (route.shapes[level] != shape) {
          unlike.add(route);
        } else if (route.shapes.length > level + 1) {
          further.add(route);
        } else {
          ending = route;
        }
      }
      left = unlike;
      Join next = out.join();
      checkShape(scope, shape, left.isEmpty() ? other : next);
      if (ending != null) {
        Join up = further.isEmpty() ? other : out.join();
        end(site, ending, scope, up);
        out.jump(GOTO, done);
        if (!further.isEmpty()) {
          out.place(up);
        }
      }
      if (!further.isEmpty()) {
        follow(site, further, level + 1, parent(scope, shape, other), done, other);
      }
      out.place(next);
    }
  }

  private int parent(int scope, Shape shape, Join none) {
    out.load(StackForm.SCOPE, scope);
    out.field(SCOPE, "parent", StackForm.SCOPE.descriptor);
    int parent = out.scratch(StackForm.SCOPE);
    if (!shape.isHeir()) {
      out.load(StackForm.SCOPE, parent);
      out.jump(IFNULL, none);
    }
    return parent;
  }

  /** Pushes what a route's last scope has, unless the search would go on from there. */
  private void end(ReadSite site, ReadSite.Route route, int scope, Join goesOn) {
    if (route.index >= 0) {
      out.load(StackForm.SCOPE, scope);
      if (route.shapes[route.shapes.length - 1].isGrowing() && !site.isAddend) {
        out.integer(route.index);
        out.invoke(SCOPE, "at", "(I)" + OBJECT);
      } else {
        InlineFields.SCOPE.read(out, route.index);
      }
      return;
    }
    if (site.rule.skipsRoots()) {
      out.load(StackForm.SCOPE, scope);
      out.invokeStatic(Emitter.FAST, "inheritsNothing", "(" + StackForm.SCOPE.descriptor + ")Z");
      out.jump(IFEQ, goesOn);
    }
    out.constant(site.miss());
  }

  private void checkShape(int scope, Shape shape, Join otherwise) {
    Shape known = out.method.shapeOf(scope);
    if (known == null) {
      out.load(StackForm.SCOPE, scope);
      out.field(SCOPE, "shape", "L" + SHAPE + ";");
      out.constant(shape, SHAPE);
      out.jump(IF_ACMPNE, otherwise);
      out.method.learnShape(scope, shape);
    } else if (known != shape) {
      out.jump(GOTO, otherwise);
    }
  }

  void write(Expr.Put put) {
    WriteSite site = put.site;
    List<WriteSite.Move> moves = site.moves();
    Expr stored = put.operands[1];
    boolean takesText =
        site.takesSum && (speculation.kinds(stored) & (ValueKind.STRING | ValueKind.OTHER)) != 0;
    if (takesText || !isRegular(put.operands[0], moves, site.isIrregular())) {
      CheckedOperands operands =
          new CheckedOperands(values).addAll(put.operands, 0, StackForm.OBJECT);
      out.constant(site, WRITE_SITE);
      operands.push(0);
      operands.push(1);
      out.mark(put.span);
      out.invoke(WRITE_SITE, "write", "(" + OBJECT + OBJECT + ")V");
      out.method.forgetShapes();
      return;
    }
    int scope = values.hold(put.operands[0], StackForm.SCOPE).index;
    CheckedOperands value = new CheckedOperands(values).addAll(put.operands, 1, StackForm.OBJECT);
    if (site.takesSum && !speculation.natural(stored).isUnboxed()) {
      value.push(0);
      out.method.visitTypeInsn(INSTANCEOF, "nook/runtime/text/GrowingText");
      out.jump(IFNE, out.miss);
    }
    Join done = out.join();
    for (int i = 0; i < moves.size(); i++) {
      Join next = out.join();
      checkShape(scope, moves.get(i).from(), i == moves.size() - 1 ? out.miss : next);
      move(moves.get(i), scope, value);
      out.jump(GOTO, done);
      out.place(next);
    }
    out.place(done);
  }

  private void move(WriteSite.Move move, int scope, CheckedOperands value) {
    boolean grows = move.to() != move.from();
    if (grows && move.index() >= Scope.FIELDS) {
      out.load(StackForm.SCOPE, scope);
      out.integer(move.index());
      out.invoke(SCOPE, "makeRoomFor", "(I)V");
    }
    InlineFields.SCOPE.write(out, scope, move.index(), value, 0);
    if (grows) {
      out.load(StackForm.SCOPE, scope);
      out.constant(move.to(), SHAPE);
      out.method.visitFieldInsn(PUTFIELD, SCOPE, "shape", "L" + SHAPE + ";");
      out.method.forgetShape(move.from());
      out.method.learnShape(scope, move.to());
    }
  }
}
