package nook.kernel.weave;

import java.util.Arrays;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Says the common commands and environments of amsmath in the LaTeX that SnuggleTeX knows. */
final class AmsMath {
  /**
   * SnuggleTeX lets a font run on past its argument. So a font is sent as a label over the
   * argument, which starts with this and which {@link MathMl} takes off again.
   */
  static final String FONT = "font:";

  static final String DEFINITIONS =
      """
      \\newcommand{\\binom}[2]{\\begin{pmatrix}#1\\\\#2\\end{pmatrix}}
      \\newcommand{\\pmod}[1]{\\quad(\\mbox{mod}\\;#1)}
      \\newcommand{\\operatorname}[1]{\\overset{\\mbox{font:normal}}{\\,#1\\,}}
      \\newcommand{\\substack}[1]{\\begin{matrix}#1\\end{matrix}}
      \\newcommand{\\xrightarrow}[1]{\\overset{#1}{\\longrightarrow}}
      \\newcommand{\\tag}[1]{\\qquad(\\mbox{#1})}\
      """
          .replace("\n", "");

  private static final Map<String, String> FONTS =
      pairs(
          """
          mathrm=normal mathbf=bold boldsymbol=bold-italic bm=bold-italic mathit=italic
          mathsf=sans-serif mathtt=monospace mathbb=double-struck mathcal=script mathscr=script
          mathfrak=fraktur
          """);

  /** Each command, and what stands for it. Those that only adjust sizes or numbers are dropped. */
  private static final Map<String, String> COMMANDS =
      pairs(
          """
          text=\\mbox textrm=\\mbox textnormal=\\mbox textbf=\\mbox textit=\\mbox texttt=\\mbox
          dfrac=\\frac tfrac=\\frac cfrac=\\frac dbinom=\\binom tbinom=\\binom
          |=\\Vert lVert=\\Vert rVert=\\Vert lvert=| rvert=|
          dots=\\ldots dotsc=\\ldots dotsb=\\cdots
          to=\\rightarrow gets=\\leftarrow implies=\\Longrightarrow iff=\\Longleftrightarrow
          phi=ϕ varphi=φ varsigma=ς omicron=ο triangle=△ square=□ degree=° lt=< gt=> colon=:
          bmod=\\;\\mbox{mod}\\; mod=\\quad\\mbox{mod}\\; boxed= mathop= middle= hline=
          big= Big= bigg= Bigg= bigl= bigr= Bigl= Bigr= biggl= biggr= Biggl= Biggr=
          displaystyle= textstyle= limits= nolimits= nonumber= notag=
          """);

  private static final Pattern COMMAND =
      Pattern.compile(
          "\\\\label\\{[^{}]*}|\\\\(begin|end)"
              + "\\{(equation|align|aligned|split|gather|gathered|multline|eqnarray)\\*?}"
              + "|\\\\\\\\(?:\\[[\\d.]+\\w\\w])?|\\\\([a-zA-Z]+|.)\\*?");

  private static final Pattern COLUMNS = Pattern.compile("\\\\begin\\{array}\\{[^{}]*}");

  private AmsMath() {}

  static String plain(String tex) {
    // To TeX an argument without braces is one digit, and to SnuggleTeX a whole number.
    String simple =
        tex.replaceAll("(\\\\[dt]?frac) *(\\d) *(\\d)", "$1{$2}{$3}")
            .replaceAll("(?<!\\\\)([_^])(\\d)", "$1{$2}")
            .replaceAll("(\\\\(?:math[a-z]+|bm|boldsymbol)) +([A-Za-z0-9])", "$1{$2}")
            .replaceAll("(?<!\\\\)~", "\\\\ ")
            .replaceAll(
                "\\\\(?:left|right)(?=\\\\[lr](?:floor|ceil))|\\\\(?:text)?color\\{[^{}]*}", "");
    simple =
        COLUMNS
            .matcher(simple)
            .replaceAll(found -> Matcher.quoteReplacement(found.group().replace("|", "")));
    return COMMAND
        .matcher(simple)
        .replaceAll(found -> Matcher.quoteReplacement(replacement(found)));
  }

  private static String replacement(MatchResult found) {
    String environment = found.group(2);
    if (environment == null) {
      String name = found.group(3);
      if (name == null) {
        return found.group().startsWith("\\label") ? "" : "\\\\";
      }
      if (FONTS.containsKey(name)) {
        return "\\overset{\\mbox{" + FONT + FONTS.get(name) + "}}";
      }
      return COMMANDS.containsKey(name)
          ? COMMANDS.get(name) + " "
          : name.equals("operatorname") ? "\\" + name : found.group();
    } else if (environment.equals("equation")) {
      return "";
    } else if (found.group(1).equals("end")) {
      return "\\end{array}";
    }
    return switch (environment) {
      case "gather", "gathered", "multline" -> "\\begin{array}{c}";
      case "eqnarray" -> "\\begin{array}{rcl}";
      default -> "\\begin{array}{rlrlrl}";
    };
  }

  private static Map<String, String> pairs(String text) {
    return Arrays.stream(text.strip().split("\\s+", -1))
        .map(pair -> pair.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }
}
