package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.IoErrors;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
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
      if (Arrays.equals(start, 0, Math.min(mark.length, start.length), mark, 0, mark.length)) {
        encoding = Charset.forName(name);
        markBytes = mark.length;
        break;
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
    return encoding.equals(StandardCharsets.UTF_8) ? stream : asUtf8(stream);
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
   * Decodes a stream, and encodes it as the UTF-8 that the tokeniser works on. Malformed input
   * becomes a byte that UTF-8 never has, so that it is reported later, where its line is known.
   */
  private InputStream asUtf8(InputStream encoded) {
    // No text has half of a surrogate pair, so the encoder stops at it.
    CharsetDecoder decoder = encoding.newDecoder().replaceWith("\uDC00");
    decoder.onMalformedInput(CodingErrorAction.REPLACE);
    decoder.onUnmappableCharacter(CodingErrorAction.REPLACE);
    Reader text = new InputStreamReader(encoded, decoder);
    // The buffer asks only for large blocks, in which each character has room for three bytes.
    return new BufferedInputStream(
        new FilterInputStream(encoded) {
          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            CharBuffer characters = CharBuffer.allocate(length / 3);
            boolean ended = text.read(characters) < 0;
            characters.flip();
            ByteBuffer bytes = ByteBuffer.wrap(into, offset, length);
            while (StandardCharsets.UTF_8.newEncoder().encode(characters, bytes, true).isError()) {
              characters.get();
              bytes.put((byte) 0xFF);
            }
            return ended ? -1 : bytes.position() - offset;
          }
        });
  }
}
