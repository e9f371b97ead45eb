package io.herbrand.connectors.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Stops the queries of MySQL connections. The driver's own cancel does nothing once a result has
 * begun to stream, and to cut the connection instead would lose its transaction.
 */
final class MySqlSessions {
  private final Vendor vendor;
  private final Map<Connection, Identity> identities =
      Collections.synchronizedMap(new WeakHashMap<>());

  private record Identity(String server, long id) {}

  MySqlSessions(Vendor vendor) {
    this.vendor = vendor;
  }

  void note(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row =
            statement.executeQuery("SELECT concat(@@hostname, ':', @@port), connection_id()")) {
      row.next();
      identities.put(connection, new Identity(row.getString(1), row.getLong(2)));
    }
  }

  void killQuery(Connection connection) throws SQLException {
    Identity target = identities.get(connection);
    try (Connection other = vendor.connect()) {
      Identity own = identities.get(other);
      // A URL may lead to several servers, and on another the id is a stranger's.
      if (target != null && own != null && own.server().equals(target.server())) {
        Vendor.execute(other, "KILL QUERY " + target.id());
      }
    }
  }
}
