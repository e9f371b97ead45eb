import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.StringJoiner;

/**
 * Sends one query to a JDBC URL and prints its rows, as a dashboard would fetch them. The password
 * comes from the variable PASSWORD, as every account on the machine can see a program's arguments.
 */
public final class Query {
  private Query() {}

  public static void main(String[] args) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection(args[0], null, System.getenv("PASSWORD"));
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(args[1])) {
      while (rows.next()) {
        StringJoiner line = new StringJoiner(" | ");
        for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
          line.add(rows.getString(column));
        }
        System.out.println(line);
      }
    }
  }
}
