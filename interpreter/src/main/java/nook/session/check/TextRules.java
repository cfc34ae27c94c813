package nook.session.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.runtime.value.Block;
import nook.syntax.Node;
import nook.syntax.Operator;
import nook.syntax.Span;
import nook.syntax.Trees;
import org.jspecify.annotations.Nullable;

/** Text that lacks its quotes, insertions in another language's spelling, and values in SQL. */
final class TextRules {
  private static final String SHOW_TEXT = "print warn input";
  private static final String TAKE_CODE = "eval exec writeText replace match matchAll latex html";
  private static final String SQL_VERBS =
      "select insert update delete with create drop alter merge from call set truncate copy values"
          + " grant explain pragma show describe";

  /** In a class of their own, so that only a string that may match pays for compiling them. */
  private static final class Forms {
    private static final String NAME = "([\\p{L}_][\\p{L}\\d_]*+)";
    static final Pattern INSERTION =
        Pattern.compile(
            "(?<!\\\\)(?:[#$]|(?<=[\\s\"'(\\[=:/-]))\\{ ?(" + NAME + "[^{}\"'\\n]{0,40}?) ?}");
    static final Pattern DOLLAR = Pattern.compile("(?<![\\\\\\w])\\$" + NAME + "(?!\\$)");
    static final Pattern PLACEHOLDER =
        Pattern.compile("(?<!\\d)%-?\\d{0,3}(\\.\\d+)?[sdf](?!\\p{L})|\\{(:\\S+)?}");
    static final Pattern WINDOWS_PATH =
        Pattern.compile(".[C-Z]:\\\\[nrt]\\w+(\\\\\\w|\\.\\w{2,4}.$).*");
  }

  private final Outline outline;
  private final Findings found;

  TextRules(Outline outline, Findings found) {
    this.outline = outline;
    this.found = found;
  }

  void check(Site site) {
    if (site.node instanceof Node.Binary binary) {
      checkDigits(binary);
    } else if (site.node instanceof Node.Call call) {
      checkSql(site, call);
    } else if (Trees.constant(site.node) instanceof String text) {
      if (text.indexOf('{') >= 0 || text.indexOf('$') >= 0 || text.indexOf('%') >= 0) {
        checkInsertions(site);
      } else if (text.startsWith(":", 1)
          && Forms.WINDOWS_PATH.matcher(site.node.span().text()).matches()) {
        found.add(
            site.node.span(),
            "The backslashes of this path make line breaks and tabs. Put `r` before it: `r%s`.",
            Findings.code(site.node, "\"C:\\…\""));
      }
    }
  }

  /** Three numbers with the same sign and no spaces between them. */
  private void checkDigits(Node.Binary whole) {
    Operator sign = whole.operator();
    if (!((sign == Operator.SUBTRACT || sign == Operator.DIVIDE)
        && whole.left() instanceof Node.Binary start
        && start.operator() == sign
        && Trees.constant(start.left()) instanceof Long a
        && Trees.constant(start.right()) instanceof Long b
        && Trees.constant(whole.right()) instanceof Long c
        && whole.span().text().equals(a + sign.symbol() + b + sign.symbol() + c))) {
      return;
    }
    String date = isoDate(a, b, c);
    String dayFirst = isoDate(c, b, a);
    String monthFirst = isoDate(c, a, b);
    if (date == null && (dayFirst == null || monthFirst == null || a.equals(b))) {
      date = dayFirst == null ? monthFirst : dayFirst;
    } else if (date == null) {
      date = dayFirst + "\"` or `\"" + monthFirst;
    }
    String text = whole.span().text();
    String sum = sign == Operator.SUBTRACT ? "a subtraction" : "a division";
    if (date != null) {
      found.add(whole.span(), "`%s` is %s. A date is text: write `\"%s\"`.", text, sum, date);
    } else if (sign == Operator.SUBTRACT && text.matches("\\d{3}-\\d{3}-\\d{4}")) {
      found.add(whole.span(), "`%1$s` is %2$s. For text, write `\"%1$s\"`.", text, sum);
    }
  }

  private static @Nullable String isoDate(long year, long month, long day) {
    return year >= 1500 && year < 2200 && month >= 1 && month <= 12 && day >= 1 && day <= 31
        ? String.format(Locale.ROOT, "%d-%02d-%02d", year, month, day)
        : null;
  }

