package io.herbrand.sql.validate;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.Entry;
import io.herbrand.sql.parse.SourceText;
import io.herbrand.sql.type.Types;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Checks a query against a catalog. */
public final class Analyzer {
  private Analyzer() {}

  /** The query as algebra. Its syntax tree is left as it is. */
  public static ValidQuery analyze(SqlNode query, SourceText source, Catalog catalog) {
    Hoister hoister = new Hoister(source, catalog);
    SqlNode body = hoister.rewrite(new Normalizer(source).rewrite(query));
    Converter converter = new Converter(source);
    for (Entry entry : hoister.entries()) {
      converter.declare(Catalog.SCHEMA, entry.name(), Types.rowType(entry.columns()));
    }
    Map<String, Cte> ctes = CteTyping.convert(hoister.ctes(), converter, source);
    RelRoot root = converter.convert(body);

    List<RexDynamicParam> found = new ArrayList<>(Expressions.parameters(root.rel));
    ctes.values().forEach(cte -> found.addAll(Expressions.parameters(cte.definition())));
    Map<Integer, Type> parameters = new HashMap<>();
    for (RexDynamicParam parameter : found) {
      parameters.put(parameter.getIndex(), Types.unbounded(Types.fromCalcite(parameter.getType())));
    }
    return new ValidQuery(root, ctes, parameters, source);
  }

  /** The name of a table in the catalog, without its schema. */
  public static String tableName(SqlIdentifier name, SourceText source) {
    List<String> qualifier = name.names.subList(0, name.names.size() - 1);
    if (!qualifier.isEmpty() && !qualifier.equals(List.of(Catalog.SCHEMA))) {
      throw source
          .error(name, ErrorCode.UNKNOWN_TABLE, "there is no schema " + String.join(".", qualifier))
          .withHint("all tables and predicates are in the schema " + Catalog.SCHEMA);
    }
    return name.names.get(qualifier.size());
  }

  /** {@code SELECT items FROM from}. */
  public static SqlSelect select(SqlNodeList items, @Nullable SqlNode from) {
    SqlParserPos position = items.getParserPosition();
    return new SqlSelect(
        position, null, items, from, null, null, null, null, null, null, null, null, null);
  }
}
