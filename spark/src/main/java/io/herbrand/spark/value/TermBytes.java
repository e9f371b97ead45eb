package io.herbrand.spark.value;

import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Encodes each value as one string of bytes for Spark's columns: a tag and a payload, and after a
 * function term or a list its parts. Words will not do between machines, as each has its own
 * dictionary. Rules can build terms of any depth, so nothing here recurses. The bytes never outlive
 * a run.
 */
public final class TermBytes {
  private enum Tag {
    NULL,
    BOOLEAN,
    INTEGER,
    DECIMAL,
    DOUBLE,
    TEXT,
    DATE,
    TIMESTAMP,
    INSTANT,
    BINARY,
    COMPOUND,
    SEQUENCE
  }

  private static final Tag[] TAGS = Tag.values();

  /** A function term, or without a functor a list, whose parts are still being read. */
  private record Open(@Nullable String functor, int length, List<Value> parts) {
    Value close() {
      return functor == null ? new Value.Sequence(parts) : new Value.Compound(functor, parts);
    }
  }

  private ByteBuffer out = ByteBuffer.allocate(32);

  public static byte[] encode(Value value) {
    TermBytes bytes = new TermBytes();
    bytes.append(value);
    return bytes.toArray();
  }

  public static Value decode(byte[] bytes) {
    return next(ByteBuffer.wrap(bytes));
  }

  public int length() {
    return out.position();
  }

  public byte[] toArray() {
    return Arrays.copyOf(out.array(), out.position());
  }

  public void append(Value value) {
    Deque<Value> waiting = new ArrayDeque<>(2);
    waiting.push(value);
    while (!waiting.isEmpty()) {
      List<Value> parts = appendNode(waiting.pop());
      for (int i = parts.size() - 1; i >= 0; i--) {
        waiting.push(parts.get(i));
      }
    }
  }

  /** Reads one of the values that were appended. */
  public static Value next(ByteBuffer in) {
    Deque<Open> open = new ArrayDeque<>(2);
    while (true) {
      Tag tag = TAGS[in.get()];
      if (tag == Tag.COMPOUND || tag == Tag.SEQUENCE) {
        String functor = tag == Tag.COMPOUND ? readText(in) : null;
        open.push(new Open(functor, in.getInt(), new ArrayList<>()));
      } else if (open.isEmpty()) {
        return readScalar(tag, in);
      } else {
        open.element().parts().add(readScalar(tag, in));
      }
      while (open.element().parts().size() == open.element().length()) {
        Value whole = open.pop().close();
        if (open.isEmpty()) {
          return whole;
        }
        open.element().parts().add(whole);
      }
    }
  }

  /** Gives the parts that must follow. */
  private List<Value> appendNode(Value value) {
    if (value instanceof Value.Compound compound) {
      begin(Tag.COMPOUND, compound.functor().getBytes(StandardCharsets.UTF_8))
          .putInt(compound.arguments().size());
      return compound.arguments();
    } else if (value instanceof Value.Sequence list) {
      begin(Tag.SEQUENCE, 0).putInt(list.elements().size());
      return list.elements();
    }
    appendScalar(value);
    return List.of();
  }

  private void appendScalar(Value value) {
    if (value instanceof Value.Int integer) {
      begin(Tag.INTEGER, 0).putLong(integer.value());
    } else if (value instanceof Value.Text text) {
      begin(Tag.TEXT, text.value().getBytes(StandardCharsets.UTF_8));
    } else if (value instanceof Value.Decimal decimal) {
      begin(Tag.DECIMAL, decimal.value().unscaledValue().toByteArray())
          .putInt(decimal.value().scale());
    } else if (value instanceof Value.Real real) {
      // Adding zero turns -0.0 into 0.0, and these bits are the same for every NaN.
      begin(Tag.DOUBLE, 0).putLong(Double.doubleToLongBits(real.value() + 0.0));
    } else if (value instanceof Value.Bool truth) {
      begin(Tag.BOOLEAN, 0).put((byte) (truth.value() ? 1 : 0));
    } else if (value instanceof Value.Date date) {
      begin(Tag.DATE, 0).putLong(date.value().toEpochDay());
    } else if (value instanceof Value.Timestamp timestamp) {
      appendInstant(Tag.TIMESTAMP, timestamp.value().toInstant(ZoneOffset.UTC));
    } else if (value instanceof Value.TimestampTz instant) {
      appendInstant(Tag.INSTANT, instant.value());
    } else if (value instanceof Value.Binary binary) {
      begin(Tag.BINARY, binary.bytes());
    } else if (value instanceof Value.Null) {
      begin(Tag.NULL, 0);
    } else {
      throw new IllegalArgumentException("no input or rule can give " + value);
    }
  }

  private void appendInstant(Tag tag, Instant instant) {
    begin(tag, 0).putLong(instant.getEpochSecond()).putInt(instant.getNano());
  }

  private ByteBuffer begin(Tag tag, byte[] payload) {
    return begin(tag, payload.length).putInt(payload.length).put(payload);
  }

  /** Writes the tag, and leaves room for a payload and two longs. */
  private ByteBuffer begin(Tag tag, int payloadBytes) {
    int needed = 1 + payloadBytes + 2 * Long.BYTES;
    if (out.remaining() < needed) {
      int capacity = Math.max(2 * out.capacity(), Math.addExact(out.position(), needed));
      out = ByteBuffer.allocate(capacity).put(out.flip());
    }
    return out.put((byte) tag.ordinal());
  }

  private static Value readScalar(Tag tag, ByteBuffer in) {
    return switch (tag) {
      case NULL -> Value.NULL;
      case BOOLEAN -> in.get() == 1 ? Value.TRUE : Value.FALSE;
      case INTEGER -> new Value.Int(in.getLong());
      case DECIMAL -> new Value.Decimal(new BigDecimal(new BigInteger(readBytes(in)), in.getInt()));
      case DOUBLE -> new Value.Real(in.getDouble());
      case TEXT -> new Value.Text(readText(in));
      case DATE -> new Value.Date(LocalDate.ofEpochDay(in.getLong()));
      case TIMESTAMP ->
          new Value.Timestamp(
              LocalDateTime.ofEpochSecond(in.getLong(), in.getInt(), ZoneOffset.UTC));
      case INSTANT -> new Value.TimestampTz(Instant.ofEpochSecond(in.getLong(), in.getInt()));
      case BINARY -> new Value.Binary(readBytes(in));
      case COMPOUND, SEQUENCE -> throw new IllegalArgumentException(tag + " is no scalar");
    };
  }

  private static String readText(ByteBuffer in) {
    return new String(readBytes(in), StandardCharsets.UTF_8);
  }

  private static byte[] readBytes(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }
}
