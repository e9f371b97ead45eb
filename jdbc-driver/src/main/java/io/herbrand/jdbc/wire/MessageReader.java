package io.herbrand.jdbc.wire;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Reads a message between the driver and the server, which a {@link MessageWriter} wrote. It trusts
 * no length and no depth that it finds.
 */
public final class MessageReader {
  private static final int MAX_DEPTH = 256;

  private final byte[] bytes;
  private int position;
  private int depth;

  public MessageReader(byte[] bytes) {
    this.bytes = bytes;
  }

  public static HerbrandException malformed(String problem) {
    return new HerbrandException(ErrorCode.PROTOCOL_VIOLATION, "malformed message: " + problem);
  }

  /** Whether the message goes on, with fields that not every writer knows. */
  public boolean hasMore() {
    return position < bytes.length;
  }

  public boolean bool() {
    return number() != 0;
  }

  public long number() {
    long zigzag = 0;
    for (int shift = 0; shift < Long.SIZE && position < bytes.length; shift += 7) {
      byte next = bytes[position++];
      zigzag |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
    throw malformed("a number has no end");
  }

  public int integer() {
    long number = number();
    if (number != (int) number) {
      throw malformed("a number is too large");
    }
    return (int) number;
  }

  public byte[] binary() {
    int length = checkedCount(number());
    position += length;
    return Arrays.copyOfRange(bytes, position - length, position);
  }

  public String text() {
    long signedLength = number();
    int length = checkedCount(Math.abs(signedLength));
    if (signedLength >= 0) {
      position += length;
      return new String(bytes, position - length, length, StandardCharsets.UTF_8);
    }
    char[] chars = new char[length];
    for (int i = 0; i < length; i++) {
      chars[i] = (char) number();
    }
    return new String(chars);
  }

  /** A constant, by its name. */
  public <E extends Enum<E>> E constant(Class<E> type) {
    try {
      return Enum.valueOf(type, text());
    } catch (IllegalArgumentException e) {
      throw malformed("an unknown " + type.getSimpleName());
    }
  }

  public <T> List<T> list(Function<MessageReader, T> reader) {
    int count = checkedCount(number());
    if (++depth > MAX_DEPTH) {
      throw new HerbrandException(ErrorCode.LIMIT_EXCEEDED, "a value is nested too deeply");
    }
    // Not sized by the count, which each level of a nest could claim anew.
    List<T> elements = new ArrayList<>(Math.min(count, 16));
    for (int i = 0; i < count; i++) {
      elements.add(reader.apply(this));
    }
    depth--;
    return elements;
  }

  public long[] counts() {
    long[] counts = new long[checkedCount(number())];
    Arrays.setAll(counts, i -> number());
    return counts;
  }

  /** Whatever is counted takes a byte at least. */
  private int checkedCount(long count) {
    if (count < 0 || count > bytes.length - position) {
      throw malformed("it ends too early");
    }
    return (int) count;
  }
}
