package nook.resolve;

import static nook.resolve.Exprs.apply;
import static nook.resolve.Exprs.constant;

import java.util.ArrayList;
import java.util.List;
import nook.ir.Expr;
import nook.ir.Primitive;
import nook.syntax.Node;
import nook.syntax.Pattern;
import nook.syntax.Span;
import nook.syntax.SyntaxError;
import org.jspecify.annotations.Nullable;

/** Resolves {@code import} and {@code export}. */
final class ModuleResolver {
  private final Resolver resolver;
  private final CodeBuilder builder;
  private final Span span;

  private ModuleResolver(Resolver resolver, Span span) {
    this.resolver = resolver;
    this.span = span;
    builder = resolver.builder;
  }

  /** Resolves a node if it is one of these, and says whether it was. */
  static boolean resolve(Resolver resolver, Node node, Destination destination) {
    ModuleResolver modules = new ModuleResolver(resolver, node.span());
    if (node instanceof Node.Import written) {
      modules.importNames(written, destination);
    } else if (node instanceof Node.ExportAssign export) {
      modules.exportAssigned(export.assign(), destination);
    } else if (node instanceof Node.ExportDefault export) {
      modules.export(Primitive.EXPORT_VALUE, constant("default"), resolver.value(export.value()));
      destination.give(resolver.builder, constant(null));
    } else if (node instanceof Node.ExportNames export) {
      modules.exportNames(export.names(), export.path());
      destination.give(resolver.builder, constant(null));
    } else if (node instanceof Node.ExportAll export) {
      modules.export(Primitive.EXPORT_ALL, modules.require(export.path()));
      destination.give(resolver.builder, constant(null));
    } else {
      return false;
    }
    return true;
  }

  private Expr require(String path) {
    return builder.hold(builder.effect(apply(span, Primitive.REQUIRE, constant(path))));
  }

  private Expr imported(Expr module, Node.Alias alias, String path) {
    return apply(alias.span(), Primitive.IMPORTED, module, constant(alias.name()), constant(path));
  }

  /** If one name is missing from the module, none is assigned. */
  private void importNames(Node.Import written, Destination destination) {
    Expr module = require(written.path());
    List<PatternResolver.Match> matches = new ArrayList<>();
    for (Node.Alias alias : written.names()) {
      matches.add(match(alias, builder.hold(imported(module, alias, written.path()))));
    }
    Node.Alias whole = written.whole();
    if (whole != null) {
      matches.add(match(whole, module));
    }
    LexicalContext holder = resolver.scopes.holder(null);
    for (PatternResolver.Match match : matches) {
      resolver.patterns.bind(holder, match);
    }
    destination.give(
        builder, matches.isEmpty() ? constant(null) : resolver.scopes.result(holder, destination));
  }

  private static PatternResolver.Match match(Node.Alias alias, Expr value) {
    return new PatternResolver.Match(
        new Pattern.Variable(alias.span(), alias.alias(), false), value);
  }

  private void exportAssigned(Node.Assign assign, Destination destination) {
    resolver.statements.statement(assign, Destination.DISCARD);
    for (Pattern leaf : PatternResolver.leaves(assign.target())) {
      if (leaf instanceof Pattern.Variable name) {
        export(Primitive.EXPORT_NAME, constant(name.name()), constant(name.name()));
      }
    }
    destination.give(builder, resolver.scopes.result(resolver.context, destination));
  }

  private void exportNames(List<Node.Alias> names, @Nullable String path) {
    export(Primitive.EXPORT_NAME, constant(null), constant(""));
    Expr module = path == null ? constant(null) : require(path);
    for (Node.Alias alias : names) {
      if (path == null) {
        export(Primitive.EXPORT_NAME, constant(alias.alias()), constant(alias.name()));
      } else {
        export(Primitive.EXPORT_VALUE, constant(alias.alias()), imported(module, alias, path));
      }
    }
  }

  private void export(Primitive how, Expr... operands) {
    if (resolver.context.kind != LexicalContext.Kind.TOP) {
      throw new SyntaxError(
          span, "`export` works only at the top of a file or cell", "Leave out `export` here.");
    }
    builder.run(apply(span, how, operands));
  }
}
