package nook.library.csv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nook.library.csv.CsvOptions.Header;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.value.Marker;
import org.jspecify.annotations.Nullable;

/** Makes a list of scopes of a CSV file. */
final class CsvInput {
  private static final int GUESSING_ROWS = 1_000;

  private final CsvFile file;
  private final CsvOptions options;
  private final CsvLayout layout;
  private final RowCells first;
  private long mostRows = Long.MAX_VALUE;
  private long lastLine;

  /** What some rows have shown of each place in a row, and the columns that follow from that. */
  private final class Evidence {
    final List<ColumnEvidence> surveys = new ArrayList<>();
    final TypeInference verdicts = new TypeInference(file, options, layout);

    /** The places that have a name or a value. The others are left out. */
    int[] columns = {};

    List<String> names = List.of();

    ColumnEvidence at(int place) {
      while (surveys.size() <= place) {
        surveys.add(new ColumnEvidence(options));
      }
      return surveys.get(place);
    }

    /** The conversion of each column. A guess has null where a verdict would be an error. */
    @Nullable ColumnConverter[] conclude(boolean guessing) {
      boolean headed = options.header() != Header.ABSENT;
      int[] places = new int[Math.max(first.size, surveys.size())];
      int count = 0;
      for (int i = 0; i < places.length; i++) {
        if (!at(i).isEmpty() || (headed ? !first.isEmpty(i) : i < first.size)) {
          places[count++] = i;
        }
      }
      columns = Arrays.copyOf(places, count);
      names = ColumnNames.of(file, options, first, columns);
      for (int i = 0; i < columns.length; i++) {
        verdicts.weigh(columns[i], names.get(i), at(columns[i]));
      }
      @Nullable ColumnConverter[] conversions = new ColumnConverter[columns.length];
      for (int i = 0; i < columns.length; i++) {
        try {
          ColumnConverter.Rule rule = verdicts.decide(columns[i], names.get(i), at(columns[i]));
          conversions[i] = ColumnConverter.of(rule, options.missing());
        } catch (NookError doubt) {
          if (!guessing) {
            throw doubt;
          }
        }
      }
      return conversions;
    }
  }

  private CsvInput(CsvFile file, CsvOptions options, CsvLayout layout, RowCells first) {
    this.file = file;
    this.options = options;
    this.layout = layout;
    this.first = first;
  }

  static NookList read(CsvFile file, CsvOptions options) {
    CsvLayout layout = new CsvLayout(file, options);
    if (layout.first == null) {
      // If the very first row cannot be parsed, this says why.
      layout.rows().next();
      return new NookList();
    }
    layout.checkHeader();
    return new CsvInput(file, options, layout, layout.first).read();
  }

  private DataRows body(long most) {
    return new DataRows(file, options, layout, first, most);
  }

  private NookList read() {
    Long footer = options.footer();
    if (footer != null && footer > 0) {
      mostRows = body(mostRows).count() - footer;
    }
    Evidence sample = new Evidence();
    @Nullable ColumnConverter[] guesses = guess(sample);
    Evidence all = new Evidence();
    NookList rows = surveyAndTry(all, sample, guesses);
    @Nullable ColumnConverter[] redone = all.conclude(false);
    boolean sameColumns = Arrays.equals(sample.columns, all.columns) && guesses.length > 0;
    for (int i = 0; sameColumns && i < redone.length; i++) {
      if (guesses[i] != null && redone[i] != null && guesses[i].rule.isSameAs(redone[i].rule)) {
        redone[i] = null;
      }
    }
    if (!Arrays.equals(redone, new ColumnConverter[redone.length])) {
      redo(rows, all, redone, sameColumns);
    }
    all.verdicts.report();
    CsvWarnings suspicions = new CsvWarnings(file, options, rows);
    suspicions.checkForTotals(lastLine);
    suspicions.checkForDayCounts(all.names, first.line);
    return rows;
  }

  /** The conversions that the first rows suggest; none if those do not even tell the columns. */
  private @Nullable ColumnConverter[] guess(Evidence sample) {
    DataRows body = body(Math.min(mostRows, GUESSING_ROWS));
    for (RowCells row; (row = body.next()) != null; ) {
      for (int i = 0; i < row.size; i++) {
        sample.at(i).see(row, i);
      }
    }
    try {
      return sample.conclude(true);
    } catch (NookError unnamed) {
      sample.columns = new int[0];
      return new ColumnConverter[0];
    }
  }

  /** Surveys every cell, and makes rows by the guesses. A guess that fails is set to null. */
  private NookList surveyAndTry(
      Evidence all, Evidence sample, @Nullable ColumnConverter[] guesses) {
    Shape shape = Shape.of(sample.names);
    NookList rows = new NookList();
    DataRows body = body(mostRows);
    for (RowCells row; (row = body.next()) != null; ) {
      lastLine = row.line;
      rows.add(new Scope(shape, tryRow(row, all, sample.columns, guesses), null));
    }
    return rows;
  }

  private static @Nullable Object[] tryRow(
      RowCells row, Evidence all, int[] columns, @Nullable ColumnConverter[] guesses) {
    @Nullable Object[] values = new Object[columns.length];
    for (int place = 0, i = 0; place < row.size; place++) {
      int column = i < columns.length && columns[i] == place ? i++ : -1;
      ColumnConverter guess = column < 0 ? null : guesses[column];
      ColumnEvidence survey = all.at(place);
      if (guess == null) {
        survey.see(row, place);
        continue;
      }
      Object value = guess.convert(row, place);
      values[column] = value;
      if (value == Marker.ABSENT) {
        guesses[column] = null;
      }
      if (value != null && value != Marker.ABSENT && guess.isNothingNewTo(survey)) {
        survey.seeAnotherLikeIt();
      } else {
        survey.see(row, place);
      }
    }
    return values;
  }

  /** Makes the values of the columns that have a conversion again. */
  private void redo(
      NookList rows, Evidence all, @Nullable ColumnConverter[] conversions, boolean sameColumns) {
    Shape shape = Shape.of(all.names);
    DataRows body = body(mostRows);
    for (int index = 0; index < rows.used; index++) {
      RowCells row = body.next();
      if (row == null) {
        throw file.changed();
      }
      Scope scope =
          sameColumns && rows.get(index) instanceof Scope tried
              ? tried
              : new Scope(shape, new Object[conversions.length], null);
      rows.set(index, scope);
      for (int i = 0; i < conversions.length; i++) {
        ColumnConverter conversion = conversions[i];
        if (conversion == null || all.columns[i] >= row.size) {
          continue;
        }
        scope.setAt(i, conversion.convert(row, all.columns[i]));
        if (scope.at(i) == Marker.ABSENT) {
          // The survey has refused every other misfit.
          String cell = TypeInference.cell(row.trimmed(all.columns[i]), all.names.get(i));
          boolean days = conversion.rule.kind() == ColumnConverter.Kind.DAY_COUNT;
          throw file.error(row.line, cell + (days ? "is not a date" : "is not an integer"))
              .hint("Ask for \"number\" in `types`, and convert the values afterwards.");
        }
      }
    }
  }
}
