package io.herbrand.sql.validate.calcite;

import io.herbrand.sql.algebra.AlgebraExpressions;
import io.herbrand.sql.algebra.OuterColumn;
import io.herbrand.sql.parse.CopyingShuttle;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.type.CalciteTypes;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.config.CalciteConnectionProperty;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.metadata.RelMetadataQueryBase;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.SqlTypeCoercionRule;

/**
 * Runs Calcite's validator and converter on queries that have no WITH, over the tables that were
 * declared to it.
 */
public final class CalciteSession {
  private static final CalciteConnectionConfig CASE_SENSITIVE =
      CalciteConnectionConfig.DEFAULT.set(CalciteConnectionProperty.CASE_SENSITIVE, "true");

  private final CalciteSchema root = CalciteSchema.createRootSchema(false, false);
  private final Map<String, CalciteSchema> schemas = new HashMap<>();
  private final CalciteErrors errors;
  private final Map<String, List<String>> visibleColumns = new LinkedHashMap<>();
  private final Map<String, Set<OuterColumn.Id>> outerColumns = new HashMap<>();
  private final CalciteCatalogReader tables =
      new CalciteCatalogReader(root, List.of(), CalciteTypes.FACTORY, CASE_SENSITIVE);
  private final RelOptCluster cluster =
      RelOptCluster.create(
          new HepPlanner(HepProgram.builder().build()), new RexBuilder(CalciteTypes.FACTORY));

  public CalciteSession(StatementText source) {
    this.errors = new CalciteErrors(source, this::knownColumns);
    cluster.setMetadataQuerySupplier(NoMetadata::new);
    // Left on a thread of the host, this would keep the driver's classes from being unloaded.
    RelMetadataQueryBase.THREAD_PROVIDERS.remove();
  }

  /** Adds a table, or changes its type. Hints suggest only its visible columns. */
  public void declare(String schema, String name, RelDataType rowType, List<String> visible) {
    AbstractTable table =
        new AbstractTable() {
          @Override
          public RelDataType getRowType(RelDataTypeFactory factory) {
            return rowType;
          }
        };
    schemas.computeIfAbsent(schema, key -> root.add(key, new AbstractSchema())).add(name, table);
    visibleColumns.put(name, visible);
  }

  private Set<String> knownColumns() {
    Set<String> known = new LinkedHashSet<>();
    visibleColumns.values().forEach(known::addAll);
    return known;
  }

  /** Notes which columns of enclosing queries a CTE reads, for the aggregates that read it. */
  public void define(String cte, RelNode definition) {
    outerColumns.put(cte, AlgebraExpressions.in(definition).freeColumns(outerColumns));
  }

  public RelDataType typeOf(SqlNode query, OuterScopes outerScopes) {
    return validate(query, outerScopes, QueryValidator::rowTypeOf);
  }

  public RelRoot convert(SqlNode query, OuterScopes outerScopes) {
    return validate(query, outerScopes, this::convertValid);
  }

  private RelRoot convertValid(QueryValidator validator, SqlNode query) {
    RelDataType rowType = validator.rowTypeOf(query);
    RelRoot made = new AlgebraBuilder(validator, tables, cluster).convertQuery(query, false, true);
    return new RelRoot(made.rel, rowType, made.kind, made.fields, made.collation, made.hints);
  }

  /** Validates a copy of the query, hands that on, and turns Calcite's failures into our errors. */
  private <T> T validate(
      SqlNode query, OuterScopes outerScopes, BiFunction<QueryValidator, SqlNode, T> use) {
    try {
      SqlNode whole = outerScopes.around(query);
      while (true) {
        QueryValidator validator =
            new QueryValidator(tables, errors, new OuterAggregates(outerColumns));
        SqlNode valid;
        try {
          valid = validator.validate(CopyingShuttle.copy(whole));
        } catch (OuterAggregates.Restart restart) {
          whole = restart.change.apply(whole);
          continue;
        }
        return use.apply(validator, outerScopes.within(valid));
      }
    } catch (RuntimeException | AssertionError e) {
      throw errors.translate(e).at(errors.source().locate(query));
    } finally {
      // As in the constructor.
      SqlTypeCoercionRule.THREAD_PROVIDERS.remove();
    }
  }
}
