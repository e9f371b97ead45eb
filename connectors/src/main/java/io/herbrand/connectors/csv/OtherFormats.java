package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** Refuses files that are no CSV, by their names or their first bytes, before they are used. */
public final class OtherFormats {
  /** The signature is a pattern for the first bytes in hexadecimal, and starts with six digits. */
  private record Format(String description, String endings, String signature) {}

  /** Letters alone prove nothing, as a row may start with ORCHID, so a zero byte must follow. */
  private static final String BINARY = "(..)*?00";

  /** Hadoop's snappy, lz4 and deflate have no signature. */
  private static final List<Format> FORMATS =
      List.of(
          new Format("a Parquet file", ".parquet", "50415231(15|" + BINARY + ")"),
          new Format("an ORC file", ".orc", "4f5243" + BINARY),
          new Format("an Avro file", ".avro", "4f626a01"),
          new Format("a JSON file", ".json .jsonl .ndjson", ""),
          new Format("a spreadsheet", ".xlsx .xlsm .ods", ""),
          new Format("a ZIP archive or a spreadsheet", "", "504b0304"),
          new Format("an Excel workbook", "", "d0cf11e0"),
          new Format("compressed with bzip2", ".bz2", "425a68..(314159265359|177245385090)"),
          new Format("compressed with zstd", ".zst .zstd", "28b52ffd"),
          new Format("compressed with xz", "", "fd377a58"),
          new Format("compressed with lz4", ".lz4", "04224d18"),
          new Format("compressed with snappy", ".snappy", "ff060000"),
          new Format("compressed with snappy", "", "82534e41"),
          new Format("compressed with deflate", ".deflate", ""));

  private OtherFormats() {}

  /** Fails if the name of a file or a folder is that of another format. The verb is the action. */
  public static void checkName(String name, String verb) {
    String bare = name.toLowerCase(Locale.ROOT).replaceFirst("(\\.gz)*/?\\z", "");
    int dot = bare.lastIndexOf('.');
    for (Format format : FORMATS) {
      if (dot >= 0 && (format.endings + " ").contains(bare.substring(dot) + " ")) {
        throw refusal(verb, name, format.description + " by its name, and only CSV is supported")
            .withHint("use CSV, with a name that ends in .csv, or in .csv.gz for gzip");
      }
    }
  }

  static void checkContent(String name, byte[] start) {
    String hex = HexFormat.of().formatHex(start);
    for (Format format : FORMATS) {
      if (hex.regionMatches(0, format.signature, 0, 6) && hex.matches(format.signature + ".*")) {
        throw refusal("read", name, format.description)
            .withHint("unpack it, or save it as CSV, either plain or compressed with gzip");
      }
    }
  }

  private static HerbrandException refusal(String verb, String name, String description) {
    String problem = "cannot " + verb + " " + name + ": it is " + description;
    return new HerbrandException(ErrorCode.NOT_SUPPORTED, problem);
  }
}
