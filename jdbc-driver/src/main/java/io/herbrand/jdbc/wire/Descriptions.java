package io.herbrand.jdbc.wire;

import io.herbrand.jdbc.backend.Request;
import io.herbrand.sql.Description;
import io.herbrand.sql.ResultColumn;
import io.herbrand.storage.value.Type;
import java.util.List;

/** Types, columns and the terms of an execution, on the wire. */
public final class Descriptions {
  private Descriptions() {}

  public static void writeType(Output out, Type type) {
    out.text(type.kind().name()).number(type.precision()).number(type.scale());
    out.list(type.fields(), (same, field) -> writeType(same.text(field.name()), field.type()));
  }

  public static Type readType(Input in) {
    return new Type(
        in.constant(Type.Kind.class),
        in.integer(),
        in.integer(),
        in.list(same -> new Type.Field(same.text(), readType(same))));
  }

  public static void writeColumn(Output out, ResultColumn column) {
    writeType(out.text(column.name()), column.type());
    out.bool(column.nullable()).text(column.schema()).text(column.table());
  }

  public static ResultColumn readColumn(Input in) {
    return new ResultColumn(in.text(), readType(in), in.bool(), in.text(), in.text());
  }

  public static void write(Output out, Description description) {
    out.list(description.columns(), Descriptions::writeColumn);
    out.list(description.parameterTypes(), Descriptions::writeType);
    out.list(description.instants(), (same, index) -> same.number(index))
        .bool(description.instantsFit());
  }

  public static Description read(Input in) {
    List<ResultColumn> columns = in.list(Descriptions::readColumn);
    List<Type> types = in.list(Descriptions::readType);
    return in.hasMore()
        ? new Description(columns, types, in.list(Input::integer), in.bool())
        : new Description(columns, types);
  }

  public static void writeRequest(Output out, Request request) {
    out.text(request.expecting().name()).number(request.maxRows()).number(request.timeoutSeconds());
  }

  public static Request readRequest(Input in) {
    Request request = new Request(in.constant(Request.Expecting.class), in.number(), in.integer());
    if (request.maxRows() < 0 || request.timeoutSeconds() < 0) {
      throw Input.malformed("a limit is negative");
    }
    return request;
  }
}
