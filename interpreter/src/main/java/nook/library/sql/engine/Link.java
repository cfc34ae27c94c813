package nook.library.sql.engine;

import java.lang.ref.Cleaner;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import nook.library.display.Activity;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import org.jspecify.annotations.Nullable;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.TransactionState;

/** A session's line to one database. It connects when it is used, and again after a loss. */
public final class Link {
  static final Cleaner CLEANER = Cleaner.create();
  private static final int BATCH_ROWS = 4096;

  /** A column of a result. */
  public record Field(String name, SqlType type, String typeName) {}

  /** What a statement gave: its columns, or else how many rows it changed. */
  public record Reply(List<Field> fields, long changed) {}

  /** Work with a connection, for the worker's thread. */
  public interface Task<T> {
    T run(Connection connection) throws Exception;
  }

  /** The links of a session, by address and user: the last one that was opened to each. */
  private static final class Known {
    final Map<List<String>, Link> links = new HashMap<>();
  }

  public final Machine machine;
  public final Address address;
  final Uploads uploads = new Uploads(this);
  private final AtomicReference<@Nullable Connection> held = new AtomicReference<>();
  private Worker worker;
  private boolean closed;
  private @Nullable Activity activity;

  private Link(Machine machine, Address address) {
    this.machine = machine;
    this.address = address;
    worker = new Worker(machine);
    AtomicReference<@Nullable Connection> last = held;
    CLEANER.register(this, () -> dispose(last.getAndSet(null)));
  }

  /** A new link, which is connected. */
  public static Link open(Machine machine, Address address) {
    Link link = new Link(machine, address);
    link.connection();
    known(machine).put(key(address), link);
    return link;
  }

  /** The link that was last opened to an address, or else one that has yet to connect. */
  public static Link to(Machine machine, Address address) {
    return known(machine).computeIfAbsent(key(address), unused -> new Link(machine, address));
  }

  private static Map<List<String>, Link> known(Machine machine) {
    return machine.part(Known.class, unused -> new Known()).links;
  }

  private static List<String> key(Address address) {
    return List.of(address.shown(), Objects.requireNonNullElse(address.user(), ""));
  }

  /** Whether two links reach the same tables. */
  public boolean isSameAs(Link other) {
    return current() == other.current()
        || (!address.isInMemory() && key(address).equals(key(other.address)));
  }

  /** This, or the link that has taken its place if this one has no connection. */
  public Link current() {
    return held.get() == null && !address.isInMemory()
        ? known(machine).getOrDefault(key(address), this)
        : this;
  }

  /** The dialect, of a database that has one. */
  public SqlDialect dialect() {
    return Objects.requireNonNull(address.dialect());
  }

  public boolean isClosed() {
    return closed;
  }

  public void close() {
    Connection connection = held.get();
    if (connection != null && !closed) {
      call(unused -> dispose(held.getAndSet(null)));
    }
    closed = true;
  }

  private static boolean dispose(@Nullable Connection connection) {
    try {
      if (connection != null) {
        connection.close();
      }
      return true;
    } catch (SQLException | RuntimeException alreadyLost) {
      return false;
    }
  }

  private void drop() {
    Connection lost = held.getAndSet(null);
    worker = new Worker(machine);
    uploads.forget();
    Worker.daemon(() -> dispose(lost)).start();
  }

  Connection connection() {
    if (closed) {
      throw new NookError(NookError.IO, "the connection to " + address.title() + " is closed")
          .hint("Call `connect` again.");
    }
    // A server that does not answer is left behind. DuckDB has the data, and stops soon.
    if (worker.isStuck && address.dialect() != SqlDialect.DUCKDB) {
      drop();
    }
    Connection connection = held.get();
    if (connection == null) {
      Driver driver = Drivers.find(machine, address);
      try {
        connection = worker.call(() -> Drivers.open(driver, address), () -> {});
      } catch (ExecutionException e) {
        Throwable cause = causeOf(e);
        throw cause instanceof LinkageError && address.dialect() == SqlDialect.DUCKDB
            ? DuckDb.cannotStart(cause)
            : EngineErrors.ofConnecting(address, cause);
      }
      held.set(connection);
    }
    return connection;
  }

  private static Throwable causeOf(ExecutionException failure) {
    Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
    if (cause instanceof OutOfMemoryError full) {
      throw full;
    }
    return cause;
  }

  /** Does something with the connection, and waits for it in a way that can be interrupted. */
  public <T> T call(Task<T> task) {
    Connection connection = connection();
    try {
      return worker.call(() -> task.run(connection), this::tick);
    } catch (ExecutionException e) {
      throw failure(causeOf(e));
    }
  }

  RuntimeException failure(Throwable cause) {
    if (cause instanceof Unwind own) {
      return own;
    } else if (EngineErrors.isLoss(cause)) {
      drop();
      return EngineErrors.ofLoss(address, cause);
    }
    return EngineErrors.ofStatement(address, cause);
  }

