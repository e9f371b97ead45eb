package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.IoErrors;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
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
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;

/**
 * The writer of COPY, the shell and Spark: spells the records of one file. A text that the reader
 * could take for anything else is quoted, so that with the same options it reads the same rows.
 */
public final class CsvWriter {
  private final CsvOptions options;
  private final CsvDialect dialect;
  private final List<Column> columns;
  private final String delimiter;
  private final boolean decimalComma;
  private final boolean avoidsOpenPoint;

  /** A text that is like a heading would make the header look like a row. */
  private final Set<String> headingPatterns = new HashSet<>();

  /** A column that no reader infers as text, where {@code ""} is NULL; or -1 if none is known. */
  private int typedColumn = -1;

  public CsvWriter(CsvOptions options, List<Column> columns) {
    options.checkForWriting();
    this.options = options;
    this.dialect = options.dialect();
    this.columns = columns;
    this.delimiter = Character.toString(dialect.delimiter());
    this.decimalComma = options.decimalMark() == ',';
    this.avoidsOpenPoint =
        !options.has(CsvOption.DECIMAL_SEPARATOR)
            && dialect.suggestsDecimalComma(options.encoding(), false);
    if (!options.is(CsvOption.HEADER, "FALSE")) {
      columns.forEach(column -> headingPatterns.add(HeaderEvidence.pattern(column.name().strip())));
    }
  }

  /** The header without its line break, unless the options ask for none. */
  public Optional<String> header() {
    StringJoiner line = new StringJoiner(delimiter);
    for (Column column : columns) {
      String name = column.name();
      line.add(encoded(dialect.withGuard(name), HeaderEvidence.isLikeValue(name.strip())));
    }
    return options.is(CsvOption.HEADER, "FALSE") ? Optional.empty() : Optional.of(line.toString());
  }

  /** A row without its line break. */
  public String row(List<Value> values) {
    StringJoiner line = new StringJoiner(delimiter);
    boolean allNull = values.size() > 1;
    for (int i = 0; i < values.size(); i++) {
      boolean isNull = values.get(i) instanceof Value.Null;
      line.add(isNull ? dialect.nullText() : field(values.get(i), i));
      allNull &= isNull;
    }
    if (!allNull || options.namesNull()) {
      return line.toString();
    }
    // A row of NULLs would be taken for a blank line, unless it holds a "".
    int after = values.size() - 1 - typedColumn;
    return typedColumn < 0
        ? quoted("")
        : delimiter.repeat(typedColumn) + quoted("") + delimiter.repeat(after);
  }

