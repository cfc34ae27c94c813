package nook.runtime.error;

import nook.runtime.scope.Root;
import nook.runtime.value.Block;
import org.jspecify.annotations.Nullable;

/** Nook's words for the names, modules and methods that people bring from other languages. */
public final class ForeignNames {
  private static final String DATES =
      "A date is ISO text: see `currentDate()`, `parseDate(text)`, `formatDate(date, pattern)`,"
          + " `addTime(date, days = 1)` and `timeBetween(from, to, unit)`.";
  private static final String HEAP = "Write `h = heapOf()`, then `push(h, x)` and `pop(h)`.";
  private static final String QUEUE =
      "A list is a queue: `push(q, x)` adds, and `remove(q, 0)` takes the first at no more cost.";
  private static final String SET = "Write `setOf([1, 2])`, then `push(s, x)` and `x in s`.";
  private static final String ENVIRONMENT = "Write `getEnv(\"HOME\")`.";
  private static final String TABLES =
      "A table is a list of scopes: see `readCsv(path)`, `filter`, `derive` and `summarize`.";
  private static final String RANDOM =
      "`random()` gives a float below 1, `random(1..6)` an integer, and `random(xs)` an item.";
  private static final String PATTERNS =
      "See `match(text, pattern)`, `matchAll` and `replaceMatches`. A pattern is a string:"
          + " `r\"\\d+\"`.";
  private static final String CHOICE = "Write `if condition { a } else { b }`, which is a value.";
  private static final String IN = "Write `item in whole`.";
  private static final String SLICE = "Take a slice with a range: `xs[1..<3]`.";

  private ForeignNames() {}

  /** What to write for a bare name from elsewhere, which few would give a variable. */
  static @Nullable String name(String name) {
    return switch (name) {
      case "None", "nil", "undefined", "NULL", "Null", "none", "NA" -> "Nook writes `null`.";
      case "True", "TRUE" -> "Nook writes `true`.";
      case "False", "FALSE" -> "Nook writes `false`.";
      case "console", "System", "println", "printf", "puts", "echo", "alert" -> "Write `print(…)`.";
      case "Math",
          "math",
          "JSON",
          "json",
          "Object",
          "datetime",
          "Date",
          "heapq",
          "os",
          "pd",
          "np" ->
          module(name);
      case "pass" -> "Leave the braces empty: `{ }`.";
      case "it" -> "Inside `#{ … }`, the argument is `this`.";
      case "enumerate" -> "Write `for i, x in xs { … }`.";
      case "isinstance", "typeof" -> "Compare the type's name, as in `type(x) == \"string\"`.";
      case "list", "Array", "tuple" -> "Write a list as `[1, 2]`, and copy one with `[xs...]`.";
      case "dict", "Map", "HashMap", "OrderedDict" ->
          "Write `d = {}` for keys that are text, or `d = mapOf()` for any, then `d[key] = value`.";
      case "defaultdict", "Counter" ->
          "Write `d = mapOf()`, and count with `d[key] = get(d, key, 0) + 1`.";
      case "Set", "HashSet", "frozenset" -> SET;
      case "deque", "Queue", "ArrayDeque" -> QUEUE;
      case "PriorityQueue", "heappush", "heappop", "heapify" -> HEAP;
      case "environ", "getenv" -> ENVIRONMENT;
      case "timedelta", "relativedelta" -> "Write `addTime(date, days = 1)`.";
      case "DataFrame", "tibble" -> TABLES;
      case "RegExp", "grepl", "gsub" -> PATTERNS;
      case "randint", "randrange", "runif", "RAND", "RANDBETWEEN" -> RANDOM;
      case "pow", "POWER" -> "Write `x ** y`.";
      case "open" -> "Write `readText(path)` or `writeText(text, path)`.";
      case "NaN", "Infinity", "Inf", "inf", "nan" -> "Write `float(\"nan\")` or `float(\"inf\")`.";
      default -> renamed(function(name));
    };
  }

