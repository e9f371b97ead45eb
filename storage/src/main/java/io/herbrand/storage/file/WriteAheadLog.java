package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * The log file of a database: the commits since its last checkpoint, one checksummed frame each.
 *
 * <p>A frame is written only after all before it are synced. So a bad frame with no good one after
 * it is a torn write, and any other is damage. To make that hold for the last commit too, an empty
 * frame follows it until the next commit takes its place.
 */
final class WriteAheadLog implements AutoCloseable {
  /** "HERB-LOG" in ASCII. */
  private static final long MAGIC = 0x474F_4C2D_4252_4548L;

  static final int HEADER_BYTES = 16;
  private static final int FRAME_BYTES = 16;
  private static final int LENGTH_OFFSET = 8;
  private static final int CHECKSUM_OFFSET = 12;

  private final DatabaseDirectory directory;
  private final long number;
  private final long salt;
  private final Path path;
  private final Disk.Output output;
  private long end = HEADER_BYTES;

  private WriteAheadLog(DatabaseDirectory directory, long number, long salt) {
    this.directory = directory;
    this.number = number;
    this.salt = salt;
    this.path = directory.resolve(FileKind.LOG.fileName(number));
    try {
      this.output = directory.disk().open(path);
    } catch (IOException e) {
      throw Files.notExists(path) ? FileErrors.missing(path) : FileErrors.unwritable(path, e);
    }
  }

  /** An empty log, which is synced when a manifest that names it is published. */
  static WriteAheadLog create(DatabaseDirectory directory) {
    WriteAheadLog log =
        new WriteAheadLog(
            directory, directory.create(FileKind.LOG), ThreadLocalRandom.current().nextLong());
    try {
      log.output.write(0, log.header(), HEADER_BYTES);
    } catch (IOException e) {
      log.close();
      throw FileErrors.unwritable(log.path, e);
    }
    return log;
  }

  /** Hands over each record in order, and drops a torn tail. A damaged log is left as it is. */
  static WriteAheadLog recover(
      DatabaseDirectory directory, Manifest manifest, Consumer<FieldDecoder> records) {
    WriteAheadLog log = new WriteAheadLog(directory, manifest.log(), manifest.salt());
    try {
      log.replay(records);
    } catch (IOException e) {
      log.close();
      throw FileErrors.unwritable(log.path, e);
    } catch (RuntimeException | Error e) {
      log.close();
      throw e;
    }
    return log;
  }

  private void replay(Consumer<FieldDecoder> records) throws IOException {
    byte[] bytes = FieldDecoder.readFile(path);
    if (!Arrays.equals(Arrays.copyOf(bytes, HEADER_BYTES), header())
        || bytes.length < HEADER_BYTES) {
      throw FileErrors.damaged(path, "it does not start as this database's log does");
    }
    ByteBuffer all = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int at = HEADER_BYTES;
    for (int length = lengthAt(all, at); length > 0; length = lengthAt(all, at)) {
      records.accept(new FieldDecoder(path, bytes, at + FRAME_BYTES, length));
      at += FRAME_BYTES + length;
    }
    for (int later = at + 1; later < bytes.length; later++) {
      if (lengthAt(all, later) >= 0) {
        throw FileErrors.damaged(path, "the record at " + at + " is bad, but later ones are good");
      }
    }
    end = at;
    if (bytes.length > HEADER_BYTES) {
      // The last record may be one that its writer did not live to sync, and readers now see it.
      cutBack();
    }
  }

  /** The length of the record in the frame at a position, or -1 if no good frame is there. */
  private int lengthAt(ByteBuffer all, int at) {
    int room = all.limit() - at - FRAME_BYTES;
    if (room < 0 || all.getLong(at) != at) {
      return -1;
    }
    int length = all.getInt(at + LENGTH_OFFSET);
    boolean good =
        length >= 0
            && length <= room
            && all.getInt(at + CHECKSUM_OFFSET) == checksum(all, at, length);
    return good ? length : -1;
  }

  long number() {
    return number;
  }

  long salt() {
    return salt;
  }

  /** The bytes of all its records' frames. */
  long size() {
    return end - HEADER_BYTES;
  }

  /** Makes a record durable, or fails and leaves no trace of it. */
  void append(byte[] record) {
    byte[] frame = frame(record);
    try {
      output.write(end, frame, frame.length);
      output.sync();
    } catch (IOException e) {
      HerbrandException failure = FileErrors.unwritable(path, e);
      try {
        cutBack();
      } catch (IOException again) {
        throw directory.giveUp(path, e);
      }
      throw failure;
    }
    end += frame.length;
    markEnd();
  }

  private void cutBack() throws IOException {
    output.truncate(end);
    output.sync();
    markEnd();
  }

  private void markEnd() {
    try {
      output.write(end, frame(new byte[0]), FRAME_BYTES);
    } catch (IOException e) {
      // The commit stands. A part of the mark is a torn tail, which the next record covers.
    }
  }

  private byte[] header() {
    return new FieldEncoder().putLong(MAGIC).putLong(salt).toBytes();
  }

  private byte[] frame(byte[] record) {
    ByteBuffer frame =
        ByteBuffer.allocate(FRAME_BYTES + record.length).order(ByteOrder.LITTLE_ENDIAN);
    frame.putLong(end).putInt(record.length).putInt(0).put(record);
    return frame.putInt(CHECKSUM_OFFSET, checksum(frame, 0, record.length)).array();
  }

  /** The salt keeps a frame of another log, or bytes in a user's value, from passing as a frame. */
  private int checksum(ByteBuffer bytes, int frame, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.slice(frame, CHECKSUM_OFFSET));
    checksum.update(bytes.slice(frame + FRAME_BYTES, length));
    return (int) checksum.getValue() ^ (int) salt;
  }

  @Override
  public void close() {
    FileErrors.closeQuietly(output);
  }
}
