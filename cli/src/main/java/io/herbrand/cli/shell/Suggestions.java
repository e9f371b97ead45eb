package io.herbrand.cli.shell;

import io.herbrand.sql.ProgramInfo;
import io.herbrand.sql.ResultColumn;
import io.herbrand.sql.Session;
import io.herbrand.sql.SqlToken;
import io.herbrand.sql.TableInfo;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Quoting;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Finds what Tab offers in the place of the word at the cursor. It reads the catalog only, and so
 * evaluates no rule. A suggestion ends in a blank if one is likely to follow it.
 */
final class Suggestions {
  /** The grammar knows hundreds of words more, most of them for what Herbrand refuses. */
  private static final List<String> FIRST_WORDS =
      words(
          """
          attach backup begin checkpoint commit copy create delete detach drop explain insert
          release rollback savepoint select table truncate update values with
          """);

  private static final List<String> KINDS = words("index program schema table view");
  private static final List<String> LATER_WORDS =
      words(
          """
          all and any array as asc avg between bigint boolean by cascade case cast coalesce count
          cross cube cycle date decimal default delete desc distinct double else end except exists
          extract false fetch filter first format from full group grouping having header if ilike in
          index inner insert integer intersect interval into is join key last lateral left like
          limit max min natural not null nullif nulls offset on or order outer over partition
          precision primary program range recursive replace right rollup rows savepoint schema
          search select set shared smallint sum table then time timestamp to true union unique
          unnest update using uuid values varchar view when where window with
          """);

  private final Session session;
  private final Map<String, CommandArgument> commands;

  Suggestions(Session session, Map<String, CommandArgument> commands) {
    this.session = session;
    this.commands = Map.copyOf(commands);
  }

  /** In order, and without any that holds a control character. */
  List<String> at(CompletedWord word) {
    try {
      return find(word)
          .filter(text -> text.chars().noneMatch(Character::isISOControl))
          .distinct()
          .sorted()
          .toList();
    } catch (HerbrandException e) {
      // A stored definition does not compile. The statement that reads it will say so.
      return List.of();
    }
  }

  private Stream<String> find(CompletedWord word) {
    List<SqlToken> before = new ArrayList<>();
    List<SqlToken> after = new ArrayList<>();
    // Without an open quote at the cursor, what follows it reads as it is meant.
    String rest = word.line().substring(word.end());
    for (SqlToken token : SqlToken.allOf(word.line().substring(0, word.cursor()))) {
      boolean reachesCursor = token.end() == word.cursor();
      if (reachesCursor && token.kind() == SqlToken.Kind.COMMAND) {
        return inCommand(token, word);
      } else if (token.open() && token.kind() != SqlToken.Kind.QUOTED_NAME) {
        return namesFile(before, token)
            ? files(word.line().substring(token.start() + 1, word.start()), word)
            : Stream.of();
      } else if (token.is(";") || token.kind() == SqlToken.Kind.COMMAND) {
        before.clear();
      } else if (token.start() < word.start()) {
        before.add(token);
      }
    }
    SqlToken.allOf(rest).stream().takeWhile(token -> !token.is(";")).forEach(after::add);
    return inStatement(before, word.word(), after);
  }

  private Stream<String> inStatement(List<SqlToken> before, String typed, List<SqlToken> after) {
    if (before.isEmpty()) {
      return keywords(FIRST_WORDS, typed);
    }
    List<SqlToken> statement = new ArrayList<>(before);
    statement.add(new SqlToken(SqlToken.Kind.SYMBOL, "?", 0, false));
    statement.addAll(after);
    List<TableInfo> tables = session.tables();
    TablesInScope scope = new TablesInScope(statement, tables);
    int position = before.size();
    SqlToken previous = before.get(position - 1);
    if (previous.is(".") && position >= 2) {
      String qualifier = before.get(position - 2).name();
      if (position >= 4 && before.get(position - 3).is(".")) {
        return names(scope.columnsOf(before.get(position - 4).name(), qualifier), typed, "");
      }
      List<String> columns =
          scope.expectsTable(position - 2) ? List.of() : scope.columnsOf(qualifier);
      return columns.isEmpty() ? tablesIn(qualifier, tables, typed) : names(columns, typed, "");
    } else if (scope.expectsTable(position)) {
      return Stream.concat(
          tablesAndSchemas(tables, typed), names(scope.commonTables(), typed, " "));
    } else if (previous.is("drop")) {
      return keywords(KINDS, typed);
    } else if (previous.is("program")) {
      return programs(typed);
    } else if (previous.is("schema") || previous.is("detach")) {
      return names(session.schemas(), typed, " ");
    }
    return inExpression(scope, tables, typed);
  }

