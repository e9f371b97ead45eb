package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.reclaim.DictionaryChurn;
import java.nio.file.Path;
import java.util.Map;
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
    manifest.rowFiles().forEach((number, length) -> out.putLong(number).putInt(length));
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

  private static void write(Manifest.GroupEntry group, FieldEncoder out) {
    out.putInt(group.slots()).putInt(group.deleted().length).putLongs(group.deleted());
    out.putInt(group.blocks().size());
    for (Manifest.BlockEntry block : group.blocks()) {
      out.putLong(block.file()).putInt(block.offset()).putInt(block.width());
      out.putLong(block.base()).putInt(block.checksum());
    }
  }

  static Manifest read(Path file) {
    byte[] bytes = FieldDecoder.readFile(file);
    FieldDecoder in = new FieldDecoder(file, bytes, 0, bytes.length);
    checkVersion(file, in);
    int end = bytes.length - Integer.BYTES;
    int checksum = new FieldDecoder(file, bytes, end, Integer.BYTES).nextInt();
    if (checksum != FieldEncoder.checksum(bytes, 0, end)) {
      throw in.damaged("it fails its checksum");
    }
    return new Manifest(
        in.nextLong(),
        in.nextLong(),
        in.nextLong(),
        DictionaryChurn.of(in.nextLong(), in.nextLong()),
        in.list(ManifestFormat::readRun),
        readRowFiles(in),
        in.text(),
        in.list(ManifestFormat::readTable));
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

  private static Map<Long, Integer> readRowFiles(FieldDecoder in) {
    Map<Long, Integer> lengths = new TreeMap<>();
    for (int left = in.count(); left > 0; left--) {
      lengths.put(in.nextLong(), in.nextInt());
    }
    return lengths;
  }

  private static Manifest.TableEntry readTable(FieldDecoder in) {
    return new Manifest.TableEntry(
        in.text(), ColumnFormat.read(in), in.list(ManifestFormat::readGroup));
  }

  private static Manifest.GroupEntry readGroup(FieldDecoder in) {
    return new Manifest.GroupEntry(
        in.nextInt(), in.longs(in.count()), in.list(ManifestFormat::readBlock));
  }

  private static Manifest.BlockEntry readBlock(FieldDecoder in) {
    return new Manifest.BlockEntry(
        in.nextLong(), in.nextInt(), in.nextInt(), in.nextLong(), in.nextInt());
  }
}
