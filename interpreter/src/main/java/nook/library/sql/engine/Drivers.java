package nook.library.sql.engine;

import java.io.IOException;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Iterator;
import java.util.List;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import nook.library.java.ClassPath;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;

/** Finds the JDBC driver for an address, and opens connections with it. */
final class Drivers {
  private static final String HIVE = "org.apache.hive:hive-jdbc:4.1.0:standalone";
  private static final String SECONDS_TO_LOG_IN = "30";

  private Drivers() {}

  static Driver find(Machine machine, Address address) {
    if (address.dialect() == SqlDialect.DUCKDB) {
      return DuckDb.driver(machine);
    } else if (address.dialect() == SqlDialect.POSTGRESQL) {
      return new org.postgresql.Driver();
    }
    Iterator<Driver> drivers =
        ServiceLoader.load(Driver.class, ClassPath.of(machine).loader()).iterator();
    for (int failures = 0; failures < 100; ) {
      try {
        if (!drivers.hasNext()) {
          break;
        }
        Driver driver = drivers.next();
        if (driver.acceptsURL(address.url())) {
          return driver;
        }
      } catch (SQLException | ServiceConfigurationError | LinkageError unusable) {
        failures++;
      }
    }
    throw NookError.value("there is no driver for " + Repr.brief(address.shown()))
        .hint(
            address.dialect() == SqlDialect.SPARK
                ? "Get it first: `import \"maven:" + HIVE + "\"`."
                : "An address is like \"postgresql://localhost/shop\" or \"duckdb:shop.duckdb\"."
                    + " For another database, first import its JDBC driver with `maven:`.");
  }

  static Connection open(Driver driver, Address address) throws SQLException, IOException {
    SqlDialect dialect = address.dialect();
    Properties options = dialect == SqlDialect.DUCKDB ? DuckDb.options() : new Properties();
    if (address.user() != null) {
      options.setProperty("user", address.user());
    }
    if (address.password() != null) {
      options.setProperty("password", address.password());
    }
    if (dialect == SqlDialect.POSTGRESQL) {
      options.setProperty("ApplicationName", "Nook");
      options.setProperty("loginTimeout", SECONDS_TO_LOG_IN);
      options.setProperty("tcpKeepAlive", "true");
    }
    // Drivers look for their own parts through this.
    Thread.currentThread().setContextClassLoader(driver.getClass().getClassLoader());
    Connection connection = driver.connect(address.url(), options);
    if (connection == null) {
      throw new SQLException("its driver cannot read the address");
    }
    try (Statement statement = connection.createStatement()) {
      for (String setting : dialect == null ? List.<String>of() : dialect.settings()) {
        statement.execute(setting);
      }
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
    return connection;
  }
}
