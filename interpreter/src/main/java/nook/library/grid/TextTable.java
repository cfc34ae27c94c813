package nook.library.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.value.Marker;
import org.jspecify.annotations.Nullable;

/** Makes a list of scopes of a grid whose cells are text, and finds the columns' types. */
public final class TextTable {
  private static final int GUESSING_ROWS = 1_000;

  private final Grid grid;
  private final ReadOptions options;
  private final TableLayout layout;
  private final RowCells first;
  private long mostRows = Long.MAX_VALUE;
  private long lastLine;

  /** What some rows have shown of each place in a row, and the columns that follow from that. */
  private final class Evidence {
    ColumnEvidence[] surveys = {};
    final TypeInference verdicts = new TypeInference(grid, options, layout);

    /** The places that have a name or a value. The others are left out. */
    int[] columns = {};

    List<String> names = List.of();

    ColumnEvidence at(int place) {
      if (place >= surveys.length) {
        widen(2 * place + 1);
      }
      return surveys[place];
    }

    void see(DataRows body) {
      for (RowCells row; (row = body.next()) != null; ) {
        for (int i = 0; i < row.size; i++) {
          at(i).see(row, i);
        }
      }
    }

    private void widen(int width) {
      int before = surveys.length;
      surveys = Arrays.copyOf(surveys, width);
      for (int i = before; i < width; i++) {
        surveys[i] = new ColumnEvidence(options);
      }
    }

    /** The conversion of each column. A guess has null where a verdict would be an error. */
    @Nullable ColumnConverter[] conclude(boolean guessing) {
      columns = ColumnNames.places(options, first, surveys.length, place -> !at(place).isEmpty());
      names = ColumnNames.of(grid, options, first, columns);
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

  private TextTable(Grid grid, ReadOptions options, TableLayout layout, RowCells first) {
    this.grid = grid;
    this.options = options;
    this.layout = layout;
    this.first = first;
  }

  public static NookList read(Grid grid, ReadOptions options) {
    TableLayout layout = new TableLayout(grid, options);
    RowCells first = layout.checkedFirst();
    return first == null ? new NookList() : new TextTable(grid, options, layout, first).read();
  }

  /** The columns as the first rows alone show them. It fails and warns as reading those would. */
  public static TableSchema schema(Grid grid, ReadOptions options, long mostRows) {
    TableLayout layout = new TableLayout(grid, options);
    RowCells first = layout.checkedFirst();
    return first == null
        ? new TableSchema(0, 0, 0, List.of())
        : new TextTable(grid, options, layout, first).schema(mostRows);
  }

  private TableSchema schema(long most) {
    Evidence evidence = new Evidence();
    evidence.see(body(most));
    @Nullable ColumnConverter[] conversions = evidence.conclude(false);
    List<TableSchema.Column> columns = new ArrayList<>();
    for (int i = 0; i < conversions.length; i++) {
      ColumnConverter.Rule rule = Objects.requireNonNull(conversions[i]).rule;
      ColumnEvidence survey = evidence.at(evidence.columns[i]);
      columns.add(
          new TableSchema.Column(
              evidence.names.get(i), evidence.columns[i], rule, survey.values > 0));
    }
    evidence.verdicts.report();
    return new TableSchema(first.line, layout.firstRowLine, layout.usualWidth, columns);
  }

  private DataRows body(long most) {
    return new DataRows(grid, options, layout, first, most);
  }

  private NookList read() {
    mostRows = body(mostRows).countAboveFooter();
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
    new TableWarnings(grid, options, rows).check(all.names, first.line, lastLine);
    return rows;
  }

  /** The conversions that the first rows suggest; none if those do not even tell the columns. */
  private @Nullable ColumnConverter[] guess(Evidence sample) {
    sample.see(body(Math.min(mostRows, GUESSING_ROWS)));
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
      rows.add(tryRow(row, all, shape, sample.columns, guesses));
    }
    return rows;
  }

  private static Scope tryRow(
      RowCells row, Evidence all, Shape shape, int[] columns, @Nullable ColumnConverter[] guesses) {
    Scope scope = Scope.blank(shape, null);
    for (int place = 0, i = 0; place < row.size; place++) {
      int column = i < columns.length && columns[i] == place ? i++ : -1;
      ColumnConverter guess = column < 0 ? null : guesses[column];
      ColumnEvidence survey = all.at(place);
      if (guess == null) {
        survey.see(row, place);
        continue;
      }
      Object value = guess.survey(row, place, survey);
      scope.setAt(column, value);
      if (value == Marker.ABSENT) {
        guesses[column] = null;
      }
    }
    return scope;
  }

  /** Makes the values of the columns that have a conversion again. */
  private void redo(
      NookList rows, Evidence all, @Nullable ColumnConverter[] conversions, boolean sameColumns) {
    Shape shape = Shape.of(all.names);
    DataRows body = body(mostRows);
    for (int index = 0; index < rows.used; index++) {
      RowCells row = body.next();
      if (row == null) {
        throw grid.changed(lastLine);
      }
      Scope scope =
          sameColumns && rows.get(index) instanceof Scope tried ? tried : Scope.blank(shape, null);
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
          throw grid.error(row.line, cell + (days ? "is not a date" : "is not an integer"))
              .hint("Ask for \"number\" in `types`, and convert the values afterwards.");
        }
      }
    }
  }
}
