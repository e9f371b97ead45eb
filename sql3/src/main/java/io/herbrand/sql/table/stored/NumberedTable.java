package io.herbrand.sql.table.stored;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.lower.TypedPredicate;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.ObjectId;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.List;

/**
 * The stored table that an UPDATE or DELETE changes, with the slot of each row as a last column.
 */
public record NumberedTable(StoredTable table) implements CatalogEntry {
  public static final String ROW = "#row";
  private static final String SCHEMA = "#target";

  /** A statement has one target, so all can have the same id. */
  private static final ObjectId ID = ObjectId.next();

  @Override
  public ObjectId id() {
    return ID;
  }

  @Override
  public QualifiedName name() {
    return new QualifiedName(SCHEMA, table.name().name());
  }

  @Override
  public String kind() {
    return table.kind();
  }

  @Override
  public TypedPredicate forSql() {
    List<Column> columns = new ArrayList<>(table.columns());
    columns.add(new Column(ROW, Type.of(Type.Kind.BIGINT), false));
    return new TypedPredicate(Predicate.bag(name().toString(), columns.size()), columns);
  }
}
