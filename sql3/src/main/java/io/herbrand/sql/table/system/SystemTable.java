package io.herbrand.sql.table.system;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.ObjectId;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.Schema;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.table.ScanRequest;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableScan;
import io.herbrand.sql.table.TableSource;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/** A table of {@code information_schema}. Its rows are made from the catalog at each read. */
public record SystemTable(TableDefinition definition) implements TableSource {
  public static final String SCHEMA = "information_schema";

  private static final String TABLE = "table_catalog table_schema table_name ";
  private static final String CONSTRAINT = "constraint_catalog constraint_schema constraint_name ";
  private static final Set<String> NUMBERS =
      Set.of(
          "ordinal_position",
          "position_in_unique_constraint",
          "character_maximum_length",
          "numeric_precision",
          "numeric_precision_radix",
          "numeric_scale",
          "datetime_precision");

  /** Ordered by name. */
  public static final List<SystemTable> ALL =
      List.of(
          of(
              "columns",
              TABLE
                  + "column_name ordinal_position column_default is_nullable data_type"
                  + " character_maximum_length numeric_precision numeric_precision_radix"
                  + " numeric_scale datetime_precision is_identity is_generated"),
          of(
              "key_column_usage",
              CONSTRAINT + TABLE + "column_name ordinal_position position_in_unique_constraint"),
          of("programs", "program_name program_definition"),
          of(
              "routines",
              "specific_catalog specific_schema specific_name routine_catalog routine_schema"
                  + " routine_name routine_type data_type"),
          of("schemata", "catalog_name schema_name"),
          of(
              "table_constraints",
              CONSTRAINT + TABLE + "constraint_type is_deferrable initially_deferred"),
          of("tables", TABLE + "table_type is_insertable_into program_name"),
          of("views", TABLE + "view_definition check_option is_updatable"));

  private static SystemTable of(String name, String columnNames) {
    List<Column> columns = new ArrayList<>();
    for (String column : columnNames.split(" ")) {
      Type.Kind kind = NUMBERS.contains(column) ? Type.Kind.INTEGER : Type.Kind.VARCHAR;
      columns.add(new Column(column, Type.of(kind), true));
    }
    return new SystemTable(TableDefinition.of(new QualifiedName(SCHEMA, name), columns));
  }

  /** The schema that every catalog has. */
  public static Schema.BuiltIn schema() {
    return new Schema.BuiltIn(
        ObjectId.next(), SCHEMA, "descriptions of the database", List.copyOf(ALL));
  }

  @Override
  public String kind() {
    return "a description of the database";
  }

  @Override
  public OptionalLong version() {
    return OptionalLong.empty();
  }

  @Override
  public boolean isBaseTable() {
    return false;
  }

  @Override
  public boolean isUnchanged(Catalog own, Catalog later) {
    return own.definitionVersion() == later.definitionVersion();
  }

  @Override
  public TableScan scan(ScanRequest request, TableAccess access) {
    return () -> {
      Rows rows = new Rows(columns().size(), access.context().budget());
      for (List<Value> row : InformationSchema.rows(this, access.catalog())) {
        rows.add(row.stream().mapToLong(request.words()::encode).toArray());
      }
      return rows;
    };
  }
}
