package io.herbrand.cli.sql;

import io.herbrand.cli.text.ControlCharacters;
import io.herbrand.sql.KeyInfo;
import io.herbrand.sql.ProgramInfo;
import io.herbrand.sql.Result;
import io.herbrand.sql.ResultColumn;
import io.herbrand.sql.Session;
import io.herbrand.sql.SqlToken;
import io.herbrand.sql.TableInfo;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Prints what the database holds. It reads the catalog only, and so evaluates no rule. */
final class CatalogPrinter {
  private final Session session;
  private final ResultFormat format;
  private final BufferedLines out;

  CatalogPrinter(Session session, ResultFormat format, BufferedLines out) {
    this.session = session;
    this.format = format;
    this.out = out;
  }

  void tables(Set<TableInfo.Kind> kinds, NameGlob pattern) {
    print(
        List.of("schema", "name", "kind", "program"),
        session.tables().stream()
            .filter(table -> kinds.contains(table.kind()) && pattern.matches(table))
            .map(table -> List.of(table.schema(), table.name(), kindOf(table), table.program()))
            .toList());
  }

  void programs(NameGlob pattern) {
    print(
        List.of("name", "predicates"),
        programsLike(pattern).stream()
            .map(program -> List.of(program.name(), spell(program.predicates())))
            .toList());
  }

  void schemas(NameGlob pattern) {
    print(
        List.of("name"),
        session.schemas().stream().filter(pattern::matches).map(List::of).toList());
  }

  /** A name without a schema means the default one, and any other only if that has no match. */
  void describe(String name) {
    NameGlob pattern = NameGlob.parse(name);
    List<ProgramInfo> programs = programsLike(pattern);
    List<TableInfo> tables = session.tables().stream().filter(pattern::matches).toList();
    List<TableInfo> unqualified =
        tables.stream().filter(table -> table.schema().equals(TableInfo.DEFAULT_SCHEMA)).toList();
    if (tables.isEmpty() && programs.isEmpty()) {
      throw new HerbrandException(
              ErrorCode.UNKNOWN_TABLE, "there is no table, view or program " + name)
          .withHint(
              "\\d lists tables and views, and \\dp programs; a name with capitals needs double quotes");
    }
    for (TableInfo table :
        pattern.schema() == null && !unqualified.isEmpty() ? unqualified : tables) {
      describe(table);
    }
    for (ProgramInfo program : programs) {
      title("program " + SqlToken.spell(program.name()));
      printText("rules", program.rules());
    }
  }

  private void describe(TableInfo table) {
    String origin =
        table.program().isEmpty() ? "" : " of program " + SqlToken.spell(table.program());
    String name = SqlToken.spell(table.schema()) + "." + SqlToken.spell(table.name());
    title(kindOf(table) + " " + name + origin);
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < table.columns().size(); i++) {
      ResultColumn column = table.columns().get(i);
      rows.add(
          List.of(
              column.name(),
              column.type().toString(),
              column.nullable() ? "yes" : "no",
              table.defaults().getOrDefault(i, ""),
              keysOf(column, table)));
    }
    print(List.of("column", "type", "nullable", "default", "keys"), rows);
    table.viewStatement().ifPresent(statement -> printText("definition", statement));
  }

  private static String keysOf(ResultColumn column, TableInfo table) {
    return table.keys().stream()
        .filter(key -> key.columns().contains(column.name()))
        .map(CatalogPrinter::declaration)
        .collect(Collectors.joining(", "));
  }

  private static String declaration(KeyInfo key) {
    String kind = key.unique() ? "UNIQUE" : "INDEX " + SqlToken.spell(key.name());
    return (key.primary() ? "PRIMARY KEY" : kind) + " (" + spell(key.columns()) + ")";
  }

  private List<ProgramInfo> programsLike(NameGlob pattern) {
    return session.programs().stream().filter(program -> pattern.matches(program.name())).toList();
  }

  /** CSV and JSON hold nothing but rows, so that a program can read them. */
  private void title(String title) {
    if (format == ResultFormat.TABLE) {
      out.line(ControlCharacters.escape(title));
    }
  }

  private void printText(String column, String text) {
    if (format == ResultFormat.TABLE) {
      String trimmed = text.stripTrailing().replaceFirst("^\\s*[\\r\\n]", "").stripIndent();
      out.line(ControlCharacters.escapeKeepingLayout(trimmed));
    } else {
      print(List.of(column), List.of(List.of(text)));
    }
  }

  private void print(List<String> header, List<List<String>> rows) {
    List<ResultColumn> columns =
        header.stream()
            .map(name -> new ResultColumn(name, Type.of(Type.Kind.VARCHAR), true))
            .toList();
    List<List<Value>> values =
        rows.stream().map(row -> row.stream().map(this::cell).toList()).toList();
    format.print(new Result.Rows(columns, values.iterator()), out);
  }

  /** What does not apply is blank for a person, and NULL for a program. */
  private Value cell(String text) {
    return text.isEmpty() && format != ResultFormat.TABLE ? Value.NULL : new Value.Text(text);
  }

  private static String kindOf(TableInfo table) {
    return table.kind().name().toLowerCase(Locale.ROOT);
  }

  private static String spell(List<String> names) {
    return names.stream().map(SqlToken::spell).collect(Collectors.joining(", "));
  }
}