  /** What to write for a call of a function from elsewhere, whose name may also be a variable's. */
  public static @Nullable String called(String name) {
    return switch (name) {
      case "c" -> "Write a list in square brackets: `[1, 2, 3]`.";
      case "seq" -> "Write `1..10`, or `range(1, 11, 2)` for steps.";
      case "rep" -> "Write `fill(n, value)`.";
      case "paste", "paste0", "sprintf", "CONCAT", "CONCATENATE" ->
          "Put values into text with `\"${a} ${b}\"`, or use `join(xs, \" \")`.";
      case "ifelse", "IF" -> CHOICE;
      case "IFERROR" -> "Write `try { a } catch { b }`, which is a value.";
      case "COUNTIF", "COUNTIFS" -> "Write `count(xs, #{ this > 0 })`.";
      case "SUMIF", "SUMIFS" -> "Write `xs | filter(#{ this > 0 }) | sum`.";
      case "VLOOKUP", "XLOOKUP" -> "Write `rows | find(#{ id == 7 })`, or `leftJoin` for all rows.";
      case "LEFT" -> "Write `take(text, n)`.";
      case "RIGHT", "MID", "substr", "substring" -> SLICE;
      case "MOD" -> "Write `a % b`.";
      case "divmod" -> "Write `[div(a, b), a % b]`.";
      case "log10", "log2" -> "Write `log(x, " + name.substring(3) + ")`.";
      case "ord" -> "Write `codePoints(text)[0]`.";
      case "chr" -> "Write `fromCodePoints([n])`.";
      case "bool", "Boolean" -> "Write the test itself, as in `x != 0` or `len(xs) > 0`.";
      case "library" -> "Leave it out: the library needs no import. `help()` lists it.";
      case "exit", "quit" -> "A script ends after its last line. To stop early, `throw \"why\"`.";
      case "table" -> "Write `rows | summarize(#{ n = len(city) }, by = \"city\")`.";
      case "date", "ymd", "DATE" -> DATES;
      case "YEAR", "MONTH", "DAY", "WEEKDAY", "year", "month" -> "Write `dateParts(date).year`.";
      case "choice", "sample" -> RANDOM;
      case "cat" -> renamed("print");
      case "ls" -> renamed("listFiles");
      case "time" -> renamed("now");
      case "today", "TODAY" -> renamed("currentDate");
      case "sd" -> renamed("stdev");
      case "var" -> renamed("variance");
      case "cor", "corr" -> renamed("correlation");
      case "avg", "average" -> renamed("mean");
      case "rev" -> renamed("reverse");
      case "rank", "RANK" -> renamed("rankOf");
      case "lag" -> renamed("lagOf");
      case "lead" -> renamed("leadOf");
      case "names" -> renamed("keys");
      case "summary" -> renamed("describe");
      case "percentile" -> renamed("quantile");
      default -> null;
    };
  }

  /** Where to look for what a module from elsewhere does. */
  public static @Nullable String module(String name) {
    return switch (name) {
      case "Math", "math", "np", "numpy", "statistics" ->
          "Call the function by its own name, as in `sqrt(2)` or `mean(xs)`.";
      case "JSON", "json" -> "Write `parseJson(text)` or `toJson(value)`.";
      case "yaml" -> "Write `readYaml(path)`, `parseYaml(text)` or `toYaml(value)`.";
      case "toml", "tomllib" -> "Write `readToml(path)` or `parseToml(text)`.";
      case "Object" -> "Write `keys(s)`, `values(s)`, `entries(s)` or `merge(a, b)`.";
      case "datetime", "Date", "date", "moment", "dayjs", "dateutil" -> DATES;
      case "time" -> "`now()` gives the time in seconds, and `sleep(seconds)` waits.";
      case "heapq" -> HEAP;
      case "collections" -> "See `setOf()` and `mapOf()`. " + QUEUE;
      case "os", "process", "Sys", "fs", "pathlib" ->
          "See `getEnv(name)`, `listFiles(path)`, `fileExists(path)` and `readText(path)`.";
      case "sys" -> "`args` holds a script's arguments.";
      case "subprocess" -> "Run a program with `exec([\"program\", \"argument\"])`.";
      case "pd", "pandas", "polars", "csv" -> TABLES;
      case "sqlite3", "duckdb", "psycopg", "psycopg2", "sqlalchemy", "pyspark" ->
          "`fromSql(text)` runs SQL, and `connect(url)` opens a database.";
      case "openpyxl" -> "Write `readExcel(path)` or `writeExcel(rows, path)`.";
      case "plt", "matplotlib", "seaborn", "sns" -> "Draw a chart with `plot(rows)`.";
      case "requests", "urllib", "axios" -> "Write `fetch(url)`.";
      case "random" -> RANDOM;
      case "re" -> PATTERNS;
      default -> null;
    };
  }

