package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.IoErrors;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;

/**
 * The first stage of reading: a file as UTF-8, whatever its compression and encoding. A byte-order
 * mark or else the option ENCODING names the encoding, which is never guessed.
 *
 * @param markBytes the length of its byte-order mark, or 0
 * @param firstLine only the start of it, if it is long
 */
record TextFile(
    ByteSource source, boolean gzip, Charset encoding, int markBytes, String firstLine) {
  private static final int START_BYTES = 1024;

  /** UTF-32LE comes before UTF-16LE, whose mark is a prefix of its own. */
  private static final List<String> MARKED =
      List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE");

  static TextFile of(ByteSource source, CsvOptions options) {
    OtherFormats.checkName(source.name(), "read");
    byte[] start = readStart(source, false);
    boolean gzip = start.length > 1 && start[0] == 0x1f && start[1] == (byte) 0x8b;
    start = gzip ? readStart(source, true) : start;
    OtherFormats.checkContent(source.name(), start);
    Charset encoding = options.encoding();
    int markBytes = 0;
    for (String name : MARKED) {
      byte[] mark = "\uFEFF".getBytes(Charset.forName(name));
      int length = Math.min(mark.length, start.length);
      if (markBytes == 0 && Arrays.equals(Arrays.copyOf(start, length), mark)) {
        encoding = Charset.forName(name);
        markBytes = mark.length;
      }
    }
    String text = new String(start, markBytes, start.length - markBytes, encoding);
    return new TextFile(source, gzip, encoding, markBytes, text.lines().findAny().orElse(""));
  }

  static HerbrandException unreadable(String name, IOException cause) {
    if (cause instanceof EOFException) {
      return IoErrors.cannot("read", name, "the compressed data is cut short")
          .withHint("copy or write the file again");
    }
    HerbrandException error = IoErrors.cannot("read", name, IoErrors.reason(cause, "no such file"));
    boolean relative = cause instanceof NoSuchFileException && !Path.of(name).isAbsolute();
    return relative ? error.withHint("looked for " + Path.of(name).toAbsolutePath()) : error;
  }

  /** The error for a pass that does not find what the one before it found. */
  static HerbrandException changed(String name) {
    return IoErrors.cannot("read", name, "it changed while it was being read");
  }

  /** Whether its bytes are those of its text, so that reading can start at any offset. */
  boolean isSplittable() {
    return !gzip && encoding.equals(StandardCharsets.UTF_8);
  }

  /** The text from this offset on, which must be 0 unless the file is splittable. */
  InputStream open(long offset) throws IOException {
    InputStream stream = offset > 0 ? source.open(offset) : open(source, gzip, markBytes);
    return encoding.equals(StandardCharsets.UTF_8) ? stream : new Transcoder(stream, encoding);
  }

  private static InputStream open(ByteSource source, boolean gzip, int skipped) throws IOException {
    InputStream raw = source.open(0);
    try {
      InputStream stream = gzip ? new GZIPInputStream(raw, Chunker.CHUNK_BYTES) : raw;
      stream.readNBytes(skipped);
      return stream;
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  private static byte[] readStart(ByteSource source, boolean gzip) {
    try (InputStream stream = open(source, gzip, 0)) {
      return stream.readNBytes(START_BYTES);
    } catch (IOException e) {
      throw unreadable(source.name(), e);
    }
  }

  /**
   * A stream in another encoding, as UTF-8. For malformed input it gives a byte that UTF-8 never
   * has, so that the fault is reported later, where its line is known.
   */
  private static final class Transcoder extends InputStream {
    private final Reader text;
    private final CharsetEncoder encoder = StandardCharsets.UTF_8.newEncoder();
    private final CharBuffer characters = CharBuffer.allocate(Chunker.CHUNK_BYTES / 4);
    private final ByteBuffer ready = ByteBuffer.allocate(Chunker.CHUNK_BYTES).limit(0);

    Transcoder(InputStream source, Charset charset) {
      // No text has half of a surrogate pair, so the encoder stops at it.
      CharsetDecoder decoder = charset.newDecoder().replaceWith("\uDC00");
      decoder.onMalformedInput(CodingErrorAction.REPLACE);
      decoder.onUnmappableCharacter(CodingErrorAction.REPLACE);
      text = new InputStreamReader(source, decoder);
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!ready.hasRemaining()) {
        if (text.read(characters.clear()) < 0) {
          return -1;
        }
        characters.flip();
        ready.clear();
        while (encoder.encode(characters, ready, true).isError()) {
          characters.get();
          ready.put((byte) 0xFF);
        }
        ready.flip();
      }
      int count = Math.min(length, ready.remaining());
      ready.get(into, offset, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      text.close();
    }
  }
}
