package io.herbrand.sql.facts;

import io.herbrand.sql.parse.Lexemes;
import io.herbrand.sql.parse.Lexemes.Lexeme;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A {@code .sql} file of the SQL front end, cut into its schema and its query.
 *
 * <pre>
 * file     = "DATALOG" "SCHEMA" relation {"," relation} ";" query
 * relation = name "(" name {"," name} ")"
 * </pre>
 *
 * @param query has blanks in place of the schema, so each character keeps its line and column
 */
public record QueryFile(StatementText whole, List<FactDeclaration> relations, StatementText query) {
  private static final String HINT =
      "the file begins as in DATALOG SCHEMA edge(source, target), node(id); and one query follows";
  private static final Pattern NAME = Pattern.compile("[\\p{L}_].*|\"[^\"]+\"");

  /** Reads the schema, and leaves the query unread. */
  public static QueryFile parse(StatementText file) {
    return new Reader(file).read();
  }

  /** An error in the query, with its line as the file has it. */
  public HerbrandException restore(HerbrandException error) {
    Location place = error.location();
    if (place == null) {
      return error;
    }
    HerbrandException restored =
        new HerbrandException(error.code(), error.problem())
            .at(whole.locate(place.line() - whole.firstLine() + 1, place.column()));
    String hint = error.hint();
    if (error.code() == ErrorCode.UNKNOWN_TABLE) {
      hint = (hint == null ? "" : hint + "; ") + "DATALOG SCHEMA must declare each relation";
    }
    return hint == null ? restored : restored.withHint(hint);
  }

  private static final class Reader {
    private final StatementText file;
    private final List<Lexeme> lexemes;
    private int next;

    Reader(StatementText file) {
      this.file = file;
      lexemes = Lexemes.of(file.text());
    }

    QueryFile read() {
      expect("DATALOG", "DATALOG SCHEMA");
      expect("SCHEMA", "SCHEMA");
      List<FactDeclaration> relations = new ArrayList<>();
      List<String> names = new ArrayList<>();
      do {
        relations.add(relation(names));
      } while (accept(","));
      expect(";", "',' or ';'");
      int end = lexemes.get(next - 1).end();
      if (current().isEmpty() || current().equals(";")) {
        throw unexpected("a query");
      }
      String blanks = file.text().substring(0, end).replaceAll("[^\\r\\n]", " ");
      String query = blanks + file.text().substring(end);
      return new QueryFile(file, relations, file.overFacts(query));
    }

    private FactDeclaration relation(List<String> relations) {
      Location location = location();
      String spelling = current().replace("\"", "");
      String name = addName(relations, "relation");
      expect("(", "'('");
      List<String> columns = new ArrayList<>();
      do {
        addName(columns, "column");
      } while (accept(","));
      expect(")", "',' or ')'");
      return new FactDeclaration(name, spelling, List.copyOf(columns), location);
    }

    private String addName(List<String> taken, String what) {
      String written = current();
      if (!NAME.matcher(written).matches()) {
        throw unexpected("the name of a " + what);
      }
      String name =
          written.startsWith("\"") ? written.replace("\"", "") : written.toLowerCase(Locale.ROOT);
      if (taken.contains(name)) {
        throw new HerbrandException(
                ErrorCode.DUPLICATE_NAME, "the " + what + " " + name + " is declared twice")
            .at(location())
            .withHint("give each " + what + " a name of its own");
      }
      taken.add(name);
      next++;
      return name;
    }

    private boolean accept(String word) {
      boolean found = current().equalsIgnoreCase(word);
      if (found) {
        next++;
      }
      return found;
    }

    private void expect(String word, String expected) {
      if (!accept(word)) {
        throw unexpected(expected);
      }
    }

    /** Empty at the end of the file. */
    private String current() {
      return next < lexemes.size() ? lexemes.get(next).in(file.text()) : "";
    }

    private Location location() {
      if (next < lexemes.size()) {
        return file.locateOffset(lexemes.get(next).start());
      }
      return file.locateOffset(next == 0 ? 0 : lexemes.get(next - 1).end());
    }

    private HerbrandException unexpected(String expected) {
      String found = current().lines().findFirst().orElse("the end of the file");
      return new HerbrandException(ErrorCode.SYNTAX, "expected " + expected + " but found " + found)
          .at(location())
          .withHint(HINT);
    }
  }
}
