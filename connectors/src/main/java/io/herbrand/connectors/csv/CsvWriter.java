package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.IoErrors;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Value;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;

/**
 * Writes a file that {@link CsvLoad} reads back with the same options. The rows go to a file beside
 * it, which takes its place at the end, so a failure leaves the old content.
 */
public final class CsvWriter {
  private static final int BUFFER_BYTES = 1 << 16;

  private CsvWriter() {}

  /** Writes the rows below a header, unless the options ask for none, and counts them. */
  public static long write(
      Path path,
      CsvOptions options,
      List<Column> columns,
      Iterator<List<Value>> rows,
      RunContext context) {
    OtherFormats.checkName(path.toString(), "write");
    RecordFormat format = new RecordFormat(options, columns);
    String header = format.header().map(line -> line + "\n").orElse("");
    if (!options.encoding().canEncode()) {
      throw CsvOption.invalid(options.encoding() + " is only for reading");
    }
    boolean gzip = path.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    long count = 0;
    try (Draft draft = Draft.of(path)) {
      try (OutputStream file = Files.newOutputStream(draft.written);
          OutputStream bytes = gzip ? new GZIPOutputStream(file, BUFFER_BYTES) : file;
          Writer text = new OutputStreamWriter(bytes, options.encoding().newEncoder());
          Writer out = new BufferedWriter(text, BUFFER_BYTES)) {
        out.write(header);
        for (; rows.hasNext(); count++) {
          context.check();
          out.append(format.row(rows.next())).append('\n');
        }
      }
      draft.finish();
      return count;
    } catch (CharacterCodingException e) {
      String problem = "a value has a character that the encoding of " + path + " lacks";
      throw new HerbrandException(ErrorCode.BAD_ENCODING, problem).withHint("use ENCODING 'UTF8'");
    } catch (IOException e) {
      throw IoErrors.cannot("write", path, IoErrors.reason(e, "its folder does not exist"));
    }
  }

  /**
   * The file that is written in the place of a target. Closing discards it, unless it is finished.
   */
  private record Draft(Path target, Path written) implements AutoCloseable {
    static Draft of(Path path) throws IOException {
      Path target = Files.isRegularFile(path) ? path.toRealPath() : path;
      if (Files.exists(target) && !Files.isWritable(target)) {
        throw new AccessDeniedException(target.toString());
      }
      // A pipe or a device must be written to, and not replaced.
      boolean special = Files.exists(path) && !Files.isRegularFile(path);
      return new Draft(
          target, special ? target : target.resolveSibling("." + UUID.randomUUID() + ".part"));
    }

    void finish() throws IOException {
      if (!written.equals(target)) {
        // Otherwise a crash could keep the new name and lose the content.
        try (FileChannel channel = FileChannel.open(written, StandardOpenOption.WRITE)) {
          channel.force(false);
        }
        if (Files.exists(target)
            && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(written, Files.getPosixFilePermissions(target));
        }
        Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
      }
    }

    @Override
    public void close() throws IOException {
      if (!written.equals(target)) {
        Files.deleteIfExists(written);
      }
    }
  }
}
