package example;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Prints the posts above one post, nearest first. */
public final class ChainOfCommand {
  private static final String ABOVE =
      """
      WITH RECURSIVE above(post, distance) AS (
        SELECT reports_to, 1 FROM posts WHERE title = ?
        UNION
        SELECT reports_to, distance + 1 FROM above JOIN posts ON title = post)
      SELECT post FROM above WHERE post IS NOT NULL ORDER BY distance
      """;

  private ChainOfCommand() {}

  public static void main(String[] args) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:herbrand:mem:");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE posts (title VARCHAR PRIMARY KEY, reports_to VARCHAR)");
      statement.execute(
          """
          INSERT INTO posts VALUES
            ('captain', NULL), ('mate', 'captain'), ('bosun', 'mate'), ('deckhand', 'bosun')
          """);
      try (PreparedStatement query = connection.prepareStatement(ABOVE)) {
        query.setString(1, "deckhand");
        ResultSet rows = query.executeQuery();
        while (rows.next()) {
          System.out.println(rows.getString("post"));
        }
      }
    }
  }
}
