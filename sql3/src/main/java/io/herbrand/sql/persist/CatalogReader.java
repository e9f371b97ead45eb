package io.herbrand.sql.persist;

import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.connectors.jdbc.SourceTable;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.CatalogStorage;
import io.herbrand.sql.catalog.DeferredDefinition;
import io.herbrand.sql.catalog.ObjectId;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.ReasoningMode;
import io.herbrand.sql.catalog.Schema;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.catalog.TableKey;
import io.herbrand.sql.catalog.TableKey.Kind;
import io.herbrand.sql.catalog.ViewOrProgram;
import io.herbrand.sql.parse.Lexemes;
import io.herbrand.sql.statement.prepare.StatementChecker;
import io.herbrand.sql.table.TableSource;
import io.herbrand.sql.table.attached.AttachedTable;
import io.herbrand.sql.table.attached.Attachment;
import io.herbrand.sql.table.shared.SharedTable;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.sql.table.system.InformationSchema;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Type;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Makes the catalog of a database that is being opened, from the text that {@link CatalogWriter}
 * wrote. It parses no SQL and no rule, and looks at no row.
 */
final class CatalogReader {
  private final Deque<CatalogLine> lines = new ArrayDeque<>();
  private final Map<String, Table> rows;
  private final DeferredDefinition.Group group =
      new DeferredDefinition.Group(StatementChecker::compile);
  private final List<Schema> schemas = new ArrayList<>();
  private final Map<String, Attachment> attachments = new HashMap<>();
  private final List<CatalogEntry> tables = new ArrayList<>();
  private final List<ViewOrProgram> definitions = new ArrayList<>();

  private CatalogReader(String text, Map<String, Table> rows) {
    text.lines().map(CatalogLine::parse).forEach(lines::add);
    this.rows = rows;
    schemas.add(InformationSchema.SCHEMA);
    InformationSchema.SCHEMA.tables().forEach(group::add);
  }

  /** Throws an {@link IllegalArgumentException} if the text does not fit the format or tables. */
  static Catalog read(String text, Map<String, Table> rows, CatalogStorage storage) {
    CatalogReader reader = new CatalogReader(text, rows);
    while (!reader.lines.isEmpty()) {
      reader.read(reader.lines.remove());
    }
    reader.schemas.addAll(reader.attachments.values());
    return Catalog.of(reader.schemas, reader.tables, reader.definitions, storage);
  }

  private void read(CatalogLine line) {
    switch (line.keyword()) {
      case "schema" -> schemas.add(new Schema.Plain(line.field(0)));
      case "table" -> add(table(nameIn(line)));
      case "shared" -> add(shared(nameIn(line), Path.of(line.field(2))));
      case "attachment" -> attach(line);
      case "attached-table", "attached-view" -> addAttached(line);
      case "view" ->
          define(new ViewOrProgram.ViewText(nameIn(line), sqlIn(line, 2)), List.of(nameIn(line)));
      case "program" ->
          define(new ViewOrProgram.ProgramText(line.field(0), line.field(1)), predicates());
      default -> throw new IllegalArgumentException("a line is of the kind " + line.keyword());
    }
  }

  private void add(TableSource table) {
    tables.add(table);
    group.add(
        table instanceof StoredTable
            ? StoredTable.empty(table.definition(), SegmentStore.MEMORY)
            : table);
  }

  private void attach(CatalogLine line) {
    Attachment.Login login = new Attachment.Login(line.field(1), line.field(2), line.field(3));
    attachments.put(line.field(0), new Attachment(line.field(0), login, ""));
  }

