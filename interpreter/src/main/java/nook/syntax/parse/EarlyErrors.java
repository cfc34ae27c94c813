package nook.syntax.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import nook.syntax.Node;
import nook.syntax.Operator;
import nook.syntax.Pattern;
import nook.syntax.Span;
import nook.syntax.SyntaxError;
import nook.syntax.Token;
import nook.syntax.TokenKind;
import org.jspecify.annotations.Nullable;

/** The early errors that depend on what stands around a piece of code. */
final class EarlyErrors {
  /** A stretch of code that changes what is allowed inside it. */
  enum Region {
    /** The body of a function or an open block. */
    BLOCK,
    /** A function's parameters, with their defaults. */
    PARAMETERS,
    /** The body of a literal, an {@code extend}, a {@code with} or a {@code do}. */
    SCOPE,
    LOOP,
    CATCH,
    AWAIT
  }

  private final List<Region> regions = new ArrayList<>();

  /** For each region, the loop or {@code catch} variables that it brings. */
  private final List<Set<String>> variables = new ArrayList<>();

  /** Where each name was last read. What is read at or after a literal's start is read in it. */
  private final Map<String, Span> lastRead = new HashMap<>();

  private int lastSelf = Token.NONE;

  /** The starts of the assignments that only change loop or {@code catch} variables. */
  private final Set<Integer> updates = new HashSet<>();

  private final Map<String, Span> assignedAtTop = new HashMap<>();

  /** For each imported name, the path and the export that it stands for. */
  private final Map<String, String> imported = new HashMap<>();

  private boolean hasDefault;

  void enter(Region region) {
    enter(region, List.of());
  }

  void enter(Region region, List<Pattern.Variable> bound) {
    Set<String> names = new HashSet<>();
    for (Pattern.Variable variable : bound) {
      names.add(variable.name());
    }
    regions.add(region);
    variables.add(names);
  }

  void leave() {
    regions.remove(regions.size() - 1);
    variables.remove(variables.size() - 1);
  }

  Node.Name read(Node.Name name) {
    lastRead.put(name.name(), name.span());
    return name;
  }

  Node read(Node.Self self) {
    lastSelf = self.span().start();
    return self;
  }

  void assigns(Node.Assign assign) {
    if (!assigns(assign.target())) {
      updates.add(assign.span().start());
    }
  }

  /** Notes the names of a target, and tells whether any of them lands in the innermost scope. */
  boolean assigns(Pattern target) {
    int scope = Math.max(innermostCall(), regions.lastIndexOf(Region.SCOPE));
    boolean lands = false;
    for (Pattern.Variable variable : PatternParser.variables(target)) {
      if (!isBoundAfter(scope, variable.name())) {
        lands = true;
        if (scope < 0 && imported.containsKey(variable.name())) {
          throw assignsImport(variable.name(), variable.span());
        } else if (scope < 0) {
          assignedAtTop.putIfAbsent(variable.name(), variable.span());
        }
      }
    }
    return lands;
  }

  private boolean isBoundAfter(int region, String name) {
    for (int i = region + 1; i < variables.size(); i++) {
      if (variables.get(i).contains(name)) {
        return true;
      }
    }
    return false;
  }

  boolean inParameters() {
    return !regions.isEmpty() && regions.get(regions.size() - 1) == Region.PARAMETERS;
  }

  private int innermostCall() {
    return Math.max(regions.lastIndexOf(Region.BLOCK), regions.lastIndexOf(Region.PARAMETERS));
  }

  void imports(Node.Alias name, String path) {
    Span assigned = assignedAtTop.get(name.alias());
    if (assigned != null) {
      throw assignsImport(name.alias(), assigned);
    }
    String meaning = path + "\n" + name.name();
    String earlier = imported.put(name.alias(), meaning);
    if (earlier != null && !earlier.equals(meaning)) {
      throw new SyntaxError(
          name.span(),
          "`" + name.alias() + "` is imported twice, as two different things",
          "Give one of them another name: `import { " + name.alias() + " as other } from …`.");
    }
  }

  private static SyntaxError assignsImport(String name, Span span) {
    return new SyntaxError(
        span,
        "`" + name + "` is imported here, so it cannot also be assigned",
        "Choose another name, or rename the import: `import { " + name + " as other } from …`.");
  }

