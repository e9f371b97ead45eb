package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.reclaim.DictionaryChurn;
import io.herbrand.storage.table.RowGroup;
import io.herbrand.storage.table.Segment;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Writes and reads the bytes of a {@link Manifest}. The magic number and the version keep their
 * places in every format.
 */
final class ManifestFormat {
  private static final int VERSION = 1;

  /** "HERBRAND" in ASCII. */
  private static final long MAGIC = 0x444E_4152_4252_4548L;

  private ManifestFormat() {}

  static byte[] encode(Manifest manifest) {
    FieldEncoder out = new FieldEncoder().putLong(MAGIC).putInt(VERSION);
    out.putLong(manifest.nextNumber()).putLong(manifest.log()).putLong(manifest.salt());
    out.putLong(manifest.churn().usedBytes()).putLong(manifest.churn().removedRows());
    out.putInt(manifest.runs().size());
    for (Manifest.RunEntry run : manifest.runs()) {
      out.putLong(run.file()).putInt(run.salt());
      out.putInt(run.entries()).putInt(run.textBytes()).putInt(run.slots());
    }
    out.putInt(manifest.rowFiles().size());
    manifest.rowFiles().forEach(file -> out.putLong(file.number()).putInt(file.length()));
    out.putText(manifest.definitions()).putInt(manifest.tables().size());
    for (Manifest.TableEntry table : manifest.tables()) {
      out.putText(table.key());
      ColumnFormat.write(table.columns(), out);
      out.putInt(table.groups().size());
      table.groups().forEach(group -> write(group, out));
    }
    byte[] body = out.toBytes();
    return out.putInt(FieldEncoder.checksum(body, 0, body.length)).toBytes();
  }

  private static void write(RowGroup group, FieldEncoder out) {
    out.putInt(group.slots()).putInt(group.deleted().length).putLongs(group.deleted());
    out.putInt(group.segments().length);
    for (Segment segment : group.segments()) {
      ColumnBlock block = Objects.requireNonNull(ColumnBlock.of(segment));
      out.putLong(block.file().number()).putInt(block.offset()).putInt(block.width());
      out.putLong(block.base()).putInt(block.checksum());
    }
  }

  /** The files of rows that it names are not mapped yet. */
  static Manifest read(Path file) {
    byte[] bytes = FieldDecoder.readFile(file);
    FieldDecoder in = new FieldDecoder(file, bytes, 0, bytes.length);
    checkVersion(file, in);
    int end = bytes.length - Integer.BYTES;
    int checksum = new FieldDecoder(file, bytes, end, Integer.BYTES).nextInt();
    if (checksum != FieldEncoder.checksum(bytes, 0, end)) {
      throw in.damaged("it fails its checksum");
    }
    Map<Long, MappedFile> rowFiles = new TreeMap<>();
    return new Manifest(
        in.nextLong(),
        in.nextLong(),
        in.nextLong(),
        DictionaryChurn.of(in.nextLong(), in.nextLong()),
        in.list(ManifestFormat::readRun),
        readRowFiles(in, file, rowFiles),
        in.text(),
        in.list(table -> readTable(table, rowFiles)));
  }

  /** Fails unless the file is a manifest of a format that this release reads. */
  static void checkVersion(Path file) {
    byte[] bytes = FieldDecoder.readFile(file);
    checkVersion(file, new FieldDecoder(file, bytes, 0, bytes.length));
  }

  private static void checkVersion(Path file, FieldDecoder in) {
    if (in.nextLong() != MAGIC) {
      throw in.damaged("it does not start with HERBRAND");
    }
    int version = in.nextInt();
    if (version < 1) {
      throw in.damaged("there is no format " + version);
    } else if (version > VERSION) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED,
              file + " has format " + version + ", which is newer than this release's " + VERSION)
          .withHint("open the database with a newer release of Herbrand");
    }
  }

  private static Manifest.RunEntry readRun(FieldDecoder in) {
    return new Manifest.RunEntry(
        in.nextLong(), in.nextInt(), in.nextInt(), in.nextInt(), in.nextInt());
  }

  private static List<MappedFile> readRowFiles(
      FieldDecoder in, Path manifest, Map<Long, MappedFile> byNumber) {
    for (int left = in.count(); left > 0; left--) {
      long number = in.nextLong();
      Path path = manifest.resolveSibling(FileKind.ROWS.fileName(number));
      byNumber.put(number, new MappedFile(path, number, in.nextInt()));
    }
    return List.copyOf(byNumber.values());
  }

  private static Manifest.TableEntry readTable(FieldDecoder in, Map<Long, MappedFile> files) {
    return new Manifest.TableEntry(
        in.text(), ColumnFormat.read(in), in.list(group -> readGroup(group, files)));
  }

  private static RowGroup readGroup(FieldDecoder in, Map<Long, MappedFile> files) {
    int slots = in.nextInt();
    long[] deleted = in.longs(in.count());
    Segment[] segments = new Segment[in.count()];
    for (int column = 0; column < segments.length; column++) {
      MappedFile file = files.get(in.nextLong());
      if (file == null) {
        throw in.damaged("a block has no file");
      }
      ColumnBlock block =
          new ColumnBlock(file, in.nextInt(), in.nextInt(), in.nextLong(), in.nextInt(), slots);
      segments[column] = Segment.of(block);
    }
    return new RowGroup(segments, slots, deleted);
  }
}
