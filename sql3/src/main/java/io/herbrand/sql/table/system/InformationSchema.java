package io.herbrand.sql.table.system;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.ObjectId;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.Schema;
import io.herbrand.sql.catalog.TableKey;
import io.herbrand.sql.catalog.ViewOrProgram;
import io.herbrand.sql.describe.ListedEntry;
import io.herbrand.sql.function.operator.FunctionListing;
import io.herbrand.sql.function.operator.FunctionSignature;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The tables of {@code information_schema}, ordered by name. Each constant declares the columns of
 * one, and makes its rows from the catalog. See {@link SystemTable#of} for how columns are written.
 */
public enum InformationSchema implements SystemTable.Contents {
  COLUMNS(
      "table_catalog table_schema table_name column_name ordinal_position:int column_default"
          + " is_nullable data_type character_maximum_length:int numeric_precision:int"
          + " numeric_precision_radix:int numeric_scale:int datetime_precision:int is_identity"
          + " is_generated") {
    @Override
    public void addRows(Catalog catalog, SystemRows rows) {
      for (ListedEntry table : ListedEntry.all(catalog)) {
        List<Column> columns = table.entry().columns();
        for (int i = 0; i < columns.size(); i++) {
          Column column = columns.get(i);
          rowOf(table, rows)
              .set("column_name", column.name())
              .set("ordinal_position", i + 1)
              .set("column_default", table.defaults().get(i))
              .set("is_nullable", column.nullable() ? "YES" : "NO")
              .set("data_type", nameOf(column.type()))
              .set("is_identity", "NO")
              .set("is_generated", "NEVER");
          setSize(column.type(), rows);
        }
      }
    }
  },

  KEY_COLUMN_USAGE(
      "constraint_catalog constraint_schema constraint_name table_catalog table_schema table_name"
          + " column_name ordinal_position:int position_in_unique_constraint:int") {
    @Override
    public void addRows(Catalog catalog, SystemRows rows) {
      for (ListedEntry table : ListedEntry.in(catalog)) {
        for (TableKey key : table.constraints()) {
          for (int i = 0; i < key.columns().size(); i++) {
            rowOf(table, key, rows)
                .set("column_name", table.columnNames(key).get(i))
                .set("ordinal_position", i + 1);
          }
        }
      }
    }
  },

  PROGRAMS("program_name program_definition") {
    @Override
    public void addRows(Catalog catalog, SystemRows rows) {
      for (ViewOrProgram definition : catalog.definitions()) {
        if (definition.text() instanceof ViewOrProgram.ProgramText program) {
          rows.add().set("program_name", program.name()).set("program_definition", program.rules());
        }
      }
    }
  },

  ROUTINES(
      "specific_catalog specific_schema specific_name routine_catalog routine_schema routine_name"
          + " routine_type data_type") {
    @Override
    public void addRows(Catalog catalog, SystemRows rows) {
      for (FunctionSignature function : FunctionListing.signatures()) {
        rows.add()
            .set("specific_name", function.specificName())
            .set("routine_name", function.name())
            .set("routine_type", "FUNCTION")
            .set("data_type", function.result().map(InformationSchema::nameOf).orElse(null));
      }
    }
  },

  SCHEMATA("catalog_name schema_name") {
    @Override
    public void addRows(Catalog catalog, SystemRows rows) {
      catalog.schemas().forEach(name -> rows.add().set("schema_name", name));
    }
  },

  TABLE_CONSTRAINTS(
      "constraint_catalog constraint_schema constraint_name table_catalog table_schema table_name"
          + " constraint_type is_deferrable initially_deferred") {
    @Override
    public void addRows(Catalog catalog, SystemRows rows) {
      for (ListedEntry table : ListedEntry.in(catalog)) {
        for (TableKey key : table.constraints()) {
          rowOf(table, key, rows)
              .set("constraint_type", key.kind().name().replace('_', ' '))
              .set("is_deferrable", "NO")
              .set("initially_deferred", "NO");
        }
      }
    }
  },

  TABLES("table_catalog table_schema table_name table_type is_insertable_into program_name") {
    @Override
    public void addRows(Catalog catalog, SystemRows rows) {
      for (ListedEntry table : ListedEntry.all(catalog)) {
        rowOf(table, rows)
            .set("table_type", table.isTable() ? "BASE TABLE" : "VIEW")
            .set("is_insertable_into", table.isTable() ? "YES" : "NO")
            .set("program_name", table.program().orElse(null));
      }
    }
  },

  VIEWS("table_catalog table_schema table_name view_definition check_option is_updatable") {
    @Override
    public void addRows(Catalog catalog, SystemRows rows) {
      for (ListedEntry view : ListedEntry.in(catalog)) {
        if (!view.isTable()) {
          rowOf(view, rows)
              .set("view_definition", view.viewStatement().orElse(null))
              .set("check_option", "NONE")
              .set("is_updatable", "NO");
        }
      }
    }
  };

  public static final String NAME = "information_schema";

  private static final int MICROSECOND_DIGITS = 6;
  private static final int DOUBLE_BITS = 53;

  /** The schema with its tables, which every catalog has. */
  public static final Schema.BuiltIn SCHEMA = schema();

  private final String columnNames;

  InformationSchema(String columnNames) {
    this.columnNames = columnNames;
  }

  private static Schema.BuiltIn schema() {
    List<CatalogEntry> tables = new ArrayList<>();
    for (InformationSchema table : values()) {
      QualifiedName name = new QualifiedName(NAME, table.name().toLowerCase(Locale.ROOT));
      tables.add(SystemTable.of(name, table.columnNames, table));
    }
    return new Schema.BuiltIn(
        ObjectId.next(), NAME, "descriptions of the database", List.copyOf(tables));
  }

  private static SystemRows rowOf(ListedEntry table, SystemRows rows) {
    QualifiedName name = table.entry().name();
    return rows.add().set("table_schema", name.schema()).set("table_name", name.name());
  }

  private static SystemRows rowOf(ListedEntry table, TableKey key, SystemRows rows) {
    return rowOf(table, rows)
        .set("constraint_schema", table.entry().name().schema())
        .set("constraint_name", key.name());
  }

  private static void setSize(Type type, SystemRows row) {
    boolean bounded = type.precision() != Type.UNBOUNDED;
    switch (type.kind()) {
      case SMALLINT -> setPrecision(row, Short.SIZE, 2).set("numeric_scale", 0);
      case INTEGER -> setPrecision(row, Integer.SIZE, 2).set("numeric_scale", 0);
      case BIGINT -> setPrecision(row, Long.SIZE, 2).set("numeric_scale", 0);
      case DOUBLE -> setPrecision(row, DOUBLE_BITS, 2);
      case DECIMAL -> {
        if (bounded) {
          setPrecision(row, type.precision(), 10).set("numeric_scale", type.scale());
        }
      }
      case VARCHAR -> {
        if (bounded) {
          row.set("character_maximum_length", type.precision());
        }
      }
      case DATE -> row.set("datetime_precision", 0);
      case TIME, TIMESTAMP, TIMESTAMPTZ, INTERVAL ->
          row.set("datetime_precision", MICROSECOND_DIGITS);
      case BOOLEAN, TERM, UUID, BYTEA, ARRAY, ROW -> {}
    }
  }

  private static SystemRows setPrecision(SystemRows row, int digits, int radix) {
    return row.set("numeric_precision", digits).set("numeric_precision_radix", radix);
  }

  /** As PostgreSQL spells it, which is what scripts compare with. */
  private static String nameOf(Type type) {
    return switch (type.kind()) {
      case DECIMAL -> "numeric";
      case DOUBLE -> "double precision";
      case VARCHAR, TERM -> "character varying";
      case TIME -> "time without time zone";
      case TIMESTAMP -> "timestamp without time zone";
      case TIMESTAMPTZ -> "timestamp with time zone";
      case ARRAY, ROW -> type.kind().name();
      case BOOLEAN, SMALLINT, INTEGER, BIGINT, DATE, INTERVAL, UUID, BYTEA ->
          type.kind().name().toLowerCase(Locale.ROOT);
    };
  }
}
