package io.herbrand.connectors.chronicle;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Quoting;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where a shared table is, and how its rows become the entries of a map from text to text. Other
 * programs rely on this encoding, which docs/shared-tables.md defines. Nothing here opens the file.
 */
public final class SharedFile {
  /** The key of the entry that declares the columns. No row has it, as it is no valid field. */
  static final String DECLARATION_KEY = "\\columns";

  /** What a declaration starts with. The number is the version of the encoding. */
  static final String FORMAT = "herbrand 1: ";

  private static final Pattern PLAIN_NAME = Pattern.compile("[a-z_][a-z0-9_]*");
  private static final Set<Kind> REFUSED =
      EnumSet.of(Kind.INTERVAL, Kind.ARRAY, Kind.ROW, Kind.TERM);

  private final Path path;
  private final List<Column> columns;
  private final List<Integer> key;
  private final List<Integer> others;
  private final String declaration;

  /**
   * Fails if the encoding has no form for one of the columns.
   *
   * @param key the positions of the primary key's columns, none of which is nullable
   */
  public SharedFile(Path path, List<Column> columns, List<Integer> key) {
    this.path = path;
    this.columns = List.copyOf(columns);
    this.key = List.copyOf(key);
    this.others = IntStream.range(0, columns.size()).filter(i -> !key.contains(i)).boxed().toList();
    this.declaration = FORMAT + describe();
    for (int i = 0; i < columns.size(); i++) {
      checkType(columns.get(i), key.contains(i));
    }
  }

  private static void checkType(Column column, boolean inKey) {
    if (REFUSED.contains(column.type().kind())) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED,
              "a shared table cannot hold the %s of column %s"
                  .formatted(column.type(), column.name()))
          .withHint("declare it as VARCHAR, and cast it in a view");
    }
    if (inKey && column.type().kind() == Kind.DOUBLE) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED,
              "the key of a shared table cannot hold the DOUBLE of column " + column.name())
          .withHint("programs print a DOUBLE in different ways; declare it as DECIMAL");
    }
  }

  private String describe() {
    StringJoiner parts = new StringJoiner(", ");
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      boolean implied = column.nullable() || key.contains(i);
      parts.add(nameOf(column) + " " + column.type() + (implied ? "" : " NOT NULL"));
    }
    StringJoiner names = new StringJoiner(", ", "PRIMARY KEY (", ")");
    key.forEach(position -> names.add(nameOf(columns.get(position))));
    return parts.add(names.toString()).toString();
  }

  private static String nameOf(Column column) {

    return Quoting.nameUnless(PLAIN_NAME, column.name());
  }

  public Path path() {
    return path;
  }

  public List<Column> columns() {
    return columns;
  }

  public List<Integer> key() {
    return key;
  }

  /** The value of the entry that declares the columns. */
  String declaration() {
    return declaration;
  }

  /** The key of a row's entry. It reads no other column of the row. */
  public String keyOf(List<Value> row) {
    return encode(row, key);
  }

  /** The value of a row's entry. */
  public String valueOf(List<Value> row) {
    return encode(row, others);
  }

  private String encode(List<Value> row, List<Integer> positions) {
    StringJoiner fields = new StringJoiner(EntryFields.SEPARATOR);
    for (int position : positions) {
      fields.add(EntryFields.encode(row.get(position), columns.get(position)));
    }
    return fields.toString();
  }

  /** The row of an entry, or an error that names the file and the key. */
  public List<Value> rowOf(String entryKey, String entryValue) {
    Value[] values = new Value[columns.size()];
    List<Value> row = Arrays.asList(values);
    try {
      decode("key", entryKey, key, values);
      decode("value", entryValue, others, values);
    } catch (HerbrandException e) {
      throw malformed(entryKey, e.problem());
    }
    // With two spellings a key could be there twice, and a lookup could miss it.
    String canonical = keyOf(row);
    if (!canonical.equals(entryKey)) {
      throw malformed(entryKey, "the key must be written " + show(canonical));
    }
    return row;
  }

  private void decode(String part, String text, List<Integer> positions, Value[] row) {
    if (positions.isEmpty() && text.isEmpty()) {
      return;
    }
    String[] fields = text.split(EntryFields.SEPARATOR, -1);
    if (fields.length != positions.size()) {
      throw new HerbrandException(
          ErrorCode.INVALID_VALUE,
          "its %s has %d fields for %d columns".formatted(part, fields.length, positions.size()));
    }
    for (int i = 0; i < fields.length; i++) {
      row[positions.get(i)] = EntryFields.decode(fields[i], columns.get(positions.get(i)));
    }
  }

  private HerbrandException malformed(String entryKey, String problem) {
    return new HerbrandException(
            ErrorCode.DAMAGED,
            "%s has a malformed entry under the key %s: %s"
                .formatted(path, show(entryKey), problem))
        .withHint("have its writer correct or remove it, or TRUNCATE the table");
  }

  /** The error for a second row with this entry's key. */
  public HerbrandException duplicate(String entryKey) {
    StringJoiner names = new StringJoiner(", ", "(", ")");
    key.forEach(position -> names.add(columns.get(position).name()));
    return new HerbrandException(
        ErrorCode.UNIQUE_VIOLATION,
        "PRIMARY KEY %s would hold (%s) twice"
            .formatted(names, entryKey.replace(EntryFields.SEPARATOR, ", ")));
  }

  /** The error for a write whose rows another writer has changed since they were read. */
  public HerbrandException conflict() {
    return new HerbrandException(
            ErrorCode.SERIALIZATION_FAILURE, "another writer is changing the same rows of " + path)
        .withHint("run the statement or transaction again, or on fewer rows");
  }

  /** An entry's key for a message. */
  static String show(String entryKey) {
    return "'" + entryKey.replace(EntryFields.SEPARATOR, "<tab>") + "'";
  }
}
