package io.herbrand.sql.validate;

import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.parse.CopyingShuttle;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * Lets validation find an attached table's column by a name in another case. It corrects only the
 * name at which validation has failed, so it never changes what a valid query means.
 */
final class ColumnRespelling extends CopyingShuttle {
  private final StatementText source;

  /** The places of the corrections so far. None is made twice, so they come to an end. */
  private final Set<String> tried = new HashSet<>();

  private Collection<CatalogEntry> entries = List.of();

  /** The place of the name to correct, until it has been corrected. */
  private @Nullable Location failed;

  ColumnRespelling(StatementText source) {
    this.source = source;
  }

  /** The query with one name corrected. If that cannot cure the failure, it throws that. */
  SqlNode correct(SqlNode query, HerbrandException failure, Collection<CatalogEntry> read) {
    if (read.stream().noneMatch(CatalogEntry::ignoresCase)
        || failure.code() != ErrorCode.UNKNOWN_COLUMN) {
      throw failure;
    }
    entries = read;
    failed = failure.location();
    int before = tried.size();
    SqlNode corrected = rewrite(query);
    if (tried.size() == before) {
      throw failure;
    }
    return corrected;
  }

  @Override
  public SqlNode visit(SqlIdentifier identifier) {
    List<SqlParserPos> places =
        IntStream.range(0, identifier.names.size())
            .mapToObj(identifier::getComponentParserPosition)
            .toList();
    if (places.stream().map(source::locate).noneMatch(place -> place.equals(failed))) {
      return super.visit(identifier);
    }
    List<String> parts = new ArrayList<>(identifier.names);
    int last = parts.size() - 1;
    for (String spelling : spellingsOf(parts.get(last))) {
      if (failed != null && tried.add(places.get(last) + " " + spelling)) {
        tried.add(places.get(last) + " " + parts.get(last));
        parts.set(last, spelling);
        failed = null;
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
