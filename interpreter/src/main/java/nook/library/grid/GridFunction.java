package nook.library.grid;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import nook.library.grid.DateCellParser.Order;
import nook.library.grid.ReadOptions.ColumnType;
import nook.library.grid.ReadOptions.Header;
import nook.library.table.TableFunction;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import org.jspecify.annotations.Nullable;

/** A library function with the checks of the arguments that the readers of tables share. */
public abstract class GridFunction extends TableFunction {
  protected GridFunction(String signature, String sentence, String example, String result) {
    super(signature, sentence, example, result);
  }

  protected final char decimal(int at, @Nullable Object value) {
    if (!string(at, value).equals(".") && !",".equals(value)) {
      throw invalid(at, value, "\".\" or \",\"");
    }
    return string(at, value).charAt(0);
  }

  /** Checks the parameters that have the names of the options, wherever they stand. */
  protected final ReadOptions options(@Nullable Object[] values, boolean ragged) {
    List<String> parameters = parameterNames();
    int skip = parameters.indexOf("skip");
    int footer = parameters.indexOf("footer");
    int header = parameters.indexOf("header");
    int names = parameters.indexOf("names");
    int types = parameters.indexOf("types");
    int decimal = parameters.indexOf("decimal");
    int dates = parameters.indexOf("dates");
    int missing = parameters.indexOf("missing");
    return new ReadOptions(
        values[skip] == null || values[skip] instanceof NookList
            ? null
            : (int) Math.min(count(skip, values[skip]), Integer.MAX_VALUE),
        values[skip] instanceof NookList lines ? lines(skip, lines) : Set.of(),
        values[footer] == null ? null : count(footer, values[footer]),
        header(header, values[header]),
        values[names] == null ? null : names(names, values[names]),
        ragged,
        !Boolean.FALSE.equals(values[types]),
        types(types, values[types]),
        values[decimal] == null ? null : decimal(decimal, values[decimal]),
        values[dates] == null ? null : choice(dates, values[dates], Order.values()),
        values[missing] == null ? null : strings(missing, values[missing]));
  }

  private Set<Long> lines(int at, NookList list) {
    Set<Long> lines = new HashSet<>();
    for (Object line : list.toArray()) {
      machine().poll();
      if (integer(at, line) < 1) {
        throw invalid(at, line, "line numbers from 1");
      }
      lines.add(integer(at, line));
    }
    return lines;
  }

  private Header header(int at, @Nullable Object value) {
    if (value instanceof Boolean present) {
      return present ? Header.PRESENT : Header.ABSENT;
    }
    if (value != null && !value.equals("repeated")) {
      throw wrong(at, value, "true, false or \"repeated\"");
    }
    return value == null ? Header.GUESSED : Header.REPEATED;
  }

  private Map<String, ColumnType> types(int at, @Nullable Object value) {
    Map<String, ColumnType> types = new LinkedHashMap<>();
    if (value instanceof Scope scope) {
      for (String name : scope.names()) {
        types.put(name, choice(at, scope.get(name), ColumnType.values()));
      }
    } else if (!(value instanceof Boolean)) {
      throw wrong(at, value, "true, false or a scope such as { zip = \"string\" }");
    }
    return types;
  }

  private <E extends Enum<E>> E choice(int at, @Nullable Object value, E[] choices) {
    StringJoiner words = new StringJoiner("\", \"", "one of \"", "\"");
    for (E choice : choices) {
      if (TypeInference.word(choice).equals(value)) {
        return choice;
      }
      words.add(TypeInference.word(choice));
    }
    throw invalid(at, value, words.toString());
  }
}
