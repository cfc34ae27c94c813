package nook.session.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import nook.runtime.error.Interrupt;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.syntax.Source;
import nook.syntax.Span;
import org.junit.jupiter.api.Test;

/** The layout of an error's text. The mistakes keep whole texts of real errors. */
class ErrorReportTest {
  @Test
  void tabsAreSpreadOutAboveTheirUnderline() {
    assertThat(excerpt("\ta\t= «b»")).containsExactly("1 |     a   = b", "  |           ^");
  }

  @Test
  void wideCharactersTakeTwoCellsAndMarksNone() {
    String accent = Character.toString(0x301);
    assertThat(excerpt("'😀e" + accent + "' + «長さ»").get(1)).isEqualTo("  |         ^^^^");
  }

  @Test
  void aColumnCountsCodePoints() {
    assertThat(ErrorReport.plain(errorIn("1\n'😀' + «b»")))
        .contains("at f.nook, line 2, column 7\n");
  }

  @Test
  void aLongLineIsCutAroundThePlace() {
    assertThat(excerpt("a".repeat(5000) + "«bb»" + "c".repeat(5000)))
        .containsExactly(
            "1 | …" + "a".repeat(40) + "bb" + "c".repeat(58) + "…", "  | " + " ".repeat(41) + "^^");
  }

  @Test
  void controlCharactersDoNotReachTheTerminal() {
    assertThat(excerpt("'\033[2J' «b»").get(0)).isEqualTo("1 | '" + (char) 0xfffd + "[2J' b");
  }

  @Test
  void aShortSpanIsShownOnAllItsLines() {
    assertThat(excerpt("\n".repeat(8) + "x = «a +\n  b» + c"))
        .containsExactly(" 9 | x = a +", "   |     ^^^", "10 |   b + c", "   |   ^");
  }

  @Test
  void aLongSpanIsShownByItsFirstLine() {
    assertThat(excerpt("«f(\n1,\n2\n)»")).containsExactly("1 | f(", "  | ^^");
  }

  @Test
  void anEmptySpanStillHasAMark() {
    assertThat(excerpt("ab«»")).containsExactly("1 | ab", "  |   ^");
  }

  @Test
  void aTraceWithNoPatternKeepsBothEndsAndCountsTheRest() {
    Source source = new Source("f.nook", "f()\n".repeat(100));
    NookError error = NookError.value("wrong");
    for (int line = 0; line < 100; line++) {
      error.at(new Span(source, line * 4, line * 4 + 3));
      error.leave(null);
    }
    assertThat(ErrorReport.plain(error))
        .containsSubsequence("line 1,", "line 14,", "… 80 more calls …", "line 95,", "line 100,")
        .hasLineCount(1 + 20 * 3 + 1);
  }

  @Test
  void anErrorMayLackAPlaceAndASentence() {
    assertThat(ErrorReport.plain(new Interrupt())).isEqualTo("Interrupted: the code was stopped");
    assertThat(ErrorReport.plain(new NookError("Late", ""))).isEqualTo("Late");
  }

  @Test
  void aHugeSentenceIsCut() {
    assertThat(ErrorReport.plain(NookError.value("x".repeat(1_000_000))))
        .endsWith("x… (900,000 more characters)");
  }

  @Test
  void coloursAddNothingElse() {
    Unwind error = errorIn("a + «b»").hint("Mend it.");
    assertThat(ErrorReport.ansi(error)).startsWith("\033[1;31mValueError\033[0m");
    assertThat(ErrorReport.ansi(error).replaceAll("\033\\[[\\d;]+m", ""))
        .isEqualTo(ErrorReport.plain(error));
  }

  private static List<String> excerpt(String marked) {
    return ErrorReport.plain(errorIn(marked))
        .lines()
        .skip(2)
        .map(line -> line.substring(4))
        .toList();
  }

  /** An error at the part of a text that stands between guillemets. */
  private static NookError errorIn(String marked) {
    Source source = new Source("f.nook", marked.replaceAll("[«»]", ""));
    NookError error = NookError.value("wrong");
    error.at(new Span(source, marked.indexOf('«'), marked.indexOf('»') - 1));
    error.leave(null);
    return error;
  }
}
