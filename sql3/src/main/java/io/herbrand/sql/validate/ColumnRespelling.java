package io.herbrand.sql.validate;

import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.parse.CopyingShuttle;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * Lets validation find an attached table's column by a name in another case. It corrects only the
 * name at which validation has failed, so it never changes what a valid query means.
 */
final class ColumnRespelling extends CopyingShuttle {
  private final HerbrandException failure;
  private final Collection<CatalogEntry> entries;
  private final StatementText source;

  /** The places of the corrections so far. None is made twice, so they come to an end. */
  private final Set<String> tried;

  private boolean changed;

  private ColumnRespelling(
      HerbrandException failure,
      Collection<CatalogEntry> entries,
      StatementText source,
      Set<String> tried) {
    this.failure = failure;
    this.entries = entries;
    this.source = source;
    this.tried = tried;
  }

  /** The query with one name corrected, if that may cure the failure. */
  static Optional<SqlNode> of(
      SqlNode query,
      HerbrandException failure,
      Collection<CatalogEntry> entries,
      StatementText source,
      Set<String> tried) {
    if (entries.stream().noneMatch(CatalogEntry::ignoresCase)
        || failure.code() != ErrorCode.UNKNOWN_COLUMN) {
      return Optional.empty();
    }
    ColumnRespelling respelling = new ColumnRespelling(failure, entries, source, tried);
    SqlNode corrected = respelling.rewrite(query);
    return respelling.changed ? Optional.of(corrected) : Optional.empty();
  }

  @Override
  public SqlNode visit(SqlIdentifier identifier) {
    List<SqlParserPos> places =
        IntStream.range(0, identifier.names.size())
            .mapToObj(identifier::getComponentParserPosition)
            .toList();
    if (places.stream().map(source::locate).noneMatch(place -> place.equals(failure.location()))) {
      return super.visit(identifier);
    }
    List<String> parts = new ArrayList<>(identifier.names);
    int last = parts.size() - 1;
    for (String spelling : spellingsOf(parts.get(last))) {
      if (!changed && tried.add(places.get(last) + " " + spelling)) {
        tried.add(places.get(last) + " " + parts.get(last));
        parts.set(last, spelling);
        changed = true;
      }
    }
    return new SqlIdentifier(parts, null, identifier.getParserPosition(), places);
  }

  private Set<String> spellingsOf(String name) {
    Set<String> spellings = new TreeSet<>();
    for (CatalogEntry entry : entries) {
      entry.columnInAnyCase(name).ifPresent(spellings::add);
    }
    spellings.remove(name);
    return spellings;
  }
}
