package io.herbrand.sql.statement;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.NameHints;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementParser;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.table.TableOperation;
import io.herbrand.sql.table.TableSource;
import io.herbrand.sql.validate.QueryAnalyzer;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;

/**
 * Resolves the names of tables, columns and files in a statement, with errors that point at them.
 */
public record NameResolver(StatementText source) {
  /** Does work whose failures concern one node of the statement. */
  public <T> T at(SqlNode node, Supplier<T> work) {
    try {
      return work.get();
    } catch (HerbrandException e) {
      throw e.at(source.locate(node));
    }
  }

  public HerbrandException error(SqlNode node, ErrorCode code, String problem) {
    return source.error(node, code, problem);
  }

  public HerbrandException invalid(Statement.CopyOption option, String problem) {
    return error(option.name(), ErrorCode.INVALID_ARGUMENT, problem);
  }

  public QualifiedName tableName(SqlIdentifier name) {
    return QueryAnalyzer.tableName(name, source);
  }

  /** The table that a statement writes to, whose kind must take that statement. */
  public TableSource table(SqlIdentifier name, TableOperation operation, Catalog catalog) {
    TableSource table = at(name, () -> TableSource.named(tableName(name), catalog));
    checkAllows(table, operation, name);
    return table;
  }

  public void checkAllows(TableSource table, TableOperation operation, SqlNode place) {
    try {
      table.checkAllows(operation);
    } catch (HerbrandException e) {
      throw e.at(source.locate(place));
    }
  }

  /** The positions of the named columns, or of all if none is named. */
  public List<Integer> columns(List<SqlIdentifier> names, List<Column> columns) {
    if (names.isEmpty()) {
      return IntStream.range(0, columns.size()).boxed().toList();
    }
    List<String> known = columns.stream().map(Column::name).toList();
    List<Integer> positions = new ArrayList<>();
    for (SqlIdentifier identifier : names) {
      String name = identifier.getSimple();
      int position = known.indexOf(name);
      if (position < 0) {
        throw error(identifier, ErrorCode.UNKNOWN_COLUMN, "there is no column " + name)
            .withHint(NameHints.among(known, name));
      }
      if (positions.contains(position)) {
        throw namedTwice(identifier);
      }
      positions.add(position);
    }
    return positions;
  }

  /** The columns of a query as those of a table or view. The first ones get the given names. */
  public List<Column> renamed(List<Column> columns, List<SqlIdentifier> names) {
    if (names.size() > columns.size()) {
      throw error(
          names.get(columns.size()),
          ErrorCode.SYNTAX,
          "there are %d names for %d columns".formatted(names.size(), columns.size()));
    }
    List<Column> renamed = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      String name = i < names.size() ? names.get(i).getSimple() : column.name();
      if (!taken.add(name)) {
        throw new HerbrandException(ErrorCode.DUPLICATE_NAME, "two columns are called " + name)
            .withHint("give one of them another name with AS");
      }
      renamed.add(new Column(name, column.type(), column.nullable()));
    }
    return renamed;
  }

  public HerbrandException namedTwice(SqlIdentifier column) {
    return error(
        column, ErrorCode.DUPLICATE_NAME, "the column " + column.getSimple() + " is named twice");
  }

  /** A file's name, which counts from the working directory if it is relative. */
  public Path path(SqlNode literal) {
    return at(literal, () -> LocalPaths.of(StatementParser.stringValue(literal)));
  }
}
