package io.herbrand.jdbc.client;

import io.herbrand.jdbc.backend.Backend;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import java.util.function.Function;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.DriverVersion;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.UnregisteredDriver;

/**
 * Avatica's idea of a driver, made for one connection and never registered. It is given neither the
 * user's properties nor the URL to parse, so none of Avatica's own properties can be set.
 */
public final class AvaticaDriver extends UnregisteredDriver {
  private final Function<AvaticaConnection, Backend> backends;

  private AvaticaDriver(Function<AvaticaConnection, Backend> backends) {
    this.backends = backends;
  }

  /** A connection to the backend that the function makes for it. The URL is only for display. */
  public static Connection connect(String url, Function<AvaticaConnection, Backend> backends)
      throws SQLException {
    AvaticaDriver driver = new AvaticaDriver(backends);
    return driver.factory.newConnection(driver, driver.factory, url, new Properties());
  }

  @Override
  public Meta createMeta(AvaticaConnection connection) {
    return backends.apply(connection);
  }

  @Override
  protected AvaticaFactory createFactory() {
    return new HerbrandFactory();
  }

  @Override
  protected DriverVersion createDriverVersion() {
    ProductVersion version = ProductVersion.CURRENT;
    return new DriverVersion(
        "Herbrand JDBC Driver",
        version.text(),
        "Herbrand",
        version.text(),
        /* jdbcCompliant= */ false,
        version.major(),
        version.minor(),
        version.major(),
        version.minor());
  }

  @Override
  protected String getConnectStringPrefix() {
    throw new UnsupportedOperationException("this driver takes no URL");
  }
}