  /** What to write for {@code module.member}, or for one of R's names with a dot in it. */
  public static @Nullable String inModule(String module, String member, Root root) {
    String whole =
        switch (module + "." + member) {
          case "os.environ", "os.getenv", "process.env", "Sys.getenv" -> ENVIRONMENT;
          case "read.csv", "read.table", "read.delim" -> renamed("readCsv");
          case "write.csv" -> renamed("writeCsv");
          case "data.frame" -> TABLES;
          case "is.na", "is.null" -> "Write `x == null`.";
          case "as.numeric", "as.double" -> renamed("float");
          case "as.integer" -> renamed("int");
          case "as.character" -> renamed("str");
          case "as.Date" -> renamed("parseDate");
          case "Sys.Date", "date.today", "datetime.today" -> renamed("currentDate");
          case "datetime.now", "Date.now", "Sys.time" ->
              "`currentDate()` gives today, `now()` the seconds, and `fromEpoch(now())` the time.";
          case "set.seed" -> renamed("seed");
          case "np.std", "numpy.std" -> renamed("stdev");
          case "Math.PI", "math.pi", "np.pi" -> renamed("pi");
          case "Math.pow", "math.pow" -> name("pow");
          case "collections.deque" -> QUEUE;
          default -> null;
        };
    String general = module(module);
    if (whole != null || general == null) {
      return whole;
    }
    String function = function(member);
    boolean sameNames =
        module.equals("pd") || general.startsWith("Call") || module.equals("random");
    if (function == null && sameNames && root.library(member) instanceof Block) {
      function = member.equals("merge") ? "innerJoin" : member;
    }
    return function == null ? general : "Write `" + function + "(…)`, with nothing before it.";
  }

  private static @Nullable String renamed(@Nullable String function) {
    return function == null ? null : "Nook calls this `" + function + "`.";
  }

  /** The library's name for a function or method from elsewhere. */
  static @Nullable String function(String name) {
    return switch (name) {
      case "length", "size", "nrow", "nchar", "COUNTA" -> "len";
      case "append" -> "push";
      case "forEach" -> "each";
      case "sapply", "lapply" -> "map";
      case "upper", "toupper", "UPPER" -> "toUpperCase";
      case "lower", "tolower", "LOWER" -> "toLowerCase";
      case "strip", "trimws" -> "trim";
      case "sorted", "toSorted" -> "sort";
      case "reversed" -> "reverse";
      case "toString", "String" -> "str";
      case "parseInt" -> "int";
      case "parseFloat", "Number" -> "float";
      case "toFixed" -> "format";
      case "startswith" -> "startsWith";
      case "endswith" -> "endsWith";
      case "padStart", "rjust", "zfill" -> "padLeft";
      case "padEnd", "ljust" -> "padRight";
      case "replaceAll", "SUBSTITUTE" -> "replace";
      case "strsplit" -> "split";
      case "some" -> "any";
      case "every" -> "all";
      case "flat" -> "flatten";
      case "prompt" -> "input";
      case "setTimeout" -> "after";
      case "ceiling" -> "ceil";
      case "AVERAGE" -> "mean";
      case "stddev", "STDEV" -> "stdev";
      case "CORREL", "corrcoef" -> "correlation";
      case "PERCENTILE" -> "quantile";
      case "cumsum" -> "runningSum";
      case "intersection" -> "intersect";
      case "difference", "setdiff" -> "without";
      case "strptime", "fromisoformat", "to_datetime" -> "parseDate";
      case "getFullYear", "getMonth", "getDate", "getDay", "isoweekday" -> "dateParts";
      case "urlopen" -> "fetch";
      case "strftime", "toLocaleDateString" -> "formatDate";
      case "fromtimestamp" -> "fromEpoch";
      case "difftime", "DATEDIF" -> "timeBetween";
      case "date_range" -> "dateRange";
      case "read_parquet" -> "readParquet";
      case "to_parquet", "write_parquet" -> "writeParquet";
      case "scan_csv", "scan_parquet" -> "scan";
      case "read_sql", "read_sql_query", "create_engine" -> "connect";
      case "read_csv" -> "readCsv";
      case "to_csv" -> "writeCsv";
      case "read_json" -> "readJson";
      case "read_excel", "read_xlsx", "load_workbook" -> "readExcel";
      case "to_excel", "write_xlsx" -> "writeExcel";
      case "safe_load" -> "parseYaml";
      case "mutate" -> "derive";
      case "arrange", "sort_values" -> "sortBy";
      case "groupby" -> "groupBy";
      case "summarise", "agg", "aggregate" -> "summarize";
      case "distinct", "drop_duplicates" -> "unique";
      case "dropna", "drop_na" -> "dropNull";
      case "pivot", "pivot_table" -> "pivotWider";
      case "melt" -> "pivotLonger";
      case "ggplot" -> "plot";
      default -> null;
    };
  }

