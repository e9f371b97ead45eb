package io.herbrand.sql.validate;

import io.herbrand.sql.algebra.Cte;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.parse.CopyingShuttle;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.sql.parse.TraversalClauses;
import io.herbrand.sql.validate.calcite.OuterScopes;
import io.herbrand.sql.validate.desugar.TableFunctions;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * Takes every WITH clause out of a query, and resolves the names in its FROM clauses.
 *
 * <pre>
 * WITH t AS (q) SELECT * FROM t   becomes   SELECT * FROM "#with"."t#0" AS t   and   t#0 = q
 * </pre>
 */
final class CteHoister extends CopyingShuttle {
  private static final int JOIN_CONDITION = 5;

  private final StatementText source;
  private final Catalog catalog;
  private final Map<String, HoistedCte> ctes = new LinkedHashMap<>();
  private final Map<QualifiedName, CatalogEntry> entries = new LinkedHashMap<>();
  private Map<String, String> idsInScope = Map.of();
  private int idCount;

  /** The names of each WITH clause whose items are being rewritten, for a hint. */
  private final Deque<Set<String>> beingDefined = new ArrayDeque<>();

  private OuterScopes outerScopes = OuterScopes.NONE;

  CteHoister(StatementText source, Catalog catalog) {
    this.source = source;
    this.catalog = catalog;
  }

  /** The CTEs that were taken out, by id. */
  Map<String, HoistedCte> ctes() {
    return ctes;
  }

  /** What the query reads of the catalog. */
  Collection<CatalogEntry> entries() {
    return entries.values();
  }

  @Override
  public SqlNode visit(SqlCall call) {
    if (call instanceof SqlWith with) {
      return hoist(with, with.body);
    }
    if (call instanceof SqlOrderBy order && order.query instanceof SqlWith with) {
      // ORDER BY is parsed around the WITH, but can read its CTEs.
      SqlParserPos position = order.getParserPosition();
      return hoist(
          with, new SqlOrderBy(position, with.body, order.orderList, order.offset, order.fetch));
    }
    if (call.getKind() == SqlKind.EXPLICIT_TABLE) {
      return SyntaxNodes.selectAll(
          resolveFrom(call.operand(0), outerScopes), call.getParserPosition());
    }

    if (call instanceof SqlOrderBy order && order.query instanceof SqlSelect select) {
      SqlSelect query = select(select);
      SqlNodeList keys = (SqlNodeList) rewriteAfter(query.getFrom(), order.orderList);
      return new SqlOrderBy(order.getParserPosition(), query, keys, order.offset, order.fetch);
    }
    return call instanceof SqlSelect select ? select(select) : super.visit(call);
  }

  private SqlSelect select(SqlSelect select) {
    SqlNode written = select.getFrom();
    SqlNode from = written == null ? null : resolveFrom(written, outerScopes);
    List<@Nullable SqlNode> clauses = new ArrayList<>(select.getOperandList());
    clauses.replaceAll(
        clause ->
            clause == written
                ? from
                : SyntaxNodes.ifPresent(clause, given -> rewriteAfter(from, given)));
    return (SqlSelect) select.getOperator().createCall(select.getParserPosition(), clauses);
  }

  /** Rewrites a clause that sees the columns of a FROM clause. */
  private SqlNode rewriteAfter(@Nullable SqlNode from, SqlNode clause) {
    return rewriteIn(from == null ? outerScopes : outerScopes.and(from), clause);
  }

  private SqlNode rewriteIn(OuterScopes visible, SqlNode node) {
    OuterScopes outer = outerScopes;
    outerScopes = visible;
    SqlNode rewritten = rewrite(node);
    outerScopes = outer;
    return rewritten;
  }

