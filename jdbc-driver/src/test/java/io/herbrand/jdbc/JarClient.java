package io.herbrand.jdbc;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** A program that has nothing but the driver's jar. It prints the rows of its arguments. */
final class JarClient {
  private JarClient() {}

  public static void main(String[] statements) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:herbrand:mem:jar");
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        try {
          if (statement.execute(sql)) {
            print(statement.getResultSet(), 1);
          }
        } catch (SQLException e) {
          System.out.println(e.getSQLState());
        }
      }
      print(connection.getMetaData().getTables(null, "public", null, null), 3);
    }
    DriverManager.drivers().forEach(driver -> System.out.println(driver.getClass().getName()));
  }

  private static void print(ResultSet result, int column) throws SQLException {
    while (result.next()) {
      System.out.println(result.getObject(column));
    }
  }
}