  private void addAttached(CatalogLine line) {
    Attachment attachment = attachments.get(line.field(0));
    if (attachment == null) {
      throw new IllegalArgumentException("the attachment of " + nameIn(line) + " is missing");
    }
    List<SourceColumn> fields = new ArrayList<>();
    for (CatalogLine column : take("source-column")) {
      SourceColumn.Form form = SourceColumn.Form.valueOf(column.field(1));
      fields.add(new SourceColumn(column.field(0), typeIn(column, 2), true, form));
    }
    SourceTable remote =
        new SourceTable(line.field(2), line.field(3), line.keyword().equals("attached-view"));
    add(AttachedTable.of(line.field(1), attachment, remote, fields));
  }

  private static Type typeIn(CatalogLine line, int first) {
    Type.Kind kind = Type.Kind.valueOf(line.field(first));
    return kind == Type.Kind.ARRAY
        ? Type.arrayOf(typeIn(line, first + 3))
        : new Type(
            kind, Integer.parseInt(line.field(first + 1)), Integer.parseInt(line.field(first + 2)));
  }

  private SharedTable shared(QualifiedName name, Path file) {
    List<Column> columns = new ArrayList<>();
    for (CatalogLine line : take("column", "not-null-column")) {
      columns.add(new Column(line.field(0), typeIn(line, 1), line.keyword().equals("column")));
    }
    return SharedTable.of(definition(name, columns), file);
  }

  private StoredTable table(QualifiedName name) {
    Table table = rows.get(CatalogWriter.keyOf(name));
    if (table == null) {
      throw new IllegalArgumentException("the rows of " + name + " are missing");
    }
    return StoredTable.of(definition(name, table.columns()), table);
  }

  private TableDefinition definition(QualifiedName name, List<Column> columns) {
    Map<Integer, String> defaults = new HashMap<>();
    for (CatalogLine line : take("default")) {
      defaults.put(Integer.parseInt(line.field(0)), sqlIn(line, 1));
    }
    List<TableKey> keys = new ArrayList<>();
    for (CatalogLine line : take("primary", "unique", "unique-index", "index")) {
      keys.add(
          switch (line.keyword()) {
            case "primary" -> new TableKey(Kind.PRIMARY_KEY, "", columnsIn(line, 0));
            case "unique" -> new TableKey(Kind.UNIQUE, "", columnsIn(line, 0));
            case "unique-index" ->
                new TableKey(Kind.UNIQUE_INDEX, line.field(0), columnsIn(line, 1));
            default -> new TableKey(Kind.INDEX, line.field(0), columnsIn(line, 1));
          });
    }
    List<Integer> foreignOrders = new ArrayList<>();
    take("foreign-order").forEach(line -> foreignOrders.addAll(columnsIn(line, 0)));
    return new TableDefinition(ObjectId.next(), name, columns, defaults, keys, foreignOrders);
  }

  private List<QualifiedName> predicates() {
    List<QualifiedName> names = new ArrayList<>();
    for (CatalogLine line : take("predicate")) {
      names.add(QualifiedName.of(line.field(0)));
      for (ReasoningMode mode : ReasoningMode.values()) {
        names.add(new QualifiedName(mode.schema(), line.field(0)));
      }
    }
    return names;
  }

  private void define(ViewOrProgram.Text text, List<QualifiedName> names) {
    Set<QualifiedName> reads = new HashSet<>();
    take("reads").forEach(line -> reads.add(nameIn(line)));
    definitions.add(group.add(text, names, reads));
  }

  /** The lines of these kinds that come next. */
  private List<CatalogLine> take(String... keywords) {
    List<CatalogLine> taken = new ArrayList<>();
    while (!lines.isEmpty() && List.of(keywords).contains(lines.getFirst().keyword())) {
      taken.add(lines.remove());
    }
    return taken;
  }

  private static String sqlIn(CatalogLine line, int field) {
    return Lexemes.withStoredCommentsClosed(line.field(field));
  }

  private static QualifiedName nameIn(CatalogLine line) {
    return new QualifiedName(line.field(0), line.field(1));
  }

  private static List<Integer> columnsIn(CatalogLine line, int firstField) {
    return line.fields().stream().skip(firstField).map(Integer::valueOf).toList();
  }
}
