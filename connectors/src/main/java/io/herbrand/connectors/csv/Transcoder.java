package io.herbrand.connectors.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * A stream in another encoding, as UTF-8. At malformed input it gives a byte that UTF-8 never has
 * and ends, so that the fault is reported later, where its line is known.
 */
final class Transcoder extends InputStream {
  private static final int BUFFER_SIZE = 1 << 14;
  private static final byte MALFORMED = (byte) 0xFF;

  private final InputStream source;
  private final CharsetDecoder decoder;
  private final ByteBuffer undecoded = ByteBuffer.allocate(BUFFER_SIZE);
  private final CharBuffer characters;
  private ByteBuffer ready = ByteBuffer.allocate(0);
  private boolean ended;

  Transcoder(InputStream source, Charset charset) {
    this.source = source;
    this.decoder = charset.newDecoder();
    this.characters = CharBuffer.allocate((int) Math.ceil(BUFFER_SIZE * decoder.maxCharsPerByte()));
  }

  @Override
  public int read() throws IOException {
    return fill() ? ready.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, ready.remaining());
    ready.get(into, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private boolean fill() throws IOException {
    while (!ready.hasRemaining() && !ended) {
      undecoded.put(source.readNBytes(undecoded.remaining()));
      ended = undecoded.hasRemaining();
      CoderResult result = decoder.decode(undecoded.flip(), characters.clear(), ended);
      undecoded.compact();
      ready = StandardCharsets.UTF_8.encode(characters.flip());
      if (result.isError()) {
        ended = true;
        ready = ByteBuffer.allocate(ready.remaining() + 1).put(ready).put(MALFORMED).flip();
      }
    }
    return ready.hasRemaining();
  }
}
