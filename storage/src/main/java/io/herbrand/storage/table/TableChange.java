package io.herbrand.storage.table;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The way from one version of a table to a later one, as the writer records it: the slots that it
 * has killed, and those that it has appended. A commit writes its log record from this.
 *
 * <p>It refers to no version between the two, and adding a write to it costs the same however many
 * came before.
 *
 * @param firstNewSlot the slots of {@code after} from this one on are new
 * @param keepsSlots whether each slot of {@code before} has the same number in {@code after}, so
 *     that {@link #firstNewSlot} and {@link #killedSlots} turn the one into the other
 * @param killed null if all rows of {@code before} are gone
 */
public record TableChange(
    Table before, Table after, int firstNewSlot, boolean keepsSlots, @Nullable Killed killed) {
  /** The slots that the latest writes have killed, and a link to those of the earlier ones. */
  static final class Killed {
    static final Killed NONE = new Killed(new int[0], null);

    /** Small writes share a link, as one for each would take ten times the memory of its slot. */
    private static final int SHARED_SLOTS = 64;

    final int[] slots;
    final @Nullable Killed earlier;
    final int total;

    Killed(int[] slots, @Nullable Killed earlier) {
      this.slots = slots;
      this.earlier = earlier;
      this.total = slots.length + (earlier == null ? 0 : earlier.total);
    }

    Killed plus(int[] more) {
      if (slots.length + more.length > SHARED_SLOTS) {
        return new Killed(more, this);
      }
      int[] both = Arrays.copyOf(slots, slots.length + more.length);
      System.arraycopy(more, 0, both, slots.length, more.length);
      return new Killed(both, earlier);
    }

    int[] ascending() {
      int[] all = new int[total];
      for (Killed part = this; part != null; part = part.earlier) {
        System.arraycopy(part.slots, 0, all, part.total - part.slots.length, part.slots.length);
      }
      Arrays.sort(all);
      return all;
    }
  }

  /** Nothing has happened to the table yet. */
  public static TableChange none(Table table) {
    return new TableChange(table, table, table.slots().size(), true, Killed.NONE);
  }

  /** All rows of one table go, and all of another come. */
  public static TableChange replacing(Table before, Table after) {
    return new TableChange(before, after, 0, false, null);
  }

  /** A table comes where there was none. */
  public static TableChange creating(Table table) {
    return replacing(Table.empty(table.columns()), table);
  }

  /** Kills these slots, which ascend and are alive. */
  public static TableChange deleting(Table table, int[] slots) {
    return new TableChange(
        table, table.without(slots), table.slots().size(), true, new Killed(slots, null));
  }

  /** For a change that has appended nothing: copies the live rows if most slots are dead. */
  public TableChange compactedIfMostlyDead(RunContext context) {
    if (!after.isMostlyDead()) {
      return this;
    }
    Table copy = after.compacted(context);
    return new TableChange(before, copy, copy.slots().size(), false, killed);
  }

  /** This change, and then the rows that were appended to {@link #after} to make {@code grown}. */
  public TableChange appending(Table grown) {
    return new TableChange(before, grown, firstNewSlot, keepsSlots, killed);
  }

  /** This change and a later one. If slots were renumbered on the way, it replaces all rows. */
  public TableChange then(TableChange later) {
    if (after != later.before || !keepsSlots || !later.keepsSlots) {
      return replacing(before, later.after);
    }
    int[] more = later.killedSlots();
    Killed all = more.length == 0 ? killed : Objects.requireNonNull(killed).plus(more);
    return new TableChange(before, later.after, firstNewSlot, true, all);
  }

  /** For a change that keeps slots. They ascend, and some may be new ones. */
  public int[] killedSlots() {
    return Objects.requireNonNull(killed).ascending();
  }

  /** How many rows it has left behind as garbage. */
  public int killedCount() {
    return killed == null ? before.rows().size() : killed.total;
  }

  /** The rows of {@link #before} that are gone. It copies no row. */
  public Relation removedRows() {
    if (killed == null) {
      return before.rows();
    }
    int oldSlots = before.slots().size();
    int[] slots = Arrays.stream(killed.ascending()).filter(slot -> slot < oldSlots).toArray();
    return before.rowsIn(slots);
  }

  /** The rows of {@link #after} that are new. It copies no row. */
  public Relation addedRows() {
    return after.rowsFrom(firstNewSlot);
  }
}