  private SqlNode hoist(SqlWith with, SqlNode body) {
    Map<String, String> ids = new HashMap<>();
    for (SqlNode node : with.withList) {
      SqlIdentifier name = ((SqlWithItem) node).name;
      if (ids.put(name.getSimple(), name.getSimple() + "#" + idCount++) != null) {
        throw source.error(
            name, ErrorCode.DUPLICATE_NAME, "WITH defines " + name.getSimple() + " twice");
      }
    }
    Map<String, String> outer = idsInScope;
    idsInScope = new HashMap<>(outer);
    for (SqlNode node : with.withList) {
      SqlWithItem item = (SqlWithItem) node;
      if (item.recursive.booleanValue() || source.isOverFacts()) {
        idsInScope.putAll(ids);
      }
      String id = Objects.requireNonNull(ids.get(item.name.getSimple()));
      ctes.put(id, new HoistedCte(id, item, definition(item, ids.keySet()), outerScopes));
      idsInScope.put(item.name.getSimple(), id);
    }
    SqlNode hoisted = rewrite(body);
    idsInScope = outer;
    return hoisted;
  }

  private SqlNode definition(SqlWithItem item, Set<String> siblings) {
    beingDefined.push(siblings);
    SqlNode query =
        rewrite(
            item.query instanceof SqlCall call && call.getOperator() instanceof TraversalClauses
                ? call.operand(0)
                : item.query);
    beingDefined.pop();
    return query;
  }

  /**
   * Rewrites a part of a FROM clause, and gives each subquery in it an alias.
   *
   * @param lateral what it sees if it is LATERAL
   */
  private SqlNode resolveFrom(SqlNode from, OuterScopes lateral) {
    if (from instanceof SqlIdentifier name) {
      SqlIdentifier table = resolve(name);
      SqlIdentifier alias = name.getComponent(name.names.size() - 1);
      // An attached table may have been found by its name in another case.
      return table.names.get(0).equals(Cte.SCHEMA) || !table.names.get(1).equals(alias.getSimple())
          ? SqlStdOperatorTable.AS.createCall(name.getParserPosition(), table, alias)
          : table;
    }
    if (from instanceof SqlJoin written) {
      SqlJoin join = SqlNode.clone(written);
      join.setLeft(resolveFrom(written.getLeft(), lateral));
      join.setRight(resolveFrom(written.getRight(), lateral.and(join.getLeft())));
      if (written.getCondition() != null) {
        join.setOperand(JOIN_CONDITION, rewriteAfter(join, written.getCondition()));
      }
      return join;
    }
    if (TableFunctions.isOne(from)) {
      return resolveFrom(TableFunctions.asSubquery((SqlCall) from, source), lateral);
    }
    if (from.getKind() != SqlKind.AS) {
      return resolveFrom(SyntaxNodes.as(from, "#" + idCount++), lateral);
    }
    List<SqlNode> operands = new ArrayList<>(((SqlCall) from).getOperandList());
    SqlNode item = operands.get(0);
    OuterScopes visible = item.getKind() == SqlKind.LATERAL ? lateral : outerScopes;
    operands.set(0, item instanceof SqlIdentifier name ? resolve(name) : rewriteIn(visible, item));
    return SqlStdOperatorTable.AS.createCall(from.getParserPosition(), operands);
  }

  private SqlIdentifier resolve(SqlIdentifier name) {
    String id = name.isSimple() ? idsInScope.get(name.getSimple()) : null;
    if (id != null) {
      return new SqlIdentifier(List.of(Cte.SCHEMA, id), name.getParserPosition());
    }
    try {
      CatalogEntry entry = catalog.entry(QueryAnalyzer.tableName(name, source));
      entries.put(entry.name(), entry);
      return new SqlIdentifier(
          List.of(entry.name().schema(), entry.name().name()), name.getParserPosition());
    } catch (HerbrandException e) {
      HerbrandException placed = e.at(source.locate(name));
      boolean namesCte =
          e.code() == ErrorCode.UNKNOWN_TABLE
              && beingDefined.stream().anyMatch(names -> names.contains(Util.last(name.names)));
      throw namesCte
          ? placed.withHint("a CTE can read itself or a later one only under WITH RECURSIVE")
          : placed;
    }
  }
}
