package io.herbrand.sql.validate;

import io.herbrand.sql.algebra.AlgebraExpressions;
import io.herbrand.sql.algebra.Cte;
import io.herbrand.sql.algebra.ValidQuery;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.StoredView;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.sql.type.UtcTimestamp;
import io.herbrand.sql.validate.calcite.CalciteSession;
import io.herbrand.sql.validate.calcite.OuterScopes;
import io.herbrand.sql.validate.desugar.Desugarer;
import io.herbrand.sql.validate.desugar.WindowCalls;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;

/** Validates a query against a catalog, and converts it to algebra. */
public final class QueryAnalyzer {
  private QueryAnalyzer() {}

  /** The query as algebra. Its syntax tree is left as it is. */
  public static ValidQuery analyze(SqlNode query, StatementText source, Catalog catalog) {
    ColumnRespelling respelling = new ColumnRespelling(source);
    SqlNode spelled = query;
    while (true) {
      CteHoister hoister = new CteHoister(source, catalog);
      try {
        return analyze(spelled, source, hoister);
      } catch (HerbrandException e) {
        spelled = respelling.correct(spelled, e, hoister.entries());
      }
    }
  }

  private static ValidQuery analyze(SqlNode query, StatementText source, CteHoister hoister) {
    SqlNode body =
        hoister.rewrite(WindowCalls.rewrite(new Desugarer(source).rewrite(query), source));
    CalciteSession calcite = new CalciteSession(source);
    for (CatalogEntry entry : hoister.entries()) {
      List<String> visible = entry.visibleColumns().stream().map(Column::name).toList();
      calcite.declare(entry.name().schema(), entry.name().name(), rowType(entry), visible);
    }
    Map<String, Cte> ctes = CteTyping.convert(hoister.ctes(), calcite, source);
    RelRoot root = calcite.convert(body, OuterScopes.NONE);

    Map<Integer, Type> parameters = new HashMap<>();
    for (RexDynamicParam parameter : AlgebraExpressions.in(root.rel, ctes).parameters()) {
      parameters.put(
          parameter.getIndex(), CalciteTypes.fromCalcite(parameter.getType()).unbounded());
    }
    Set<QualifiedName> reads =
        hoister.entries().stream().map(CatalogEntry::name).collect(Collectors.toSet());
    return new ValidQuery(root, ctes, parameters, reads, source);
  }

  private static RelDataType rowType(CatalogEntry entry) {
    RelDataTypeFactory.Builder row = CalciteTypes.FACTORY.builder();
    for (Column column : entry.columns()) {
      boolean inUtc =
          entry instanceof StoredView view && view.body().hasUtcTimestamps(row.getFieldCount());
      RelDataType type = CalciteTypes.toCalcite(column.type(), column.nullable());
      row.add(column.name(), inUtc ? UtcTimestamp.within(type) : type);
    }
    return row.build();
  }

  /** The name of an entry in the catalog. */
  public static QualifiedName tableName(SqlIdentifier name, StatementText source) {
    if (name.names.size() > 2) {
      throw source
          .error(name, ErrorCode.UNKNOWN_TABLE, "there is no catalog " + name.names.get(0))
          .withHint("write table or schema.table");
    }
    return name.isSimple()
        ? new QualifiedName(source.schema(), name.getSimple())
        : new QualifiedName(name.names.get(0), name.names.get(1));
  }
}