  private void tick() {
    Statement statement = worker.running;
    if (activity != null && statement != null) {
      activity.tick(address.dialect() == SqlDialect.DUCKDB ? DuckDb.progress(statement) : -1);
    }
  }

  /** Runs a statement for its effect. */
  public void execute(String sql) {
    run(sql, List.of(), List.of(), row -> {});
  }

  /** Runs a statement to clean up. It is not waited for, and its failure is not told. */
  public void tidy(String sql) {
    Connection connection = held.get();
    if (connection != null) {
      worker.later(
          () -> {
            try (Statement statement = connection.createStatement()) {
              return statement.execute(sql);
            }
          });
    }
  }

  /**
   * Runs a statement, and hands over its rows as they come.
   *
   * @param values for its question marks
   * @param tables the lists that it reads
   */
  public Reply run(
      String sql,
      List<@Nullable Object> values,
      Collection<Upload> tables,
      Consumer<@Nullable Object[]> rows) {
    uploads.provide(tables);
    connection();
    Cursor cursor = new Cursor(worker);
    Activity shown = new Activity(machine.host(), address.title());
    activity = shown;
    boolean completed = false;
    try {
      Reply reply = call(connection -> cursor.open(connection, sql, values));
      for (boolean more = !reply.fields.isEmpty(); more; ) {
        List<@Nullable Object[]> batch = call(unused -> cursor.fetch(reply.fields.size()));
        batch.forEach(rows);
        more = batch.size() == BATCH_ROWS;
        tick();
      }
      call(unused -> cursor.close(true));
      completed = true;
      return reply;
    } finally {
      activity = null;
      shown.end(completed);
      if (!completed) {
        cursor.owner.later(() -> cursor.close(false));
      }
    }
  }

  /** Whether the user, or a write, has begun a transaction on PostgreSQL. */
  public static boolean isInTransaction(Connection connection) {
    return connection instanceof BaseConnection base
        && base.getTransactionState() != TransactionState.IDLE;
  }

  /** One statement's life, on the worker's thread. */
  private static final class Cursor {
    final Worker owner;
    private @Nullable Statement statement;
    private @Nullable ResultSet results;
    private @Nullable Connection inTransaction;

    Cursor(Worker owner) {
      this.owner = owner;
    }

    Reply open(Connection connection, String sql, List<@Nullable Object> values)
        throws SQLException {
      boolean isPostgreSql = connection instanceof BaseConnection;
      // Outside a transaction PostgreSQL's driver reads a whole result into the heap.
      if (isPostgreSql && sql.startsWith("select ") && !isInTransaction(connection)) {
        connection.setAutoCommit(false);
        inTransaction = connection;
      }
      Statement made =
          values.isEmpty() ? connection.createStatement() : connection.prepareStatement(sql);
      statement = made;
      owner.running = made;
      made.setFetchSize(BATCH_ROWS);
      if (isPostgreSql) {
        made.setEscapeProcessing(false);
      }
      try {
        if (!(values.isEmpty() ? made.execute(sql) : bound((PreparedStatement) made, values))) {
          return new Reply(List.of(), Math.max(0, made.getUpdateCount()));
        }
      } catch (SQLException e) {
        throw owner.isCancelled ? e : DuckDb.explained(e, connection, sql, owner);
      }
      results = made.getResultSet();
      ResultSetMetaData columns = results.getMetaData();
      List<Field> fields = new ArrayList<>();
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        String typeName = Objects.requireNonNullElse(columns.getColumnTypeName(i), "");
        SqlType type = SqlType.named(typeName);
        boolean whole =
            type == SqlType.DECIMAL && columns.getPrecision(i) > 0 && columns.getScale(i) == 0;
        fields.add(new Field(columns.getColumnLabel(i), whole ? SqlType.INTEGER : type, typeName));
      }
      return new Reply(fields, 0);
    }

    private static boolean bound(PreparedStatement statement, List<@Nullable Object> values)
        throws SQLException {
      for (int i = 0; i < values.size(); i++) {
        Object value = values.get(i);
        statement.setObject(i + 1, value instanceof BigInteger big ? new BigDecimal(big) : value);
      }
      return statement.execute();
    }

    List<@Nullable Object[]> fetch(int width) throws SQLException {
      ResultSet from = Objects.requireNonNull(results);
      List<@Nullable Object[]> batch = new ArrayList<>();
      while (batch.size() < BATCH_ROWS && from.next()) {
        @Nullable Object[] row = new Object[width];
        for (int i = 0; i < width; i++) {
          row[i] = JdbcValues.read(from, i + 1);
        }
        batch.add(row);
      }
      return batch;
    }

    boolean close(boolean commit) throws SQLException {
      owner.running = null;
      Connection connection = inTransaction;
      inTransaction = null;
      try {
        if (statement != null) {
          statement.close();
        }
      } finally {
        if (connection != null) {
          if (!commit) {
            connection.rollback();
          }
          connection.setAutoCommit(true);
        }
      }
      return commit;
    }
  }
}
