package io.herbrand.jdbc.backend;

import io.herbrand.jdbc.value.ColumnTypes;
import io.herbrand.jdbc.value.JdbcType;
import io.herbrand.sql.ResultColumn;
import io.herbrand.sql.StatementDescription;
import io.herbrand.storage.value.Type;
import java.sql.ResultSetMetaData;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.calcite.avatica.AvaticaParameter;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.Meta;

/** Describes statements and their results as Avatica's signatures and frames. */
public final class Signatures {
  private Signatures() {}

  public static Meta.Signature of(String sql, boolean isQuery, StatementDescription description) {
    List<AvaticaParameter> parameters = new ArrayList<>();
    for (Type parameter : description.parameterTypes()) {
      JdbcType type = JdbcType.of(parameter);
      parameters.add(
          new AvaticaParameter(
              type.isNumber(),
              type.precision(),
              type.scale(),
              type.id(),
              type.name(),
              type.javaClass().getName(),
              "?" + (parameters.size() + 1)));
    }
    Meta.StatementType kind = isQuery ? Meta.StatementType.SELECT : Meta.StatementType.OTHER_DML;
    return Meta.Signature.create(
        columns(description.columns()), sql, parameters, Meta.CursorFactory.LIST, kind);
  }

  public static Meta.Signature ofRows(List<ResultColumn> columns) {
    return Meta.Signature.create(
        columns(columns), "", List.of(), Meta.CursorFactory.LIST, Meta.StatementType.SELECT);
  }

  /**
   * A frame of all the rows, which can be read once and takes them from the iterator as it goes.
   */
  @SuppressWarnings("unchecked") // An iterator only gives elements.
  public static Meta.Frame frame(Iterator<?> rows) {
    return new Meta.Frame(0, true, () -> (Iterator<Object>) rows);
  }

  static List<ColumnMetaData> columns(List<ResultColumn> columns) {
    List<ColumnMetaData> described = new ArrayList<>();
    for (ResultColumn column : columns) {
      described.add(column(described.size(), column));
    }
    return described;
  }

  private static ColumnMetaData column(int ordinal, ResultColumn column) {
    JdbcType type = JdbcType.of(column.type());
    return new ColumnMetaData(
        ordinal,
        /* autoIncrement= */ false,
        /* caseSensitive= */ type.isText(),
        /* searchable= */ true,
        /* currency= */ false,
        column.nullable() ? ResultSetMetaData.columnNullable : ResultSetMetaData.columnNoNulls,
        /* signed= */ type.isNumber(),
        type.displaySize(),
        /* label= */ column.name(),
        /* columnName= */ column.name(),
        /* schemaName= */ column.schema(),
        type.precision(),
        type.scale(),
        column.table(),
        /* catalogName= */ "",
        ColumnTypes.describe(column.type()),
        /* readOnly= */ true,
        /* writable= */ false,
        /* definitelyWritable= */ false,
        type.javaClass().getName());
  }
}
