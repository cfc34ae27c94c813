package nook.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import nook.runtime.error.Unwind;
import nook.session.report.ErrorReport;
import nook.syntax.Completeness;
import nook.syntax.Lexer;
import nook.syntax.Source;
import nook.syntax.SourceText;
import nook.syntax.SyntaxError;
import nook.syntax.Token;
import nook.syntax.TokenKind;
import nook.syntax.parse.Parser;

/** No text makes the parser throw anything but a SyntaxError that can be shown. */
class AnyTextTest {
  private static final String ODD_PIECES =
      "a f _ r def let match from as default 0 1 1.5 0x 1e \" ' \"\"\" ${ $ \\ \\u \\u{ \\x //"
          + " /* */ # #! => ++ ? “ 😀 \n \r \t";

  @Property(seed = "1", tries = 2000)
  void anyCharacters(@ForAll String text) {
    assertParsesOrExplains(text);
  }

  @Property(seed = "2", tries = 5000)
  void anyRunOfTokens(@ForAll("soups") String text) {
    assertParsesOrExplains(text);
  }

  @Property(seed = "3", tries = 5000)
  void anyEditOfAProgram(@ForAll("edits") String text) {
    assertParsesOrExplains(text);
  }

  @Property(seed = "4", tries = 2000)
  void anyBytes(@ForAll byte[] bytes) {
    try {
      assertParsesOrExplains(SourceText.decode(bytes, "test").text());
    } catch (SyntaxError error) {
      assertExplains(error);
    }
  }

  /** A prompt must not give up on a program while it is typed in line by line. */
  @Example
  void theFirstLinesOfAProgramAreNeverInvalid() throws IOException {
    for (String program : programs()) {
      if (Parser.completeness(program) == Completeness.COMPLETE) {
        for (int end = program.indexOf('\n'); end >= 0; end = program.indexOf('\n', end + 1)) {
          String start = program.substring(0, end);
          assertThat(Parser.completeness(start)).as(start).isNotEqualTo(Completeness.INVALID);
        }
      }
    }
  }

  @Provide
  Arbitrary<String> soups() {
    return pieces().list().ofMaxSize(12).map(pieces -> String.join("", pieces));
  }

  @Provide
  Arbitrary<String> edits() throws IOException {
    return Combinators.combine(
            Arbitraries.of(programs()),
            Arbitraries.integers().between(0, 1000),
            Arbitraries.of(0, 1, 2, 5, 1000),
            pieces().optional())
        .as(
            (program, place, cut, piece) -> {
              int at = place % (program.length() + 1);
              int end = Math.min(program.length(), at + cut);
              return program.substring(0, at) + piece.orElse("") + program.substring(end);
            });
  }

  private static Arbitrary<String> pieces() {
    return Arbitraries.of(
        Stream.concat(
                Stream.of(TokenKind.values()).map(TokenKind::spelling),
                Stream.of(ODD_PIECES.split(" ")))
            .flatMap(piece -> Stream.of(piece, piece + " "))
            .distinct()
            .toList());
  }

  private static List<String> programs() throws IOException {
    List<String> programs = new ArrayList<>();
    for (String folder : List.of("corpus", "mistakes")) {
      for (Path file : CorpusCase.filesIn(folder)) {
        CorpusCase.read(file).forEach(script -> programs.add(script.code()));
      }
    }
    return programs;
  }

  private static void assertParsesOrExplains(String text) {
    assertThat(Lexer.tokens(text)).extracting(Token::kind).endsWith(TokenKind.END);
    try {
      Parser.parse(new Source("test", text));
      assertThat(Parser.completeness(text)).isEqualTo(Completeness.COMPLETE);
    } catch (SyntaxError error) {
      assertExplains(error);
      assertThat(Parser.completeness(text)).isNotEqualTo(Completeness.COMPLETE);
    }
  }

  private static void assertExplains(SyntaxError error) {
    assertThat(error.span().text()).isNotEmpty();
    assertThat(ErrorReport.plain(Unwind.of(error))).contains("^", "\nHint: ").doesNotContain("`` ");
  }
}
