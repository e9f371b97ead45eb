package io.herbrand.spark.submit.csv;

import io.herbrand.storage.csv.Csv;
import io.herbrand.storage.csv.CsvOptions;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileUtil;

/** Some records of an input, for the local engine to load. Its errors name their true places. */
final class Excerpt {
  /** A file's content, and its records by the numbers that their lines have in it. */
  private record Part(String name, String content, NavigableMap<Long, Line> records) {}

  private final boolean folder;
  private final List<Part> parts = new ArrayList<>();

  Excerpt(boolean folder) {
    this.folder = folder;
  }

  /**
   * Adds a file with at least one record, below a title of any number of lines.
   *
   * @param foreign whether the original has a byte-order mark or is not in UTF-8. A mark tells the
   *     engine so, and overrules the option that names the encoding.
   */
  void addPart(boolean foreign, List<String> title, List<Line> lines) {
    StringBuilder content = new StringBuilder(foreign ? "\uFEFF" : "");
    title.forEach(content::append);
    NavigableMap<Long, Line> records = new TreeMap<>();
    long number = title.size() + 1L;
    for (Line line : lines) {
      records.put(number, line);
      content.append(line.text()).append(line.text().endsWith("\n") ? "" : "\n");
      number += line.text().lines().count();
    }
    parts.add(new Part("part" + parts.size(), content.toString(), records));
  }

  Table load(CsvOptions options) {
    try {
      Path scratch = Files.createTempDirectory("herbrand");
      try {
        for (Part part : parts) {
          Files.writeString(scratch.resolve(part.name), part.content);
        }
        Path path = folder ? scratch : scratch.resolve(parts.get(0).name);
        return Csv.loadInferred(path, options, new Dictionary(), new Cancellation());
      } catch (HerbrandException e) {
        throw inOriginal(e, scratch);
      } finally {
        FileUtil.fullyDelete(scratch.toFile());
      }
    } catch (IOException e) {
      throw new HerbrandException(ErrorCode.IO, "cannot write a temporary file: " + e.getMessage())
          .withHint("check the driver's folder java.io.tmpdir");
    }
  }

  private HerbrandException inOriginal(HerbrandException error, Path scratch) {
    String problem = error.problem();
    for (Part part : parts) {
      String original = part.records.firstEntry().getValue().file();
      problem = problem.replace(scratch.resolve(part.name).toString(), original);
    }
    Location place = error.location();
    String hint = error.hint();
    HerbrandException renamed = new HerbrandException(error.code(), problem).at(place);
    renamed = hint == null ? renamed : renamed.withHint(hint);
    for (Part part : parts) {
      if (place != null && place.source().equals(scratch.resolve(part.name).toString())) {
        Map.Entry<Long, Line> record =
            part.records.floorEntry(Math.max(place.line(), part.records.firstKey()));
        Line line = record.getValue();
        return Line.moved(renamed, line.file(), line.number() - record.getKey());
      }
    }
    return renamed;
  }
}
