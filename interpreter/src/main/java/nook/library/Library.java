package nook.library;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nook.library.async.SlowFunctions;
import nook.library.chart.ChartFunctions;
import nook.library.collection.CollectionFunctions;
import nook.library.config.ConfigFunctions;
import nook.library.config.FormatFunctions;
import nook.library.core.CodeFunctions;
import nook.library.core.CoreFunctions;
import nook.library.core.ScopeFunctions;
import nook.library.core.ValueFunctions;
import nook.library.csv.CsvFunctions;
import nook.library.define.BuiltinModule;
import nook.library.define.Declaration;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.display.OutputFunctions;
import nook.library.excel.ExcelFunctions;
import nook.library.files.FileFunctions;
import nook.library.java.JavaFunctions;
import nook.library.java.JavaModules;
import nook.library.json.JsonFunctions;
import nook.library.list.ListFunctions;
import nook.library.list.LoopFunctions;
import nook.library.list.OrderFunctions;
import nook.library.list.RandomFunctions;
import nook.library.list.SequenceFunctions;
import nook.library.list.SummaryFunctions;
import nook.library.number.BitFunctions;
import nook.library.number.MathFunctions;
import nook.library.number.NumberFunctions;
import nook.library.sql.SqlFunctions;
import nook.library.statistics.StatisticsFunctions;
import nook.library.string.PatternFunctions;
import nook.library.string.SplitFunctions;
import nook.library.string.StringFunctions;
import nook.library.table.TableFunctions;
import nook.library.table.WindowFunctions;
import nook.library.testing.CheckFunctions;
import nook.library.testing.TapModule;
import nook.library.time.DateTextFunctions;
import nook.library.time.TimeFunctions;
import nook.library.widget.WidgetModule;
import nook.notebook.checkpoint.CheckpointFunctions;
import nook.notebook.graph.StaleFunctions;
import nook.notebook.saved.ValueFileFunctions;
import nook.runtime.EventLoop;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The library's names, and the way from each to its function. */
public final class Library {
  /** Every topic, in the order of the manual. */
  private static final List<Topic> TOPICS =
      List.of(
          new CoreFunctions(),
          new HelpFunctions(),
          new ValueFunctions(),
          new StaleFunctions(),
          new ScopeFunctions(),
          new CodeFunctions(),
          new CheckFunctions(),
          new SequenceFunctions(),
          new LoopFunctions(),
          new OrderFunctions(),
          new ListFunctions(),
          new CollectionFunctions(),
          new NumberFunctions(),
          new SummaryFunctions(),
          new MathFunctions(),
          new RandomFunctions(),
          new BitFunctions(),
          new StatisticsFunctions(),
          new StringFunctions(),
          new SplitFunctions(),
          new PatternFunctions(),
          new DateTextFunctions(),
          new TimeFunctions(),
          new TableFunctions(),
          new WindowFunctions(),
          new SqlFunctions(),
          new FileFunctions(),
          new ValueFileFunctions(),
          new CheckpointFunctions(),
          new JsonFunctions(),
          new CsvFunctions(),
          new ExcelFunctions(),
          new ConfigFunctions(),
          new FormatFunctions(),
          new SlowFunctions(),
          new JavaFunctions(),
          new OutputFunctions(),
          new ChartFunctions());

  private static final List<BuiltinModule> MODULES =
      List.of(new TapModule(), new WidgetModule(), new JavaModules());

  private Library() {}

  /** The library's value for a name, made for code written in {@code root}, or absent. */
  public static Object lookUp(String name, Root root) {
    Entry entry = entry(name);
    return entry == null ? Marker.ABSENT : entry.valueIn(root);
  }

  /** Every name, in the order of the reference page. */
  public static List<String> names() {
    List<String> names = new ArrayList<>();
    for (Topic topic : TOPICS) {
      names.addAll(topic.names());
    }
    return names;
  }

  /** The names under each of the manual's titles. */
  public static Map<String, List<String>> byTitle() {
    Map<String, List<String>> sections = new LinkedHashMap<>();
    for (Topic topic : TOPICS) {
      sections.computeIfAbsent(topic.title(), title -> new ArrayList<>()).addAll(topic.names());
    }
    return sections;
  }

  /** What is said about a name, if the library has it. */
  public static @Nullable Declaration declaration(String name) {
    Entry entry = entry(name);
    return entry == null ? null : entry.declaration();
  }

  /** A blank value of a type beyond the built-in ones, for {@link Value#restore}; or null. */
  public static @Nullable Value blank(String type, Root root) {
    for (Topic topic : TOPICS) {
      Value blank = topic.blank(type, root);
      if (blank != null) {
        return blank;
      }
    }
    return null;
  }

  /** The block that has this {@link Block#recipe}, or null. */
  public static @Nullable Block remake(List<String> recipe, Root root) {
    if (recipe.size() < 2) {
      return null;
    }
    return switch (recipe.get(0)) {
      case "display" -> OutputFunctions.updater(root.machine().host(), recipe.get(1));
      case "defer" -> EventLoop.lateCallback(recipe.get(1).equals("called"));
      case "widgets" ->
          new WidgetModule().load("widgets", root).get(recipe.get(1)) instanceof Block block
              ? block
              : null;
      case "tap" -> TapModule.remake(recipe, root);
      default -> null;
    };
  }

  /** The built-in module that a path names, or null. */
  public static @Nullable Scope module(String path, Root importer) {
    for (BuiltinModule kind : MODULES) {
      if (kind.serves(path)) {
        return kind.load(path, importer);
      }
    }
    return null;
  }

  /** What each built-in module exports, by its path. */
  public static Map<String, List<Declaration>> modules() {
    Map<String, List<Declaration>> modules = new LinkedHashMap<>();
    for (BuiltinModule kind : MODULES) {
      modules.putAll(kind.declarations());
    }
    return modules;
  }

  private static @Nullable Entry entry(String name) {
    for (Topic topic : TOPICS) {
      if (topic.has(name)) {
        return topic.make(name);
      }
    }
    return null;
  }
}
