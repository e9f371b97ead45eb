package io.herbrand.jdbc.wire;

import io.herbrand.jdbc.backend.ExecutionRequest;
import io.herbrand.sql.ResultColumn;
import io.herbrand.sql.StatementDescription;
import io.herbrand.storage.value.Type;
import java.util.List;

/** Types, columns and the terms of an execution, on the wire. */
public final class WireDescriptions {
  private WireDescriptions() {}

  public static void writeType(MessageWriter out, Type type) {
    out.text(type.kind().name()).number(type.precision()).number(type.scale());
    out.list(type.fields(), (same, field) -> writeType(same.text(field.name()), field.type()));
  }

  public static Type readType(MessageReader in) {
    return new Type(
        in.constant(Type.Kind.class),
        in.integer(),
        in.integer(),
        in.list(same -> new Type.Field(same.text(), readType(same))));
  }

  public static void writeColumn(MessageWriter out, ResultColumn column) {
    writeType(out.text(column.name()), column.type());
    out.bool(column.nullable()).text(column.schema()).text(column.table());
  }

  public static ResultColumn readColumn(MessageReader in) {
    return new ResultColumn(in.text(), readType(in), in.bool(), in.text(), in.text());
  }

  public static void write(MessageWriter out, StatementDescription description) {
    out.list(description.columns(), WireDescriptions::writeColumn);
    out.list(description.parameterTypes(), WireDescriptions::writeType);
    out.list(description.instants(), (same, index) -> same.number(index))
        .bool(description.instantsFit());
  }

  public static StatementDescription read(MessageReader in) {
    List<ResultColumn> columns = in.list(WireDescriptions::readColumn);
    List<Type> types = in.list(WireDescriptions::readType);
    return in.hasMore()
        ? new StatementDescription(columns, types, in.list(MessageReader::integer), in.bool())
        : new StatementDescription(columns, types);
  }

  public static void writeRequest(MessageWriter out, ExecutionRequest request) {
    out.text(request.expecting().name()).number(request.maxRows()).number(request.timeoutSeconds());
  }

  public static ExecutionRequest readRequest(MessageReader in) {
    ExecutionRequest request =
        new ExecutionRequest(
            in.constant(ExecutionRequest.Expecting.class), in.number(), in.integer());
    if (request.maxRows() < 0 || request.timeoutSeconds() < 0) {
      throw MessageReader.malformed("a limit is negative");
    }
    return request;
  }
}
