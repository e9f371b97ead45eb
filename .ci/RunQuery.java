import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Loads a directory's CSV files as tables, and prints the first column of its query.sql. */
final class RunQuery {
  public static void main(String[] args) throws IOException, SQLException {
    Path directory = Path.of(args[0]);
    try (Connection connection = DriverManager.getConnection("jdbc:herbrand:mem:workload");
        Statement statement = connection.createStatement();
        DirectoryStream<Path> files = Files.newDirectoryStream(directory, "*.csv")) {
      for (Path file : files) {
        String table = file.getFileName().toString().replaceFirst("\\.csv$", "");
        statement.execute(
            "CREATE TABLE "
                + statement.enquoteIdentifier(table, true)
                + " FROM "
                + statement.enquoteLiteral(file.toString()));
      }
      ResultSet result = statement.executeQuery(Files.readString(directory.resolve("query.sql")));
      while (result.next()) {
        System.out.println(result.getString(1));
      }
    }
  }
}
