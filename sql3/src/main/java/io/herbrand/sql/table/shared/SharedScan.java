package io.herbrand.sql.table.shared;

import io.herbrand.connectors.chronicle.SharedFile;
import io.herbrand.engine.compile.InputDemand;
import io.herbrand.sql.table.ScanRequest;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableScan;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One read of a shared table. If constants bind the key of every atom, only those keys are read.
 */
final class SharedScan implements TableScan {
  private static final int MAX_KEYS_PER_ATOM = 10_000;

  private final SharedTable table;
  private final SharedFile file;
  private final ScanRequest request;
  private final TableAccess access;

  SharedScan(SharedTable table, ScanRequest request, TableAccess access) {
    this.table = table;
    this.file = table.file();
    this.request = request;
    this.access = access;
  }

  @Override
  public Relation rows() {
    SharedReads reads = SharedReads.of(access);
    MemoryBudget budget = access.context().budget().account();
    return keys()
        .map(keys -> reads.rows(file, keys, request.words(), budget))
        .orElseGet(() -> reads.allRows(file, request.words(), budget));
  }

  @Override
  public Optional<String> explain() {
    String how =
        keys()
            .map(keys -> keys.size() + (keys.size() == 1 ? " key" : " keys") + " looked up in")
            .orElse("all rows of");
    return Optional.of("%s := %s %s.".formatted(table.name(), how, file.path()));
  }

  /** Empty if any row of the table may matter. */
  private Optional<Set<String>> keys() {
    Set<String> keys = new LinkedHashSet<>();
    for (InputDemand demand : request.demands()) {
      Optional<List<List<Value>>> rows = candidates(demand);
      if (rows.isEmpty()) {
        return Optional.empty();
      }
      rows.get().forEach(row -> keyOf(row).ifPresent(keys::add));
    }
    return Optional.of(keys);
  }

  /** A row for each combination of the values that the key's columns can have. */
  private Optional<List<List<Value>>> candidates(InputDemand demand) {
    List<List<Value>> rows = List.of(Collections.nCopies(file.columns().size(), Value.NULL));
    for (int column : file.key()) {
      List<Value> values = demand.valuesOf(column).orElse(null);
      if (values == null || (long) rows.size() * values.size() > MAX_KEYS_PER_ATOM) {
        return Optional.empty();
      }
      List<List<Value>> extended = new ArrayList<>();
      for (List<Value> row : rows) {
        for (Value value : values) {
          List<Value> copy = new ArrayList<>(row);
          copy.set(column, value);
          extended.add(copy);
        }
      }
      rows = extended;
    }
    return Optional.of(rows);
  }

  /** Empty if no row can have these values. A cast may name another row, which no atom matches. */
  private Optional<String> keyOf(List<Value> row) {
    try {
      for (int column : file.key()) {
        row.set(column, Coercion.toType(row.get(column), file.columns().get(column).type()));
      }
      return Optional.of(file.keyOf(row));
    } catch (HerbrandException e) {
      return Optional.empty();
    }
  }
}
