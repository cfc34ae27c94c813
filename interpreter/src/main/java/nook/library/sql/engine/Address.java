package nook.library.sql.engine;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.runtime.Machine;
import nook.runtime.Secrets;
import org.jspecify.annotations.Nullable;

/**
 * Where a database is, and who logs in.
 *
 * @param url for the driver
 * @param shown the same with no password
 */
public record Address(String url, String shown, @Nullable String user, @Nullable String password) {
  private static final String DUCKDB = "jdbc:duckdb:";
  private static final String POSTGRESQL = "jdbc:postgresql:";
  private static final Pattern LOGIN = Pattern.compile("(?<=//)([^/:?;]*)(?::([^/]*))?@");
  private static final Pattern PASSWORD =
      Pattern.compile("(?i)(?<=[?&;])(?:ssl)?(?:password|pwd)=([^&;]*)[&;]?");

  /** DuckDB in this process's memory, which {@code scan} and {@code fromSql} use. */
  public static final Address EMBEDDED = new Address(DUCKDB, "", null, null);

  /** Reads a JDBC URL, whose {@code jdbc:} may be left out. Its passwords become secrets. */
  public static Address of(
      Machine machine, String text, @Nullable String givenUser, @Nullable String givenPassword) {
    String url = text.startsWith("jdbc:") ? text : "jdbc:" + text;
    url = url.replaceFirst("^jdbc:postgres:", POSTGRESQL);
    String user = givenUser;
    String password = secret(machine, givenPassword);
    if (url.startsWith(DUCKDB)) {
      String file = url.substring(DUCKDB.length());
      url = file.isEmpty() || file.startsWith(":memory:") ? url : DUCKDB + machine.resolve(file);
      return new Address(url, url, null, null);
    }
    Matcher login = LOGIN.matcher(url);
    String bare = url;
    if (login.find()) {
      String inUrl = secret(machine, decoded(secret(machine, login.group(2))));
      user = user == null ? decoded(login.group(1)) : user;
      password = password == null ? inUrl : password;
      bare = login.replaceFirst("");
    }
    for (Matcher found = PASSWORD.matcher(bare); found.find(); ) {
      String inUrl = secret(machine, decoded(secret(machine, found.group(1))));
      password = password == null && !found.group().startsWith("ssl") ? inUrl : password;
    }
    String shown = PASSWORD.matcher(bare).replaceAll("").replaceFirst("[?&;]$", "");
    // PostgreSQL's driver logs a URL that it cannot parse.
    boolean isLogged = url.startsWith(POSTGRESQL) && !url.contains("sslpassword=");
    return new Address(isLogged ? shown : bare, shown, user, password);
  }

  private static @Nullable String secret(Machine machine, @Nullable String password) {
    if (password != null) {
      Secrets.of(machine).add(password);
    }
    return password;
  }

  private static @Nullable String decoded(@Nullable String text) {
    try {
      return text == null
          ? null
          : URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException notEncoded) {
      return text;
    }
  }

  /** Null for a database that verbs cannot be translated for. */
  public @Nullable SqlDialect dialect() {
    if (url.startsWith(DUCKDB)) {
      return SqlDialect.DUCKDB;
    }
    return url.startsWith(POSTGRESQL)
        ? SqlDialect.POSTGRESQL
        : url.startsWith("jdbc:hive2:") ? SqlDialect.SPARK : null;
  }

  /** Whether each connection to it is a database of its own. */
  boolean isInMemory() {
    return url.equals(DUCKDB) || url.equals(DUCKDB + ":memory:");
  }

  /** What a message calls the database. */
  public String title() {
    SqlDialect dialect = dialect();
    return dialect == null ? "the database" : dialect.title;
  }

  @Override
  public String toString() {
    return shown;
  }
}
