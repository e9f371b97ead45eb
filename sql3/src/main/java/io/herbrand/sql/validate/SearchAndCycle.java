package io.herbrand.sql.validate;

import io.herbrand.sql.algebra.Cte;
import io.herbrand.sql.catalog.NameHints;
import io.herbrand.sql.parse.CopyingShuttle;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.sql.parse.TraversalClauses.Cycle;
import io.herbrand.sql.parse.TraversalClauses.Search;
import io.herbrand.sql.validate.desugar.Desugarer;
import io.herbrand.storage.diagnostic.ErrorCode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites SEARCH and CYCLE during validation, by adding their columns to each branch of a CTE,
 * after the {@code columns} that it has without them. With {@code r = ROW(columns)}:
 *
 * <pre>
 *                 at the start   in a step
 * DEPTH FIRST     ARRAY[r]       sequence || ARRAY[r]
 * BREADTH FIRST   ROW(0, ...)    ROW(depth + 1, ...)
 * CYCLE mark      open           closed if r is in the path; a closed row takes no further step
 * CYCLE path      ARRAY[r]       path || ARRAY[r]
 * </pre>
 */
record SearchAndCycle(
    HoistedCte cte,
    @Nullable Search search,
    @Nullable Cycle cycle,
    List<String> columns,
    StatementText source) {
  private static final String BRANCH = "#branch";

  /** The CTE's query with the new columns. */
  SqlNode expand() {
    checkKeys(search == null ? List.of() : search.columns(), "SEARCH");
    checkKeys(cycle == null ? List.of() : cycle.columns(), "CYCLE");
    Set<String> taken = new HashSet<>(columns);
    for (SqlIdentifier name : added()) {
      if (!taken.add(name.getSimple())) {
        String problem = cte.name() + " already has a column " + name.getSimple();
        throw source
            .error(name, ErrorCode.DUPLICATE_NAME, problem)
            .withHint("SET and USING name new columns");
      }
    }
    return expand(cte.query());
  }

  private List<SqlIdentifier> added() {
    List<SqlIdentifier> names =
        new ArrayList<>(search == null ? List.of() : List.of(search.sequence()));
    names.addAll(cycle == null ? List.of() : List.of(cycle.mark(), cycle.path()));
    return names;
  }

  private void checkKeys(List<SqlNode> keys, String clause) {
    Set<String> seen = new HashSet<>();
    for (SqlNode key : keys) {
      String name = ((SqlIdentifier) key).getSimple();
      if (!columns.contains(name)) {
        throw source
            .error(key, ErrorCode.UNKNOWN_COLUMN, cte.name() + " has no column " + name)
            .withHint(NameHints.among(columns, name));
      }
      if (!seen.add(name)) {
        throw source.error(key, ErrorCode.DUPLICATE_NAME, clause + " names " + name + " twice");
      }
    }
  }

  private SqlNode expand(SqlNode query) {
    if (query instanceof SqlCall union && union.getKind() == SqlKind.UNION) {
      List<SqlNode> branches = union.getOperandList().stream().map(this::expand).toList();
      return union.getOperator().createCall(union.getParserPosition(), branches);
    }
    boolean isStep = Cte.referencesIn(query).contains(cte.id());
    List<String> names = new ArrayList<>(columns);
    if (isStep) {
      added().forEach(name -> names.add(name.getSimple()));
    }
    List<SqlNode> items = new ArrayList<>();
    columns.forEach(column -> items.add(SyntaxNodes.name(query, BRANCH, column)));
    if (search != null) {
      items.add(named(sequence(search, isStep), search.sequence()));
    }
    if (cycle != null) {
      items.add(named(isStep ? mark(cycle) : cycle.open(), cycle.mark()));
      items.add(named(path(cycle.columns(), cycle.path(), isStep), cycle.path()));
    }
    return SyntaxNodes.select(
        items, SyntaxNodes.as(isStep ? carrying(query) : query, BRANCH, names));
  }

  private SqlNode named(SqlNode value, SqlIdentifier name) {
    return SyntaxNodes.as(normalized(value), name.getSimple());
  }

  private SqlNode normalized(SqlNode expression) {
    return new Desugarer(source).rewrite(expression);
  }

  private static SqlNode sequence(Search search, boolean isStep) {
    if (search.depthFirst()) {
      return path(search.columns(), search.sequence(), isStep);
    }
    SqlParserPos position = search.sequence().getParserPosition();
    SqlNode depth = SqlLiteral.createExactNumeric("0", position);
    if (isStep) {
      SqlNode one = SqlLiteral.createExactNumeric("1", position);
      SqlNode before =
          SyntaxNodes.call(SqlStdOperatorTable.DOT, search.sequence(), SyntaxNodes.name(one, "f1"));
      depth = SyntaxNodes.call(SqlStdOperatorTable.PLUS, before, one);
    }
    List<SqlNode> fields = new ArrayList<>(List.of(depth));
    fields.addAll(search.columns());
    return SyntaxNodes.row(fields);
  }

  private static SqlNode path(List<SqlNode> keys, SqlIdentifier before, boolean isStep) {
    SqlNode last =
        SyntaxNodes.call(SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR, SyntaxNodes.row(keys));
    return isStep ? SyntaxNodes.call(SqlStdOperatorTable.CONCAT, before, last) : last;
  }

  private static SqlNode mark(Cycle cycle) {
    SqlParserPos position = cycle.mark().getParserPosition();
    SqlNode seen =
        SqlStdOperatorTable.SOME_EQ.createCall(
            position, SyntaxNodes.row(cycle.columns()), SqlNodeList.of(cycle.path()));
    return new SqlCase(
        position, null, SqlNodeList.of(seen), SqlNodeList.of(cycle.closed()), cycle.open());
  }

  /** The step, with the added columns of the row that it starts from after its own. */
  private SqlNode carrying(SqlNode step) {
    List<SqlNode> tables = new ArrayList<>();
    if (step instanceof SqlSelect select && select.getFrom() != null) {
      collectTables(select.getFrom(), tables);
    }
    List<SqlNode> own = tables.stream().filter(this::isOwn).toList();
    if (own.size() != 1) {
      throw source
          .notSupported(step, "SEARCH or CYCLE with this step")
          .withHint("name " + cte.name() + " exactly once in the step's own FROM clause");
    }
    SqlSelect select = (SqlSelect) CopyingShuttle.copy(step);
    String alias = aliasOf(own.get(0));
    SqlCall reference = (SqlCall) own.get(0);
    if (reference.operandCount() > 2) {
      throw source.notSupported(
          reference, "renaming the columns of " + cte.name() + " under SEARCH or CYCLE");
    }
    SqlNodeList items = new SqlNodeList(step.getParserPosition());
    for (SqlNode item : select.getSelectList()) {
      items.addAll(withoutAdded(item, select, tables, alias));
    }
    added().forEach(name -> items.add(SyntaxNodes.name(name, alias, name.getSimple())));
    select.setSelectList(items);
    if (cycle != null) {
      SqlNode mark = SyntaxNodes.name(cycle.mark(), alias, cycle.mark().getSimple());
      SqlNode open =
          SyntaxNodes.call(SqlStdOperatorTable.NOT_EQUALS, mark, normalized(cycle.closed()));
      select.setWhere(SqlUtil.andExpressions(select.getWhere(), open));
    }
    return select;
  }

  /** In a step, a star does not stand for the added columns. */
  private List<SqlNode> withoutAdded(
      SqlNode item, SqlSelect step, List<SqlNode> tables, String own) {
    if (!(item instanceof SqlIdentifier star) || !star.isStar()) {
      return List.of(item);
    }
    if (star.names.size() > 1) {
      return star.names.get(0).equals(own)
          ? columns.stream().<SqlNode>map(column -> SyntaxNodes.name(star, own, column)).toList()
          : List.of(item);
    }
    if (SyntaxNodes.hasMergingJoin(step.getFrom())) {
      throw source
          .notSupported(star, "* over USING or NATURAL under SEARCH or CYCLE")
          .withHint("name the columns");
    }
    List<SqlNode> items = new ArrayList<>();
    for (SqlNode table : tables) {
      items.addAll(withoutAdded(SyntaxNodes.name(star, aliasOf(table), ""), step, tables, own));
    }
    return items;
  }

  private boolean isOwn(SqlNode table) {
    return SqlUtil.stripAs(table) instanceof SqlIdentifier name
        && name.names.equals(List.of(Cte.SCHEMA, cte.id()));
  }

  private static String aliasOf(SqlNode table) {
    return Objects.requireNonNull(SqlValidatorUtil.alias(table));
  }

  private static void collectTables(SqlNode from, List<SqlNode> into) {
    if (from instanceof SqlJoin join) {
      collectTables(join.getLeft(), into);
      collectTables(join.getRight(), into);
    } else {
      into.add(from);
    }
  }
}