  /** A select list comes before its FROM, so until a table is named any column may be meant. */
  private static Stream<String> inExpression(
      TablesInScope scope, List<TableInfo> tables, String typed) {
    List<String> names = new ArrayList<>(scope.columns());
    if (typed.isEmpty()) {
      return names.isEmpty() ? keywords(LATER_WORDS, typed) : names(names, typed, "");
    }
    if (names.isEmpty()) {
      tables.stream()
          .filter(table -> table.schema().equals(TableInfo.DEFAULT_SCHEMA))
          .flatMap(table -> table.columns().stream())
          .map(ResultColumn::name)
          .forEach(names::add);
    }
    return Stream.of(
            names(names, typed, ""),
            names(scope.aliases(), typed, "."),
            keywords(LATER_WORDS, typed))
        .flatMap(suggestions -> suggestions);
  }

  private Stream<String> inCommand(SqlToken command, CompletedWord word) {
    String typed = word.word();
    String[] parts = word.line().substring(command.start(), word.start()).split("\\s+", 2);
    if (parts.length == 1) {
      return commands.keySet().stream()
          .filter(name -> name.startsWith(typed))
          .map(name -> name + " ");
    }
    return switch (commands.getOrDefault(parts[0], CommandArgument.NONE)) {
      case NONE -> Stream.of();
      case NAME -> {
        List<SqlToken> qualifier = SqlToken.allOf(parts[1]);
        yield qualifier.isEmpty()
            ? Stream.concat(tablesAndSchemas(session.tables(), typed), programs(typed))
            : tablesIn(qualifier.get(0).name(), session.tables(), typed);
      }
      case PROGRAM -> programs(typed);
      case SCHEMA -> names(session.schemas(), typed, " ");
      case FORMAT -> startingWith(words("table csv json dot"), typed);
      case SWITCH -> startingWith(words("on off"), typed);
      case FILE ->
          files(parts[1].startsWith("'") ? parts[1].substring(1) : FileNames.of(parts[1]), word);
    };
  }

  private static boolean namesFile(List<SqlToken> before, SqlToken string) {
    if (before.isEmpty() || !string.text().startsWith("'")) {
      return false;
    }
    SqlToken previous = before.get(before.size() - 1);
    return previous.is("from") || previous.is("to") || previous.is("at");
  }

  private static Stream<String> files(String directory, CompletedWord word) {
    // A quote in a name would end the string that it is put in.
    return FileNames.in(directory, word.word()).stream().filter(name -> !name.contains("'"));
  }

  private Stream<String> programs(String typed) {
    return names(session.programs().stream().map(ProgramInfo::name).toList(), typed, " ");
  }

  private static Stream<String> tablesAndSchemas(List<TableInfo> tables, String typed) {
    List<String> schemas = tables.stream().map(TableInfo::schema).distinct().toList();
    return Stream.concat(
        tablesIn(TableInfo.DEFAULT_SCHEMA, tables, typed), names(schemas, typed, "."));
  }

  private static Stream<String> tablesIn(String schema, List<TableInfo> tables, String typed) {
    return names(
        tables.stream()
            .filter(table -> table.schema().equals(schema))
            .map(TableInfo::name)
            .toList(),
        typed,
        " ");
  }

  /** A name fits in any case, and gets quotes if it needs them or the user has opened them. */
  private static Stream<String> names(Collection<String> names, String typed, String suffix) {
    boolean quoted = typed.startsWith("\"");
    String prefix = quoted ? SqlToken.allOf(typed).get(0).name() : typed;
    return startingWith(names, prefix)
        .map(name -> (quoted ? Quoting.name(name) : SqlToken.spell(name)) + suffix);
  }

  /** Keywords are in capitals, unless the user has started in lower case. */
  private static Stream<String> keywords(List<String> keywords, String typed) {
    boolean lower = !typed.isEmpty() && Character.isLowerCase(typed.charAt(0));
    return startingWith(keywords, typed)
        .map(word -> (lower ? word : word.toUpperCase(Locale.ROOT)) + " ");
  }

  private static Stream<String> startingWith(Collection<String> words, String prefix) {
    return words.stream().filter(word -> word.regionMatches(true, 0, prefix, 0, prefix.length()));
  }

  private static List<String> words(String text) {
    return List.of(text.strip().split("\\s+"));
  }
}
