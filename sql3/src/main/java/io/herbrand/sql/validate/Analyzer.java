package io.herbrand.sql.validate;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.Entry;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.StoredView;
import io.herbrand.sql.parse.SourceText;
import io.herbrand.sql.type.Types;
import io.herbrand.sql.type.UtcTimestamp;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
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
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Checks a query against a catalog. */
public final class Analyzer {
  private Analyzer() {}

  /** The query as algebra. Its syntax tree is left as it is. */
  public static ValidQuery analyze(SqlNode query, SourceText source, Catalog catalog) {
    Set<String> tried = new HashSet<>();
    SqlNode spelled = query;
    while (true) {
      Hoister hoister = new Hoister(source, catalog);
      try {
        return analyze(spelled, source, hoister);
      } catch (HerbrandException e) {
        spelled = Respelling.of(spelled, e, hoister.entries(), source, tried).orElseThrow(() -> e);
      }
    }
  }

  private static ValidQuery analyze(SqlNode query, SourceText source, Hoister hoister) {
    SqlNode body =
        hoister.rewrite(WindowCalls.rewrite(new Normalizer(source).rewrite(query), source));
    Converter converter = new Converter(source);
    for (Entry entry : hoister.entries()) {
      converter.declare(entry.name().schema(), entry.name().name(), rowType(entry));
    }
    Map<String, Cte> ctes = CteTyping.convert(hoister.ctes(), converter, source);
    RelRoot root = converter.convert(body);

    List<RexDynamicParam> found = new ArrayList<>(Expressions.parameters(root.rel));
    ctes.values().forEach(cte -> found.addAll(Expressions.parameters(cte.definition())));
    Map<Integer, Type> parameters = new HashMap<>();
    for (RexDynamicParam parameter : found) {
      parameters.put(parameter.getIndex(), Types.unbounded(Types.fromCalcite(parameter.getType())));
    }
    Set<QualifiedName> reads =
        hoister.entries().stream().map(Entry::name).collect(Collectors.toSet());
    return new ValidQuery(root, ctes, parameters, reads, source);
  }

  private static RelDataType rowType(Entry entry) {
    RelDataTypeFactory.Builder row = Types.FACTORY.builder();
    for (Column column : entry.columns()) {
      boolean inUtc =
          entry instanceof StoredView view && view.body().hasUtcTimestamps(row.getFieldCount());
      RelDataType type = Types.toCalcite(column.type(), column.nullable());
      row.add(column.name(), inUtc ? UtcTimestamp.within(type) : type);
    }
    return row.build();
  }

  /** The name of an entry in the catalog. */
  public static QualifiedName tableName(SqlIdentifier name, SourceText source) {
    if (name.names.size() > 2) {
      throw source
          .error(name, ErrorCode.UNKNOWN_TABLE, "there is no catalog " + name.names.get(0))
          .withHint("write table or schema.table");
    }
    return name.isSimple()
        ? new QualifiedName(source.schema(), name.getSimple())
        : new QualifiedName(name.names.get(0), name.names.get(1));
  }

  /** {@code SELECT items FROM from}. */
  public static SqlSelect select(SqlNodeList items, @Nullable SqlNode from) {
    SqlParserPos position = items.getParserPosition();
    return new SqlSelect(
        position, null, items, from, null, null, null, null, null, null, null, null, null);
  }
}
