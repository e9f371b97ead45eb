package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Recognises files that are no CSV. Each answer completes the words "it is". */
final class OtherFormats {
  private static final String PARQUET = "a Parquet file";
  private static final String ORC = "an ORC file";
  private static final String AVRO = "an Avro file";
  private static final int MAGIC_BYTES = 4;

  private OtherFormats() {}

  /** Fails if the name ends as that of another format does. The verb is "read" or "write". */
  static void checkName(String name, String verb) {
    String format = ofName(name.endsWith("/") ? name.substring(0, name.length() - 1) : name);
    if (format != null) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED,
              "cannot %s %s: it is %s by its name, and only CSV is supported"
                  .formatted(verb, name, format))
          .withHint("use CSV, with a name that ends in .csv, or in .csv.gz for gzip");
    }
  }

  static void checkContent(String name, byte[] start) {
    String format = ofContent(start);
    if (format != null) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED, "cannot read " + name + ": it is " + format)
          .withHint("unpack it, or save it as CSV, either plain or compressed with gzip");
    }
  }

  /** By a file's first bytes. Letters alone prove nothing, as a row may start with ORCHID. */
  private static @Nullable String ofContent(byte[] start) {
    String hex = HexFormat.of().formatHex(start, 0, Math.min(start.length, 10));
    boolean binary = ByteSearch.indexOf((byte) 0, start, 0, start.length) < start.length;
    if (hex.startsWith("5041523115") || (binary && hex.startsWith("50415231"))) {
      return PARQUET;
    } else if (binary && hex.startsWith("4f5243")) {
      return ORC;
    } else if (hex.startsWith("425a68")
        && (hex.endsWith("314159265359") || hex.endsWith("177245385090"))) {
      return compressed("bzip2");
    }
    return switch (hex.substring(0, Math.min(hex.length(), 2 * MAGIC_BYTES))) {
      case "504b0304" -> "a ZIP archive or a spreadsheet";
      case "d0cf11e0" -> "an Excel workbook";
      case "4f626a01" -> AVRO;
      case "28b52ffd" -> compressed("zstd");
      case "fd377a58" -> compressed("xz");
      case "04224d18" -> compressed("lz4");
      case "ff060000", "82534e41" -> compressed("snappy");
      default -> null;
    };
  }

  /** By its ending. Hadoop's snappy, lz4 and deflate have no signature. */
  private static @Nullable String ofName(String name) {
    int dot = name.lastIndexOf('.');
    return switch (name.substring(Math.max(dot, 0)).toLowerCase(Locale.ROOT)) {
      case ".parquet" -> PARQUET;
      case ".orc" -> ORC;
      case ".avro" -> AVRO;
      case ".json", ".jsonl", ".ndjson" -> "a JSON file";
      case ".xlsx", ".xlsm", ".ods" -> "a spreadsheet";
      case ".gz" -> ofName(name.substring(0, dot));
      case ".snappy" -> compressed("snappy");
      case ".lz4" -> compressed("lz4");
      case ".deflate" -> compressed("deflate");
      case ".bz2" -> compressed("bzip2");
      case ".zst", ".zstd" -> compressed("zstd");
      default -> null;
    };
  }

  private static String compressed(String method) {
    return "compressed with " + method;
  }
}