  /**
   * Writes a file, and counts its rows. They go to a file beside it, which takes its place at the
   * end, so a failure leaves the old content.
   */
  public long write(Path path, Iterator<List<Value>> rows, RunContext context) {
    OtherFormats.checkName(path.toString(), "write");
    if (!options.encoding().canEncode()) {
      throw CsvOption.invalid(options.encoding() + " is only for reading");
    }
    boolean gzip = path.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    try {
      Path target = Files.isRegularFile(path) ? path.toRealPath() : path;
      if (Files.exists(target) && !Files.isWritable(target)) {
        throw new AccessDeniedException(target.toString());
      } else if (Files.exists(target) && !Files.isRegularFile(target)) {
        // A pipe or a device must be written to, and not replaced.
        return write(target, gzip, rows, context);
      }
      Path draft = target.resolveSibling("." + UUID.randomUUID() + ".part");
      try {
        long count = write(draft, gzip, rows, context);
        replace(target, draft);
        return count;
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (CharacterCodingException e) {
      String problem = "a value has a character that the encoding of " + path + " lacks";
      throw new HerbrandException(ErrorCode.BAD_ENCODING, problem).withHint("use ENCODING 'UTF8'");
    } catch (IOException e) {
      throw IoErrors.cannot("write", path, IoErrors.reason(e, "its folder does not exist"));
    }
  }

  /** Whether this class has a reason to quote the text, as a value or as a heading. */
  static boolean mayQuote(String text, CsvDialect dialect) {
    String bare = text.strip();
    return hasPunctuation(text, dialect) || isMistakable(bare) || HeaderEvidence.isLikeValue(bare);
  }

  private String field(Value value, int column) {
    Type type = columns.get(column).type();
    String text = Coercion.toText(value, type);
    boolean isWord = value instanceof Value.Text || value instanceof Value.Symbol;
    return switch (type.kind()) {
      case BOOLEAN, SMALLINT, INTEGER, BIGINT -> {
        typedColumn = typedColumn < 0 ? column : typedColumn;
        yield encoded(text, false);
      }
      case DECIMAL, DOUBLE -> encoded(number(text), false);
      case DATE, TIME, TIMESTAMP, TIMESTAMPTZ -> encoded(text, false);
      case VARCHAR, INTERVAL, UUID, BYTEA, ARRAY, ROW -> text(text);
      case TERM -> isWord ? text(text) : encoded(dialect.withGuard(text), false);
    };
  }

  private String number(String text) {
    if (avoidsOpenPoint && FieldTraits.has(FieldTraits.of(text), FieldTraits.OPEN_POINT)) {
      int end = text.indexOf('.') + ".234".length();
      return text.substring(0, end) + "0" + text.substring(end);
    }
    return decimalComma ? text.replace('.', ',') : text;
  }

  private String text(String text) {
    String bare = text.strip();
    boolean quoted = isMistakable(bare) || headingPatterns.contains(HeaderEvidence.pattern(bare));
    return encoded(dialect.withGuard(text), quoted);
  }

  private String encoded(String field, boolean quoted) {
    if (field.indexOf(0) >= 0) {
      String problem = "a text holds the character zero, which a text file cannot";
      throw new HerbrandException(ErrorCode.BAD_ENCODING, problem)
          .withHint("remove it, or write the value as BYTEA");
    } else if (!dialect.quoting()) {
      return escaped(field);
    }
    return quoted || hasPunctuation(field, dialect) ? quoted(field) : field;
  }

  private static boolean isMistakable(String text) {
    return FieldTraits.has(FieldTraits.of(text), FieldTraits.TELLING)
        || FieldTraits.isMissing(text)
        || TotalsDetector.isLabel(text);
  }

  private static boolean hasPunctuation(String field, CsvDialect dialect) {
    // Where the delimiter is the default, the reader detects it, and must find no other.
    String rivals = dialect.delimiter() == ',' ? RecordSample.USUAL_DELIMITERS : "";
    for (int i = 0; i < field.length(); i++) {
      char c = field.charAt(i);
      if (c < ' ' || c == dialect.delimiter() || c == dialect.quote() || rivals.indexOf(c) >= 0) {
        return true;
      }
    }
    return field.isEmpty()
        || field.equals(dialect.nullText())
        || field.equals("\\.")
        || field.charAt(0) == ' '
        || field.charAt(0) == '\uFEFF'
        || field.endsWith(" ")
        || field.regionMatches(true, 0, "sep=", 0, "sep=".length());
  }

  private String quoted(String field) {
    String quote = Character.toString(dialect.quote());
    String escape = Character.toString(dialect.escape());
    String content = escape.equals(quote) ? field : field.replace(escape, escape + escape);
    return quote + content.replace(quote, escape + quote) + quote;
  }

  private String escaped(String field) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < field.length(); i++) {
      char c = field.charAt(i);
      int control = CsvDialect.ESCAPED_CONTROLS.indexOf(c);
      if (control >= 0 || c == '\\' || c == '\uFEFF' || c == dialect.delimiter()) {
        text.append('\\');
      }
      text.append(control >= 0 ? CsvDialect.ESCAPE_LETTERS.charAt(control) : c);
    }
    if (dialect.nullText().contentEquals(text)) {
      throw CsvOption.invalid("the value '" + field + "' would be read back as NULL")
          .withHint("choose another text with the option NULL, or use FORMAT csv");
    }
    return text.toString();
  }

  private long write(Path file, boolean gzip, Iterator<List<Value>> rows, RunContext context)
      throws IOException {
    try (OutputStream raw = Files.newOutputStream(file);
        OutputStream bytes = gzip ? new GZIPOutputStream(raw, Chunker.CHUNK_BYTES) : raw;
        Writer text = new OutputStreamWriter(bytes, options.encoding().newEncoder());
        Writer out = new BufferedWriter(text, Chunker.CHUNK_BYTES)) {
      out.write(header().map(line -> line + "\n").orElse(""));
      long count = 0;
      for (; rows.hasNext(); count++) {
        context.check();
        out.append(row(rows.next())).append('\n');
      }
      return count;
    }
  }

  private static void replace(Path target, Path draft) throws IOException {
    // Otherwise a crash could keep the new name and lose the content.
    try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
    boolean posix = draft.getFileSystem().supportedFileAttributeViews().contains("posix");
    if (posix && Files.exists(target)) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
    }
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
  }
}
