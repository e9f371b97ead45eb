package io.herbrand.storage.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.storage.index.Index;
import io.herbrand.storage.index.IndexedRelation;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Versions of a table, with rollbacks to any of them, against lists of rows. */
class VersionsTest {
  private static final Type BIGINT = Type.of(Type.Kind.BIGINT);
  private static final List<Column> COLUMNS =
      List.of(new Column("id", BIGINT, true), new Column("kind", BIGINT, true));
  private static final List<Integer> ID = List.of(0);
  private static final List<Integer> KIND = List.of(1);

  private final RunContext never = new RunContext();
  private final Dictionary dictionary = new Dictionary();

  private record Row(long id, long kind, int slot) {}

  private record State(Table table, List<Row> rows) {}

  @Test
  void everyVersionHasItsOwnRowsIndexesAndKeys() {
    int violations = 0;
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      int size = 30 << seed;
      UniqueSlots unique = new UniqueSlots(ID);
      List<State> states = new ArrayList<>(List.of(new State(Table.empty(COLUMNS), List.of())));
      for (int id = 0; id < size; id++) {
        states.set(0, insert(states.get(0), 2L * id, random.nextInt(size / 3)));
      }
      State current = states.get(0);
      for (int step = 0; step < 600; step++) {
        State next = current;
        long id = random.nextInt(20) == 0 ? Words.NULL : random.nextInt(24);
        if (random.nextBoolean()) {
          long victim = random.nextBoolean() ? id : random.nextInt(2 * size);
          next = delete(next, next.rows().stream().filter(row -> row.id() == victim).toList());
        }
        boolean repeats = id != Words.NULL && next.rows().stream().anyMatch(row -> row.id() == id);
        int firstNew = next.table().slots().size();
        next = insert(next, id, random.nextInt(size / 3));
        assertThat(unique.findRepeated(next.table(), firstNew, dictionary, never))
            .isEqualTo(repeats ? firstNew : UniqueSlots.NONE);
        violations += repeats ? 1 : 0;
        if (!repeats) {
          states.add(next);
          current = next;
        }
        int back = states.size() - 1 - random.nextInt(Math.min(states.size(), 8));
        check(random.nextInt(8) == 0 ? states.get(back) : current, size / 3);
        current = random.nextInt(10) == 0 ? states.get(back) : current;
      }
    }
    assertThat(violations).isGreaterThan(300);
  }

  @Test
  void deadSlotsAreSkippedAcrossGroups() {
    Random random = new Random(3);
    int size = 4 * Segment.MAX_ROWS + 100;
    Table table = counting(size);
    int[] dead =
        IntStream.range(0, size)
            .filter(
                slot -> slot / Segment.MAX_ROWS == 1 || (slot < 150_000 && random.nextBoolean()))
            .toArray();
    Table rest = table.without(dead);
    long[] alive =
        LongStream.range(0, size)
            .filter(slot -> Arrays.binarySearch(dead, (int) slot) < 0)
            .toArray();
    for (Table form : List.of(rest, Table.of(COLUMNS, rest.groups()), rest.compacted(never))) {
      assertThat(form.rows().size()).isEqualTo(alive.length);
      for (int i = 0; i < 200; i++) {
        int from = random.nextInt(alive.length);
        long[] words = new long[Math.min(random.nextInt(3000), alive.length - from)];
        form.rows().read(0, from, words.length, words);
        assertThat(words).isEqualTo(Arrays.copyOfRange(alive, from, from + words.length));
      }
    }
  }

  @Test
  void aSmallWriteCostsAnIndexLittleMemory() {
    Table table = counting(200_000);
    UniqueSlots unique = new UniqueSlots(ID);
    index(table.rows(), ID, KIND, MemoryBudget.unlimited());
    for (int i = 0; i < 1000; i++) {
      Table.Appender appender = table.without(new int[] {7 * i}).append();
      appender.add(new long[] {7 * i + i % 2, -i});
      Table next = appender.finish();
      assertThat(unique.findRepeated(next, table.slots().size(), dictionary, never))
          .isEqualTo(i % 2 == 0 ? UniqueSlots.NONE : table.slots().size());
      table = i % 2 == 0 ? next : table;
      // A whole index takes megabytes.
      Index index = index(table.rows(), ID, KIND, new MemoryBudget(300_000));
      assertThat(column(index.rowsOf(new long[] {7 * i}), 0)).containsExactly(i % 2 == 0 ? -i : 0L);
    }
  }

  @Test
  void writesThatChangeNothingLeaveAnIndexShallow() {
    Table table = counting(100);
    for (int i = 0; i < 50_000; i++) {
      table = table.append().finish();
      index(table.rows(), ID, KIND, MemoryBudget.unlimited());
    }
    Index index = index(table.rows(), ID, KIND, MemoryBudget.unlimited());
    assertThat(index.rowsOf(new long[] {7}).size()).isEqualTo(1);
  }

  private static Table counting(int size) {
    Table.Appender appender = Table.empty(COLUMNS).append();
    for (int id = 0; id < size; id++) {
      appender.add(new long[] {id, 0});
    }
    return appender.finish();
  }

  private static State insert(State state, long id, long kind) {
    Table.Appender appender = state.table().append();
    appender.add(new long[] {id, kind});
    List<Row> rows = new ArrayList<>(state.rows());
    rows.add(new Row(id, kind, state.table().slots().size()));
    return new State(appender.finish(), rows);
  }

  private static State delete(State state, List<Row> victims) {
    List<Row> rows = new ArrayList<>(state.rows());
    rows.removeAll(victims);
    return new State(state.table().without(victims.stream().mapToInt(Row::slot).toArray()), rows);
  }

  private void check(State state, int kinds) {
    Relation numbered = state.table().numberedRows();
    assertThat(column(numbered, 0)).isEqualTo(state.rows().stream().map(Row::id).toList());
    long[][] keys = {LongStream.range(0, kinds).toArray()};
    int[] starts = new int[kinds];
    int[] sizes = new int[kinds];
    Index index = index(numbered, KIND, List.of(2), MemoryBudget.unlimited());
    index.find(keys, kinds, starts, sizes);
    boolean[] found = new boolean[kinds];
    IndexedRelation.of(state.table().rows())
        .members(KIND, MemoryBudget.unlimited(), never)
        .contains(keys, kinds, found);
    List<Row> byKind = new ArrayList<>();
    for (int kind = 0; kind < kinds; kind++) {
      long[] slots = new long[sizes[kind]];
      int[] positions = IntStream.range(starts[kind], starts[kind] + slots.length).toArray();
      index.gather(0, positions, slots.length, slots);
      for (long slot : slots) {
        byKind.add(new Row(0, found[kind] ? kind : -1, (int) slot));
      }
      if (slots.length == 0 && found[kind]) {
        byKind.add(new Row(0, kind, -1));
      }
    }
    assertThat(byKind)
        .isEqualTo(
            state.rows().stream()
                .map(row -> new Row(0, row.kind(), row.slot()))
                .sorted(Comparator.comparingLong(Row::kind))
                .toList());
  }

  private Index index(
      Relation rows, List<Integer> keys, List<Integer> payload, MemoryBudget budget) {
    return IndexedRelation.of(rows).index(keys, payload, budget, never);
  }

  private static List<Long> column(Relation rows, int column) {
    long[] words = new long[rows.size()];
    rows.read(column, 0, words.length, words);
    return LongStream.of(words).boxed().toList();
  }
}
