package io.herbrand.cli.shell;

import io.herbrand.sql.ResultColumn;
import io.herbrand.sql.SqlToken;
import io.herbrand.sql.TableInfo;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The tables that a half-written statement names, by their aliases. Such a statement does not
 * parse, so this goes by the words before each name, and takes all subqueries as one scope.
 */
final class TablesInScope {
  private static final Set<String> BEFORE_TABLE =
      Set.of("from", "join", "into", "update", "table", "view", "copy", "truncate", "using");
  private static final Set<String> CLAUSES =
      Set.of(
          "select", "from", "where", "group", "having", "order", "window", "set", "values", "limit",
          "using");

  /** Functions in whose brackets FROM precedes a value. */
  private static final Set<String> WITH_FROM = Set.of("extract", "substring", "trim", "overlay");

  private final List<SqlToken> tokens;
  private final List<TableInfo> tables;
  private final Set<Integer> tablePositions = new HashSet<>();
  private final Map<String, List<String>> commonTables = new LinkedHashMap<>();
  private final Map<String, List<String>> columnsByAlias = new LinkedHashMap<>();

  TablesInScope(List<SqlToken> statement, List<TableInfo> tables) {
    this.tokens = statement;
    this.tables = tables;
    findTablePositions();
    for (int i = 0; i < tokens.size(); i++) {
      if (is(i - 1, "with") || is(i - 1, "recursive") || (is(i - 1, ",") && is(i - 2, ")"))) {
        readCommonTable(i);
      }
      if (expectsTable(i) && isName(i)) {
        readTable(i);
      }
    }
  }

  /** Whether the token at a position, which may be the one after the last, names a table. */
  boolean expectsTable(int position) {
    return tablePositions.contains(position);
  }

  /** The names that WITH defines. */
  Set<String> commonTables() {
    return commonTables.keySet();
  }

  Set<String> aliases() {
    return columnsByAlias.keySet();
  }

  /** The columns of all the tables that the statement names. */
  List<String> columns() {
    return columnsByAlias.values().stream().flatMap(List::stream).toList();
  }

  /** The columns of an alias, or else of a table that the statement has yet to name. */
  List<String> columnsOf(String qualifier) {
    return columnsByAlias.getOrDefault(qualifier, columnsOfTable(qualifier));
  }

  List<String> columnsOf(String schema, String name) {
    return tables.stream()
        .filter(table -> table.schema().equals(schema) && table.name().equals(name))
        .flatMap(table -> table.columns().stream())
        .map(ResultColumn::name)
        .toList();
  }

  private List<String> columnsOfTable(String name) {
    return commonTables.getOrDefault(name, columnsOf(TableInfo.DEFAULT_SCHEMA, name));
  }

  private void findTablePositions() {
    Deque<String> outerClauses = new ArrayDeque<>();
    String clause = "";
    for (int i = 0; i < tokens.size(); i++) {
      String word = keyword(i);
      if (is(i, "(")) {
        outerClauses.push(clause);
        clause = keyword(i - 1).equals("from") ? "" : keyword(i - 1);
      } else if (is(i, ")") && !outerClauses.isEmpty()) {
        clause = outerClauses.pop();
      } else if (is(i, ",")) {
        if (clause.equals("from")) {
          tablePositions.add(i + 1);
        }
      } else if (!WITH_FROM.contains(clause) && !(is(i, "from") && is(i - 1, "distinct"))) {
        boolean joinsByColumns = is(i, "using") && is(i + 1, "(");
        clause = CLAUSES.contains(word) && !joinsByColumns ? word : clause;
        boolean afterIfExists = is(i, "exists") && is(i - 1, "if") && expectsTable(i - 1);
        if (BEFORE_TABLE.contains(word) || afterIfExists || (is(i, "on") && is(i - 2, "index"))) {
          tablePositions.add(i + 1);
        }
      }
    }
  }

  /** Reads {@code name [(columns)] AS (}, if that is what starts here. */
  private void readCommonTable(int start) {
    List<String> columns = new ArrayList<>();
    int next = start + 1;
    if (is(next, "(")) {
      while (isName(next + 1) && !is(next, ")")) {
        columns.add(tokens.get(next + 1).name());
        next += 2;
      }
      next++;
    }
    if (isName(start) && is(next, "as") && is(next + 1, "(")) {
      commonTables.put(tokens.get(start).name(), columns.isEmpty() ? selected(next + 2) : columns);
    }
  }

  /** The names that end the items of the select list that starts here. */
  private List<String> selected(int start) {
    List<String> names = new ArrayList<>();
    int depth = 0;
    for (int i = start; i < tokens.size(); i++) {
      boolean endsList = depth == 0 && (is(i, "from") || is(i, "union") || is(i, ")"));
      if ((endsList || (depth == 0 && is(i, ","))) && isName(i - 1)) {
        names.add(tokens.get(i - 1).name());
      }
      if (endsList) {
        break;
      } else if (is(i, "(")) {
        depth++;
      } else if (is(i, ")")) {
        depth--;
      }
    }
    return names;
  }

  /** Reads {@code [schema.]name [[AS] alias]}. */
  private void readTable(int start) {
    boolean qualified = is(start + 1, ".") && isName(start + 2);
    int last = qualified ? start + 2 : start;
    String name = tokens.get(last).name();
    List<String> columns =
        qualified ? columnsOf(tokens.get(start).name(), name) : columnsOfTable(name);
    int alias = is(last + 1, "as") ? last + 2 : last + 1;
    if (!columns.isEmpty()) {
      columnsByAlias.put(isName(alias) ? tokens.get(alias).name() : name, columns);
    }
  }

  private boolean isName(int position) {
    return position >= 0
        && position < tokens.size()
        && tokens.get(position).isName()
        && !Character.isDigit(tokens.get(position).text().charAt(0));
  }

  private boolean is(int position, String keywordOrSymbol) {
    return position >= 0 && position < tokens.size() && tokens.get(position).is(keywordOrSymbol);
  }

  private String keyword(int position) {
    return position >= 0 && tokens.get(position).kind() == SqlToken.Kind.WORD
        ? tokens.get(position).name()
        : "";
  }
}
