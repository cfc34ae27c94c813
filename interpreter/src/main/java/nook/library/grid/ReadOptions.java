package nook.library.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/**
 * The checked arguments that the readers of tables share. What is null is left to be worked out
 * from the file.
 *
 * @param skipped lines to leave out wherever they are
 * @param top how many lines stand above the header
 * @param typed false if every cell is to be its exact text
 * @param types what the user asked of single columns
 */
public record ReadOptions(
    @Nullable Integer top,
    Set<Long> skipped,
    @Nullable Long footer,
    Header header,
    @Nullable List<String> names,
    boolean ragged,
    boolean typed,
    Map<String, ColumnType> types,
    @Nullable Character decimal,
    DateCellParser.@Nullable Order dates,
    @Nullable List<String> missing) {
  /** What {@code readCsv(path)} goes by. */
  public static final ReadOptions NONE =
      new ReadOptions(
          null, Set.of(), null, Header.GUESSED, null, false, true, Map.of(), null, null, null);

  /** The argument that makes one more text stand for no value. */
  public String missingWith(String text) {
    List<String> words = new ArrayList<>();
    for (String word : Objects.requireNonNullElse(missing, List.<String>of())) {
      words.add(Repr.of(word));
    }
    words.add(Repr.brief(text, TypeInference.LONGEST_SHOWN));
    return "`missing = [" + String.join(", ", words) + "]`";
  }

  /** These options, with every column that has no type asked of it taken as text. */
  ReadOptions withTextForTheRest(List<String> columns) {
    Map<String, ColumnType> all = new HashMap<>(types);
    for (String column : columns) {
      all.putIfAbsent(column, ColumnType.STRING);
    }
    return new ReadOptions(
        top, skipped, footer, header, names, ragged, typed, all, decimal, dates, missing);
  }

  /** Whether the first row names the columns. */
  public enum Header {
    GUESSED,
    PRESENT,
    ABSENT,
    /** It does, and its copies further down are to be left out. */
    REPEATED
  }

  /** What a column can be asked to hold. */
  public enum ColumnType {
    STRING,
    NUMBER,
    INTEGER,
    FLOAT,
    BOOLEAN,
    DATE
  }
}
