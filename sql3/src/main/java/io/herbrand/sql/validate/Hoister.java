package io.herbrand.sql.validate;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.Entry;
import io.herbrand.sql.parse.SourceText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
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

/**
 * Takes every WITH clause out of a query, and resolves the names in its FROM clauses.
 *
 * <pre>
 * WITH t AS (q) SELECT * FROM t   becomes   SELECT * FROM "#with"."t#0" AS t   and   t#0 = q
 * </pre>
 */
final class Hoister extends CopyingShuttle {
  private final SourceText source;
  private final Catalog catalog;
  private final Map<String, HoistedCte> ctes = new LinkedHashMap<>();
  private final Set<Entry> entries = new LinkedHashSet<>();
  private Map<String, String> idsInScope = Map.of();
  private int idCount;
  private int enclosingSelects;

  Hoister(SourceText source, Catalog catalog) {
    this.source = source;
    this.catalog = catalog;
  }

  /** The CTEs that were taken out, by id. */
  Map<String, HoistedCte> ctes() {
    return ctes;
  }

  /** What the query reads of the catalog. */
  Set<Entry> entries() {
    return entries;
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
      SqlParserPos position = call.getParserPosition();
      SqlNodeList all = new SqlNodeList(List.of(SqlIdentifier.star(position)), position);
      return Analyzer.select(all, resolveFrom(call.operand(0)));
    }
    if (!(call instanceof SqlSelect)) {
      return super.visit(call);
    }
    enclosingSelects++;
    SqlSelect select = (SqlSelect) super.visit(call);
    enclosingSelects--;
    SqlNode from = select.getFrom();
    if (from != null) {
      select.setFrom(resolveFrom(from));
    }
    return select;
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
      if (item.recursive.booleanValue()) {
        idsInScope.putAll(ids);
      }
      String id = Objects.requireNonNull(ids.get(item.name.getSimple()));
      ctes.put(id, new HoistedCte(id, item, definition(item, ids), enclosingSelects > 0));
      idsInScope.put(item.name.getSimple(), id);
    }
    SqlNode hoisted = rewrite(body);
    idsInScope = outer;
    return hoisted;
  }

  private SqlNode definition(SqlWithItem item, Map<String, String> siblings) {
    try {
      return rewrite(item.query);
    } catch (HerbrandException e) {
      String missing = e.problem().substring(e.problem().lastIndexOf(' ') + 1);
      throw e.code() == ErrorCode.UNKNOWN_TABLE && siblings.containsKey(missing)
          ? e.withHint("a CTE can read itself or a later one only under WITH RECURSIVE")
          : e;
    }
  }

  /** The subqueries of the clause have been rewritten already. */
  private SqlNode resolveFrom(SqlNode from) {
    if (from instanceof SqlIdentifier name) {
      SqlIdentifier table = resolve(name);
      SqlIdentifier alias = name.getComponent(name.names.size() - 1);
      return table.names.get(0).equals(HoistedCte.SCHEMA)
          ? SqlStdOperatorTable.AS.createCall(name.getParserPosition(), table, alias)
          : table;
    }
    if (from instanceof SqlJoin join) {
      join.setLeft(resolveFrom(join.getLeft()));
      join.setRight(resolveFrom(join.getRight()));
    } else if (from instanceof SqlCall as && as.getKind() == SqlKind.AS) {
      SqlNode aliased = as.operand(0);
      as.setOperand(
          0, aliased instanceof SqlIdentifier name ? resolve(name) : resolveFrom(aliased));
    }
    return from;
  }

  private SqlIdentifier resolve(SqlIdentifier name) {
    String id = name.isSimple() ? idsInScope.get(name.getSimple()) : null;
    if (id != null) {
      return new SqlIdentifier(List.of(HoistedCte.SCHEMA, id), name.getParserPosition());
    }
    try {
      Entry entry = catalog.entry(Analyzer.tableName(name, source));
      entries.add(entry);
      return new SqlIdentifier(List.of(Catalog.SCHEMA, entry.name()), name.getParserPosition());
    } catch (HerbrandException e) {
      throw e.at(source.locate(name));
    }
  }
}
