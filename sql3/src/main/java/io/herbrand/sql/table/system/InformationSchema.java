package io.herbrand.sql.table.system;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.Definition;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.describe.ListedEntry;
import io.herbrand.sql.describe.ListedKey;
import io.herbrand.sql.function.operator.FunctionListing;
import io.herbrand.sql.function.operator.FunctionSignature;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Makes the rows of the tables in {@code information_schema}. What is not set is NULL. */
public final class InformationSchema {
  private static final int MICROSECOND_DIGITS = 6;
  private static final int DOUBLE_BITS = 53;

  private final List<String> columns;
  private final List<List<Value>> rows = new ArrayList<>();

  private InformationSchema(SystemTable table) {
    this.columns = table.columns().stream().map(Column::name).toList();
  }

  public static List<List<Value>> rows(SystemTable table, Catalog catalog) {
    InformationSchema out = new InformationSchema(table);
    switch (table.name().name()) {
      case "schemata" -> catalog.schemas().forEach(name -> out.row().set("schema_name", name));
      case "tables" -> all(catalog).forEach(out::addTable);
      case "columns" -> all(catalog).forEach(out::addColumns);
      case "views" -> ListedEntry.in(catalog).forEach(out::addView);
      case "table_constraints" -> ListedEntry.in(catalog).forEach(out::addConstraints);
      case "key_column_usage" -> ListedEntry.in(catalog).forEach(out::addKeyColumns);
      case "routines" -> FunctionListing.signatures().forEach(out::addRoutine);
      case "programs" -> catalog.definitions().forEach(out::addProgram);
      default -> throw new IllegalArgumentException(table.name() + " has no rows to give");
    }
    return out.rows;
  }

  private static Stream<ListedEntry> all(Catalog catalog) {
    return Stream.concat(ListedEntry.in(catalog).stream(), ListedEntry.builtIn(catalog).stream());
  }

  private void addTable(ListedEntry table) {
    rowOf(table)
        .set("table_type", table.isTable() ? "BASE TABLE" : "VIEW")
        .set("is_insertable_into", table.isTable() ? "YES" : "NO");
    table.program().ifPresent(program -> set("program_name", program));
  }

  private void addView(ListedEntry view) {
    if (!view.isTable()) {
      rowOf(view).set("check_option", "NONE").set("is_updatable", "NO");
      view.viewStatement().ifPresent(statement -> set("view_definition", statement));
    }
  }

  private void addColumns(ListedEntry table) {
    int position = 0;
    for (Column column : table.entry().columns()) {
      String initial = table.defaults().get(position);
      position++;
      rowOf(table)
          .set("column_name", column.name())
          .set("ordinal_position", position)
          .set("is_nullable", column.nullable() ? "YES" : "NO")
          .set("data_type", nameOf(column.type()))
          .set("is_identity", "NO")
          .set("is_generated", "NEVER")
          .setSize(column.type());
      if (initial != null) {
        set("column_default", initial);
      }
    }
  }

  private void setSize(Type type) {
    boolean bounded = type.precision() != Type.UNBOUNDED;
    switch (type.kind()) {
      case SMALLINT -> setPrecision(Short.SIZE, 2).set("numeric_scale", 0);
      case INTEGER -> setPrecision(Integer.SIZE, 2).set("numeric_scale", 0);
      case BIGINT -> setPrecision(Long.SIZE, 2).set("numeric_scale", 0);
      case DOUBLE -> setPrecision(DOUBLE_BITS, 2);
      case DECIMAL -> {
        if (bounded) {
          setPrecision(type.precision(), 10).set("numeric_scale", type.scale());
        }
      }
      case VARCHAR -> {
        if (bounded) {
          set("character_maximum_length", type.precision());
        }
      }
      case DATE -> set("datetime_precision", 0);
      case TIME, TIMESTAMP, TIMESTAMPTZ, INTERVAL -> set("datetime_precision", MICROSECOND_DIGITS);
      case BOOLEAN, TERM, UUID, BYTEA, ARRAY, ROW -> {}
    }
  }

  private InformationSchema setPrecision(int digits, int radix) {
    return set("numeric_precision", digits).set("numeric_precision_radix", radix);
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

  private void addConstraints(ListedEntry table) {
    for (ListedKey key : constraintsOf(table)) {
      rowOf(table, key)
          .set("constraint_type", key.kind().name().replace('_', ' '))
          .set("is_deferrable", "NO")
          .set("initially_deferred", "NO");
    }
  }

  private void addKeyColumns(ListedEntry table) {
    for (ListedKey key : constraintsOf(table)) {
      for (int i = 0; i < key.columns().size(); i++) {
        rowOf(table, key).set("column_name", key.columns().get(i)).set("ordinal_position", i + 1);
      }
    }
  }

  private static List<ListedKey> constraintsOf(ListedEntry table) {
    return table.keys().stream().filter(ListedKey::isConstraint).toList();
  }

  private void addRoutine(FunctionSignature function) {
    row()
        .set("specific_name", function.specificName())
        .set("routine_name", function.name())
        .set("routine_type", "FUNCTION");
    function.result().ifPresent(type -> set("data_type", nameOf(type)));
  }

  private void addProgram(Definition definition) {
    if (definition.text() instanceof Definition.ProgramText program) {
      row().set("program_name", program.name()).set("program_definition", program.rules());
    }
  }

  private InformationSchema rowOf(ListedEntry table, ListedKey key) {
    return rowOf(table)
        .set("constraint_schema", table.entry().name().schema())
        .set("constraint_name", key.name());
  }

  private InformationSchema rowOf(ListedEntry table) {
    QualifiedName name = table.entry().name();
    return row().set("table_schema", name.schema()).set("table_name", name.name());
  }

  private InformationSchema row() {
    rows.add(new ArrayList<>(Collections.nCopies(columns.size(), Value.NULL)));
    return this;
  }

  private InformationSchema set(String column, String text) {
    return set(column, new Value.Text(text));
  }

  private InformationSchema set(String column, int number) {
    return set(column, new Value.Int(number));
  }

  private InformationSchema set(String column, Value value) {
    rows.get(rows.size() - 1).set(columns.indexOf(column), value);
    return this;
  }
}