  void exportsDefault(Span span) {
    if (hasDefault) {
      throw new SyntaxError(
          span,
          "there is already an `export default`",
          "Keep one, and export the other under a name: `export name = …`.");
    }
    hasDefault = true;
  }

  void checkJump(TokenKind kind, Span span) {
    int call = innermostCall();
    int loop = regions.lastIndexOf(Region.LOOP);
    String word = "`" + kind.spelling() + "`";
    if (kind == TokenKind.RETURN) {
      if (call < 0 || regions.get(call) != Region.BLOCK) {
        throw new SyntaxError(
            span,
            "`return` can only be used inside a function or a block",
            "Leave `return` out: the last statement gives the value. Use `print(…)` to show one.");
      }
    } else if (loop < 0) {
      throw new SyntaxError(
          span,
          word + " can only be used inside a `for` or `while` loop",
          "To leave a function or a block early, use `return`. A `when` ends by itself.");
    } else if (loop < call) {
      throw new SyntaxError(
          span,
          word + " cannot reach a loop outside the block or function that it stands in",
          "Use `return` to leave the block, and let the loop decide from the value that it gives.");
    }
  }

  void checkDefer(Span span) {
    if (!regions.contains(Region.AWAIT)) {
      throw new SyntaxError(
          span,
          "`defer` can only be used inside an `await`",
          "Put the call in one: `await { after(1, defer()) }`.");
    }
  }

  static void checkParameters(List<Pattern.Variable> parameters) {
    Set<String> seen = new HashSet<>();
    for (Pattern.Variable parameter : parameters) {
      if (!seen.add(parameter.name())) {
        throw new SyntaxError(
            parameter.span(),
            "the parameter `" + parameter.name() + "` is named twice",
            "Give each parameter a name of its own, or write `_` for one that is not needed.");
      }
    }
  }

  /** Refuses a literal that assigns a name twice and never reads it, bare or through self. */
  void checkLiteral(Node.Body body) {
    int start = body.span().start();
    if (lastSelf > start) {
      return;
    }
    Set<String> seen = new HashSet<>();
    for (Node statement : body.statements()) {
      if (statement instanceof Node.Assign assign) {
        for (Pattern.Variable variable : PatternParser.variables(assign.target())) {
          Span read = seen.add(variable.name()) ? variable.span() : lastRead.get(variable.name());
          if (read == null || read.start() < start) {
            throw new SyntaxError(
                variable.span(),
                "`" + variable.name() + "` is assigned twice here, so its first value is lost",
                "Remove one of the two, or give one another name.");
          }
        }
      }
    }
  }

  /** Refuses a statement that does nothing but give a value, where that value is dropped. */
  static void checkUseful(Node statement) {
    Node node = statement instanceof Node.Negate negated ? negated.operand() : statement;
    boolean useless =
        node instanceof Node.Name
            || node instanceof Node.This
            || node instanceof Node.Self
            || node instanceof Node.Constant
            || node instanceof Node.Member
            || (node instanceof Node.Binary binary
                && (binary.operator().compares()
                    || binary.operator() == Operator.ADD
                    || binary.operator() == Operator.SUBTRACT));
    if (useless) {
      throw ParseErrors.useless(statement);
    }
  }

  /** Refuses the body of a collecting loop if a round could give the scope around the loop. */
  void checkCollected(Node.@Nullable Body body) {
    if (body == null || body.statements().isEmpty()) {
      return;
    }
    Node last = body.statements().get(body.statements().size() - 1);
    if (last instanceof Node.For loop) {
      checkCollected(loop.body());
    } else if (last instanceof Node.If chain) {
      for (Node.Branch branch : chain.branches()) {
        checkCollected(branch.body());
      }
      checkCollected(chain.otherwise());
    } else if (last instanceof Node.Assign assign
        && !(assign.target() instanceof Pattern.Place)
        && !updates.contains(assign.span().start())) {
      throw new SyntaxError(
          assign.span(),
          "this `for` collects a value from each round, but its body ends in an assignment",
          "End the body with the value to collect. For a scope in each round, add braces:"
              + " `for x in xs { { a = x } }`.");
    }
  }
}