  private void checkInsertions(Site site) {
    Site whole = site;
    while (whole.parent != null
        && (whole.around() instanceof Node.Template || whole.around() instanceof Node.Binary)) {
      if (whole.around() instanceof Node.Binary binary && binary.operator() != Operator.ADD) {
        return;
      }
      whole = whole.parent;
      if (whole.node.span().end() - site.node.span().end() > 10_000) {
        return; // A chain this long is generated code, and would take quadratic time.
      }
    }
    String taker = outline.called(site, whole.around());
    String written = site.node.span().text();
    if (written.startsWith("r\"")
        || written.startsWith("r'")
        || Findings.isAmong(taker, TAKE_CODE)) {
      return;
    }
    boolean shown = Findings.isAmong(taker, SHOW_TEXT) || whole.around() instanceof Node.Throw;
    for (Matcher match = Forms.INSERTION.matcher(written); match.find(); ) {
      if (checkInsertion(site, match, shown)) {
        return;
      }
    }
    for (Matcher match = Forms.DOLLAR.matcher(written); shown && match.find(); ) {
      if (outline.isVariable(site, match.group(1))) {
        warnOfInsertion(site, match, match.group(1));
        return;
      }
    }
    Matcher placeholder = Forms.PLACEHOLDER.matcher(written);
    if (shown
        && site.around() instanceof Node.Call call
        && call.arguments().size() > 1
        && call.arguments().get(0).value() == site.node
        && call.arguments().get(1).name() == null
        && placeholder.find()) {
      found.add(
          site.node.span(),
          "`%s` is printed as it stands. Put the value into the text: `\"${%s}\"`.",
          placeholder.group(),
          Findings.code(call.arguments().get(1).value(), "x"));
    }
  }

  private boolean checkInsertion(Site site, Matcher match, boolean shown) {
    String written = site.node.span().text();
    String inside = match.group(1);
    String name = match.group(2);
    char mark = written.charAt(match.start());
    boolean alone = match.group().length() + 2 == written.length();
    boolean padded = match.group().endsWith(" }");
    Site block = site.block();
    boolean column =
        mark == '#' && !padded && block != null && block.node instanceof Node.OpenBlock;
    boolean called =
        inside.startsWith("(", name.length())
            && outline.earlier.root.library(name) instanceof Block;
    if (!(column
        || called
        || (mark == '#' && !padded && name.equals("this"))
        || outline.isVariable(site, name))) {
      return false;
    } else if (mark == '#' && !(padded && alone)) {
      warnOfInsertion(site, match, inside);
      return true;
    }
    // Without a mark, or in single quotes, it may be a template that is filled in later.
    if (!shown && !outline.mentions("replace").isEmpty()) {
      return false;
    } else if (mark == '$' && !alone && written.startsWith("'")) {
      found.add(
          site.node.span(),
          "Single quotes insert nothing. For the value of `%s`, put the text in double quotes.",
          inside);
      return true;
    } else if (mark == '{' && !padded && !written.contains("\\\\")) {
      int colon = inside.indexOf(':');
      if (!inside.contains(", ") && !inside.contains(": ") && !inside.contains("=")) {
        String code = "format(%s, \"%s\")";
        warnOfInsertion(
            site,
            match,
            colon < 0
                ? inside
                : code.formatted(inside.substring(0, colon), inside.substring(colon + 1)));
        return true;
      }
    }
    return false;
  }

  private void warnOfInsertion(Site site, Matcher match, String value) {
    Span string = site.node.span();
    found.add(
        new Span(string.source(), string.start() + match.start(), string.start() + match.end()),
        "`%s` stays in the text as it is. To insert the value, write `${%s}`%s.",
        match.group(),
        value,
        string.text().startsWith("'") ? " in double quotes" : "");
  }

  private void checkSql(Site site, Node.Call call) {
    boolean method =
        call.callee() instanceof Node.Member member
            && (member.name().equals("sql") || member.name().equals("execute"));
    if (!method && !outline.called(site, call).equals("fromSql")) {
      return;
    }
    List<Node> arguments = Trees.positional(call);
    for (Node.Argument argument : call.arguments()) {
      if ("text".equals(argument.name())) {
        arguments.add(argument.value());
      }
    }
    List<Node> parts = new ArrayList<>();
    if (!arguments.isEmpty()) {
      addParts(outline.meaning(site, arguments.get(0)), parts);
    }
    StringBuilder text = new StringBuilder();
    boolean inserts = false;
    for (Node part : parts) {
      if (part instanceof Node.Constant constant) {
        text.append(constant.value());
      } else {
        inserts = true;
      }
    }
    // Other things than databases can be told to `execute`.
    String verb = text.toString().strip().split("\\W", 2)[0].toLowerCase(Locale.ROOT);
    if (inserts && !text.isEmpty() && (!method || Findings.isAmong(verb, SQL_VERBS))) {
      found.add(
          arguments.get(0).span(),
          "A value that is put into this SQL becomes part of the command. Write `$name` in its"
              + " place, and pass it in `params`: `{ name = … }`.");
    }
  }

  private static void addParts(Node text, List<Node> parts) {
    if (text instanceof Node.Template template) {
      parts.addAll(template.parts());
    } else if (text instanceof Node.Binary binary && binary.operator() == Operator.ADD) {
      addParts(binary.left(), parts);
      addParts(binary.right(), parts);
    } else {
      parts.add(text);
    }
  }
}