  /**
   * What to write for a method that has no function here, or one that takes other arguments.
   *
   * @param subject what a hint calls the value: {@code xs}, {@code text}, {@code s} or {@code x}
   */
  static @Nullable String method(String name, String subject) {
    String special =
        switch (subject + "." + name) {
          case "text.join" -> "The list comes first, then the separator: `join(xs, \", \")`.";
          case "text.format" -> "Put the values into the text itself: `\"Hello ${name}\"`.";
          case "text.find", "text.index", "xs.index" -> "Write `indexOf(" + subject + ", …)`.";
          case "text.count" -> "Write `len(split(text, piece)) - 1`.";
          case "text.isdigit" -> "Write `match(text, r\"^\\d+$\") != null`.";
          case "xs.count" -> "Write `count(xs, #{ this == value })`.";
          case "xs.pop" -> "Write `pop(xs)` for the last item, or `remove(xs, index)` for another.";
          case "xs.shift", "xs.popleft" -> "Write `remove(xs, 0)`.";
          case "xs.unshift", "xs.appendleft" -> "Write `insert(xs, 0, x)`.";
          case "xs.remove" -> "Write `remove(xs, indexOf(xs, item))`: `remove` takes an index.";
          case "xs.splice" -> "Write `remove(xs, index)` or `insert(xs, index, item)`.";
          case "xs.extend" -> "Write `xs += ys`.";
          case "xs.copy" -> "Write `[xs...]`.";
          case "xs.sort", "xs.reverse" ->
              "Write `xs = " + name + "(xs)`: the function gives a new list.";
          case "xs.std" -> "Write `stdev(xs)`.";
          case "xs.head" -> "Write `take(xs, 5)` for the first few, or `head(xs)` for one.";
          case "s.update" -> "Write `s = merge(s, other)`.";
          case "s.pop" -> "Write `remove(s, name)`.";
          case "s.copy" -> "Write `own(s)`.";
          case "x.set", "x.put" -> "Write `m[key] = value`.";
          case "text.year", "text.month", "text.day", "text.weekday" ->
              "Write `dateParts(date)." + name + "`.";
          case "x.add" -> "Write `push(s, x)`.";
          case "x.delete", "x.discard" -> "Write `remove(s, x)`.";
          default -> null;
        };
    return special != null
        ? special
        : switch (name) {
          case "includes", "contains", "has", "hasOwnProperty" -> IN;
          case "slice", "substring", "substr" -> SLICE;
          case "charAt", "at" -> "Take an item with square brackets: `xs[0]`.";
          case "concat" -> "Join two lists or two strings with `+`.";
          case "items", "entries" ->
              "Write `for name, value in s { … }`, or `for [name, value] in entries(s) { … }`.";
          default -> null;
        };
  }
}
