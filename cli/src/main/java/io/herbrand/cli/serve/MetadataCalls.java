package io.herbrand.cli.serve;

import io.herbrand.jdbc.backend.Backend;
import io.herbrand.jdbc.backend.EmbeddedBackend;
import io.herbrand.jdbc.client.AvaticaDriver;
import io.herbrand.jdbc.value.ColumnTypes;
import io.herbrand.jdbc.value.SqlErrors;
import io.herbrand.jdbc.wire.MessageReader;
import io.herbrand.sql.Result;
import io.herbrand.sql.ResultColumn;
import io.herbrand.sql.Session;
import io.herbrand.storage.value.Value;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;

/** Answers a remote driver's metadata calls as the embedded driver answers them. */
final class MetadataCalls {
  private MetadataCalls() {}

  static Result.Rows list(Session session, String name, List<Value> arguments) {
    try {
      // It holds only memory, and closing it would close the session.
      AvaticaConnection embedded =
          (AvaticaConnection)
              AvaticaDriver.connect("", owner -> new EmbeddedBackend(owner, session));
      Backend backend = new EmbeddedBackend(embedded, session);
      return rowsOf(call(backend, embedded.handle, name, new Arguments(arguments.iterator())));
    } catch (SQLException e) {
      throw new SqlErrors.Unchecked(e);
    }
  }

  private static Meta.MetaResultSet call(
      Meta meta, Meta.ConnectionHandle handle, String name, Arguments in) {
    return switch (name) {
      case "getCatalogs" -> meta.getCatalogs(handle);
      case "getSchemas" -> meta.getSchemas(handle, in.text(), in.pattern());
      case "getTableTypes" -> meta.getTableTypes(handle);
      case "getTables" -> meta.getTables(handle, in.text(), in.pattern(), in.pattern(), in.texts());
      case "getColumns" ->
          meta.getColumns(handle, in.text(), in.pattern(), in.pattern(), in.pattern());
      case "getPseudoColumns" ->
          meta.getPseudoColumns(handle, in.text(), in.pattern(), in.pattern(), in.pattern());
      case "getVersionColumns" -> meta.getVersionColumns(handle, in.text(), in.text(), in.text());
      case "getBestRowIdentifier" ->
          meta.getBestRowIdentifier(
              handle, in.text(), in.text(), in.text(), in.number(), in.truth());
      case "getPrimaryKeys" -> meta.getPrimaryKeys(handle, in.text(), in.text(), in.text());
      case "getImportedKeys" -> meta.getImportedKeys(handle, in.text(), in.text(), in.text());
      case "getExportedKeys" -> meta.getExportedKeys(handle, in.text(), in.text(), in.text());
      case "getCrossReference" ->
          meta.getCrossReference(
              handle, in.text(), in.text(), in.text(), in.text(), in.text(), in.text());
      case "getIndexInfo" ->
          meta.getIndexInfo(handle, in.text(), in.text(), in.text(), in.truth(), in.truth());
      case "getTablePrivileges" ->
          meta.getTablePrivileges(handle, in.text(), in.pattern(), in.pattern());
      case "getColumnPrivileges" ->
          meta.getColumnPrivileges(handle, in.text(), in.text(), in.text(), in.pattern());
      case "getProcedures" -> meta.getProcedures(handle, in.text(), in.pattern(), in.pattern());
      case "getProcedureColumns" ->
          meta.getProcedureColumns(handle, in.text(), in.pattern(), in.pattern(), in.pattern());
      case "getFunctions" -> meta.getFunctions(handle, in.text(), in.pattern(), in.pattern());
      case "getFunctionColumns" ->
          meta.getFunctionColumns(handle, in.text(), in.pattern(), in.pattern(), in.pattern());
      case "getTypeInfo" -> meta.getTypeInfo(handle);
      case "getUDTs" -> meta.getUDTs(handle, in.text(), in.pattern(), in.pattern(), in.numbers());
      case "getSuperTypes" -> meta.getSuperTypes(handle, in.text(), in.pattern(), in.pattern());
      case "getSuperTables" -> meta.getSuperTables(handle, in.text(), in.pattern(), in.pattern());
      case "getAttributes" ->
          meta.getAttributes(handle, in.text(), in.pattern(), in.pattern(), in.pattern());
      case "getClientInfoProperties" -> meta.getClientInfoProperties(handle);
      default -> throw MessageReader.malformed("an unknown listing");
    };
  }

  private static Result.Rows rowsOf(Meta.MetaResultSet listing) {
    List<ResultColumn> columns = new ArrayList<>();
    for (ColumnMetaData column : listing.signature.columns) {
      boolean nullable = column.nullable != ResultSetMetaData.columnNoNulls;
      columns.add(new ResultColumn(column.label, ColumnTypes.of(column), nullable));
    }
    List<List<Value>> rows = new ArrayList<>();
    for (Object row : listing.firstFrame.rows) {
      rows.add(((List<?>) row).stream().map(Value.class::cast).toList());
    }
    return new Result.Rows(columns, rows.iterator());
  }

  /** Hands out a call's arguments from left to right. */
  private record Arguments(Iterator<Value> rest) {
    @Nullable String text() {
      return textOf(next());
    }

    Meta.Pat pattern() {
      return Meta.Pat.of(text());
    }

    int number() {
      return numberOf(next());
    }

    boolean truth() {
      return as(Value.Bool.class, next()).value();
    }

    @Nullable List<String> texts() {
      List<Value> elements = elements();
      return elements == null ? null : elements.stream().map(Arguments::textOf).toList();
    }

    int @Nullable [] numbers() {
      List<Value> elements = elements();
      return elements == null ? null : elements.stream().mapToInt(Arguments::numberOf).toArray();
    }

    private @Nullable List<Value> elements() {
      Value value = next();
      return value instanceof Value.Null ? null : as(Value.Sequence.class, value).elements();
    }

    private Value next() {
      if (!rest.hasNext()) {
        throw MessageReader.malformed("a listing lacks an argument");
      }
      return rest.next();
    }

    private static @Nullable String textOf(Value value) {
      return value instanceof Value.Null ? null : as(Value.Text.class, value).value();
    }

    private static int numberOf(Value value) {
      return (int) as(Value.Int.class, value).value();
    }

    private static <T extends Value> T as(Class<T> kind, Value value) {
      if (!kind.isInstance(value)) {
        throw MessageReader.malformed("an argument of a listing has the wrong type");
      }
      return kind.cast(value);
    }
  }
}
