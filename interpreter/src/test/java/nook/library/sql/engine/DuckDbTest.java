package nook.library.sql.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import nook.library.define.LazyTable;
import nook.runtime.collection.NookList;
import nook.runtime.text.Repr;
import nook.session.Outcome;
import nook.session.Sandbox;
import org.junit.jupiter.api.Test;

class DuckDbTest {
  @Test
  void aJarOnItsOwnFetchesTheVersionThatIsBuiltWith() throws IOException {
    String version = DuckDb.ARTIFACT.substring(DuckDb.ARTIFACT.lastIndexOf(':') + 1);
    assertThat(Files.readString(Path.of("../pom.xml")))
        .containsIgnoringWhitespaces("duckdb_jdbc</artifactId><version>" + version + "</version>");
  }

  @Test
  void pagesOfASearchNeitherOverlapNorSkip() {
    try (Sandbox sandbox = new Sandbox()) {
      LazyTable query =
          (LazyTable)
              sandbox.value(
                  "fromSql(\"select nullif(range % 2, 0) k, 'É%' || range s from range(4)"
                      + " union all select 1, 'éa'\")");
      Outcome pages =
          sandbox
              .session()
              .call(
                  () ->
                      NookList.of(
                          query.count("é%"),
                          query.page("k", true, "é%", 0, 3),
                          query.page("k", true, "é%", 3, 3)));
      assertThat(Repr.of(pages.value()))
          .isEqualTo(
              "[4, [{ k = 1, s = \"É%1\" }, { k = 1, s = \"É%3\" }, { k = null, s = \"É%0\" }],"
                  + " [{ k = null, s = \"É%2\" }]]");
    }
  }
}
