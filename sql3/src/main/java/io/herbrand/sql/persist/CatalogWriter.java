package io.herbrand.sql.persist;

import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.connectors.jdbc.SourceTable;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.Schema;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.catalog.TableKey;
import io.herbrand.sql.catalog.ViewOrProgram;
import io.herbrand.sql.table.attached.AttachedTable;
import io.herbrand.sql.table.attached.Attachment;
import io.herbrand.sql.table.shared.SharedTable;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Quoting;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Writes the definitions of a catalog as the text that a database in files stores. The rows and
 * columns of stored tables are left out, as storage keeps those.
 */
final class CatalogWriter {
  private final StringBuilder text = new StringBuilder();

  private CatalogWriter() {}

  static String write(Catalog catalog) {
    CatalogWriter writer = new CatalogWriter();
    for (Schema schema : catalog.allSchemas()) {
      if (schema instanceof Schema.Plain && !schema.name().equals(Catalog.SCHEMA)) {
        writer.line("schema", schema.name());
      }
    }
    Attachment.allIn(catalog).forEach(writer::add);
    catalog.tables().stream().sorted(Comparator.comparing(CatalogEntry::name)).forEach(writer::add);
    catalog.definitions().forEach(writer::add);
    return writer.text.toString();
  }

  /** The name under which storage keeps a table. */
  static String keyOf(QualifiedName name) {
    return Quoting.name(name.schema()) + "." + Quoting.name(name.name());
  }

  private void add(CatalogEntry entry) {
    QualifiedName name = entry.name();
    if (entry instanceof SharedTable shared) {
      line("shared", name.schema(), name.name(), shared.file().path().toString());
      // Storage knows nothing of a shared table, so its columns are written here.
      for (Column column : shared.columns()) {
        line(
            column.nullable() ? "column" : "not-null-column",
            List.of(column.name()),
            fieldsOf(column.type()));
      }
      addConstraints(shared.definition());
    } else if (entry instanceof AttachedTable attached) {
      SourceTable remote = attached.remote();
      String keyword = remote.isView() ? "attached-view" : "attached-table";
      line(keyword, name.schema(), name.name(), remote.schema(), remote.name());
      for (SourceColumn column : attached.fields()) {
        line(
            "source-column", List.of(column.name(), column.form().name()), fieldsOf(column.type()));
      }
    } else if (entry instanceof StoredTable stored) {
      line("table", name.schema(), name.name());
      addConstraints(stored.definition());
    } else {
      throw new IllegalArgumentException("no line is defined for " + entry.kind());
    }
  }

  private void add(Attachment attachment) {
    Attachment.Login login = attachment.storable();
    line("attachment", attachment.name(), login.url(), login.user(), login.passwordVariable());
  }

  /** Neither a source nor a shared table has a ROW, so only an array has a part. */
  private static List<Object> fieldsOf(Type type) {
    List<Object> fields =
        new ArrayList<>(List.of(type.kind().name(), type.precision(), type.scale()));
    if (type.kind() == Type.Kind.ARRAY) {
      fields.addAll(fieldsOf(type.element()));
    }
    return fields;
  }

  private void addConstraints(TableDefinition table) {
    new TreeMap<>(table.defaults())
        .forEach((column, expression) -> line("default", column.toString(), expression));
    for (TableKey key : table.keys()) {
      switch (key.kind()) {
        case PRIMARY_KEY -> line("primary", List.of(), key.columns());
        case UNIQUE -> line("unique", List.of(), key.columns());
        case UNIQUE_INDEX -> line("unique-index", List.of(key.name()), key.columns());
        case INDEX -> line("index", List.of(key.name()), key.columns());
      }
    }
    if (!table.foreignOrders().isEmpty()) {
      line("foreign-order", List.of(), table.foreignOrders());
    }
  }

  private void add(ViewOrProgram definition) {
    if (definition.text() instanceof ViewOrProgram.ViewText view) {
      line("view", view.name().schema(), view.name().name(), view.statement());
    } else {
      ViewOrProgram.ProgramText program = (ViewOrProgram.ProgramText) definition.text();
      line("program", program.name(), program.rules());
      definition.names().stream()
          .filter(name -> name.schema().equals(Catalog.SCHEMA))
          .forEach(name -> line("predicate", name.name()));
    }
    new TreeSet<>(definition.reads()).forEach(name -> line("reads", name.schema(), name.name()));
  }

  private void line(String keyword, String... fields) {
    new CatalogLine(keyword, List.of(fields)).appendTo(text);
  }

  private void line(String keyword, List<String> first, List<?> rest) {
    List<String> fields = new ArrayList<>(first);
    rest.forEach(field -> fields.add(field.toString()));
    new CatalogLine(keyword, fields).appendTo(text);
  }
}
