package nook.library.sql;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import nook.library.sql.engine.Address;
import nook.library.sql.engine.Link;
import nook.library.sql.engine.SqlType;
import nook.library.sql.engine.Upload;
import nook.library.sql.plan.Relation;
import nook.library.sql.plan.Relation.Column;
import nook.library.sql.plan.Relation.Sort;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import org.jspecify.annotations.Nullable;

/**
 * A query as plain data, which users' files keep: the address with no password, the user, the SQL,
 * its aliases, the columns as name, alias and type, the order as alias and direction, and the lists
 * that it reads as name, types and columns.
 */
final class SavedQuery {
  private static final int PARTS = 7;

  private SavedQuery() {}

  static NookList parts(Relation plan) {
    Address address = plan.link().address;
    return NookList.of(
        address.shown(),
        address.user(),
        plan.sql(),
        NookList.copyOf(plan.aliases()),
        each(
            plan.columns(),
            column -> NookList.of(column.name(), column.alias(), column.type().name())),
        each(plan.order(), key -> NookList.of(key.alias(), key.descending())),
        each(
            plan.uploads(),
            upload ->
                NookList.of(
                    upload.name(),
                    NookList.copyOf(upload.typeNames()),
                    NookList.copyOf(upload.columns()))));
  }

  private static <T> NookList each(List<T> items, Function<T, NookList> part) {
    return NookList.copyOf(items.stream().map(part).toList());
  }

  static Relation plan(Machine machine, NookList parts) {
    NookList all = record(parts, PARTS);
    String url = as(String.class, all.get(0));
    String user = all.get(1) == null ? null : as(String.class, all.get(1));
    Address address = url.isEmpty() ? Address.EMBEDDED : new Address(url, url, user, null);
    check(address.dialect() != null);
    return new Relation(
        Link.to(machine, address),
        as(String.class, all.get(2)),
        listOf(String.class, all.get(3)),
        listOf(NookList.class, all.get(4)).stream().map(SavedQuery::column).toList(),
        listOf(NookList.class, all.get(5)).stream()
            .map(
                key ->
                    new Sort(
                        as(String.class, record(key, 2).get(0)), as(Boolean.class, key.get(1))))
            .toList(),
        listOf(NookList.class, all.get(6)).stream().map(SavedQuery::upload).toList());
  }

  private static Column column(NookList parts) {
    List<String> texts = listOf(String.class, record(parts, 3));
    check(Stream.of(SqlType.values()).anyMatch(type -> type.name().equals(texts.get(2))));
    return new Column(texts.get(0), texts.get(1), SqlType.valueOf(texts.get(2)));
  }

  private static Upload upload(NookList parts) {
    String name = as(String.class, record(parts, 3).get(0));
    List<String> types = listOf(String.class, parts.get(1));
    List<NookList> columns = listOf(NookList.class, parts.get(2));
    check(name.matches("nook_rows_\\w+") && !types.isEmpty() && types.size() == columns.size());
    check(types.stream().allMatch(type -> type.matches("[a-z]+")));
    check(
        columns.stream()
            .allMatch(column -> !column.isRange() && column.used == columns.get(0).used));
    return new Upload(name, types, columns);
  }

  private static NookList record(NookList parts, int size) {
    check(parts.size() == size);
    return parts;
  }

  private static <T> List<T> listOf(Class<T> type, @Nullable Object part) {
    NookList list = as(NookList.class, part);
    check(!list.isRange());
    return Stream.of(list.toArray()).map(item -> as(type, item)).toList();
  }

  private static <T> T as(Class<T> type, @Nullable Object part) {
    check(type.isInstance(part));
    return type.cast(Objects.requireNonNull(part));
  }

  private static void check(boolean sound) {
    if (!sound) {
      throw NookError.value("a saved query is damaged, or held a password")
          .hint("Run its cell again.");
    }
  }
}
