package io.herbrand.jdbc.wire;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** Writes a message between the driver and the server. {@link MessageReader} reads it. */
public final class MessageWriter {
  private byte[] bytes = new byte[256];
  private int size;

  public int size() {
    return size;
  }

  public void writeTo(OutputStream stream) throws IOException {
    stream.write(bytes, 0, size);
  }

  public MessageWriter bool(boolean truth) {
    return number(truth ? 1 : 0);
  }

  /** Zigzag, then seven bits a byte with the lowest first. */
  public MessageWriter number(long number) {
    makeRoom(10);
    long rest = (number << 1) ^ (number >> 63);
    while ((rest & ~0x7FL) != 0) {
      bytes[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[size++] = (byte) rest;
    return this;
  }

  public MessageWriter binary(byte[] binary) {
    number(binary.length);
    makeRoom(binary.length);
    System.arraycopy(binary, 0, bytes, size, binary.length);
    size += binary.length;
    return this;
  }

  /**
   * UTF-8 after its length. That would lose half a surrogate pair, so a text with surrogates is its
   * negated length and its chars.
   */
  public MessageWriter text(String text) {
    if (!hasSurrogate(text)) {
      return binary(text.getBytes(StandardCharsets.UTF_8));
    }
    number(-text.length());
    text.chars().forEach(this::number);
    return this;
  }

  public <T> MessageWriter list(List<T> elements, BiConsumer<MessageWriter, T> writer) {
    number(elements.size());
    for (T element : elements) {
      writer.accept(this, element);
    }
    return this;
  }

  public MessageWriter counts(long[] counts) {
    number(counts.length);
    Arrays.stream(counts).forEach(this::number);
    return this;
  }

  private static boolean hasSurrogate(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  private void makeRoom(int more) {
    if (more > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), 2 * bytes.length));
    }
  }
}
