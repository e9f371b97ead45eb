package io.herbrand.connectors.chronicle;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.locks.Lock;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One thread's access to the entries of a shared table's file, for one statement or commit. It
 * remembers its edits, so that it can take them back. The file stays open until this is closed.
 */
public final class SharedMap implements AutoCloseable {
  private final SharedFile file;
  private final OpenMapFile open;
  private final List<EntryEdit> applied = new ArrayList<>();

  /** The changes that cannot be taken back. */
  private long lasting;

  private boolean checked;
  private @Nullable Lock held;

  public SharedMap(SharedFile file) {
    this.file = file;
    this.open = OpenMapFile.hold(file.path());
    open.followFile();
  }

  /**
   * Makes the file if it is absent or empty. A map that declares no columns gets ours, if all its
   * entries fit them.
   */
  public void create(MapSize size, RunContext context) {
    long roomForDeclaration = 2 + 2L * file.declaration().length() / size.rowBytes();
    open.create(new MapSize(size.rows() + roomForDeclaration, size.rowBytes()));
    while (!checkDeclaration(context)) {
      forEachEntry(file::rowOf, context);
      apply(new EntryEdit(SharedFile.DECLARATION_KEY, null, file.declaration()), context);
    }
  }

  /** Says whether the map declares its columns. It does not once a writer has cleared it. */
  private boolean checkDeclaration(RunContext context) {
    String found =
        open.<@Nullable String>use(context, map -> map.get(SharedFile.DECLARATION_KEY, context));
    if (found != null && !found.startsWith(SharedFile.FORMAT)) {
      throw new HerbrandException(ErrorCode.NOT_SUPPORTED, file.path() + " has an unknown encoding")
          .withHint("a newer Herbrand may have made it; it declares " + found);
    }
    if (found != null && !found.equals(file.declaration())) {
      throw new HerbrandException(ErrorCode.TYPE_MISMATCH, file.path() + " has other columns")
          .withHint("it holds (" + found.substring(SharedFile.FORMAT.length()) + ")");
    }
    checked = true;
    return found != null;
  }

  private <T extends @Nullable Object> T use(RunContext context, Function<TextMap, T> work) {
    if (!checked) {
      checkDeclaration(context);
    }
    return open.use(context, work);
  }

  /** Until it is closed, it sees no write of this JVM that is half done. */
  public void lockForReading(RunContext context) {
    held = open.lockRows(/* exclusive= */ false, context);
  }

  /** Until it is closed or unlocked, no other statement of this JVM reads or writes the map. */
  public void lockForWriting(RunContext context) {
    held = open.lockRows(/* exclusive= */ true, context);
  }

  public void unlock() {
    if (held != null) {
      held.unlock();
      held = null;
    }
  }

  /**
   * Hands over the entries of all rows. Each segment of the map is read at one moment, but other
   * processes may write between two.
   */
  public void forEachEntry(BiConsumer<String, String> reader, RunContext context) {
    forEachSegment(
        context,
        (map, segment) ->
            map.readSegment(
                segment,
                (key, value) -> {
                  if (!key.equals(SharedFile.DECLARATION_KEY)) {
                    reader.accept(key, value);
                  }
                },
                context));
  }

  private void forEachSegment(RunContext context, ObjIntConsumer<TextMap> work) {
    int segments = use(context, TextMap::segments);
    for (int i = 0; i < segments; i++) {
      int segment = i;
      context.check();
      use(
          context,
          map -> {
            work.accept(map, segment);
            return segment;
          });
    }
  }

  public @Nullable String get(String key, RunContext context) {
    return this.<@Nullable String>use(context, map -> map.get(key, context));
  }

  public void sync() {
    open.sync();
  }

  /** Fails if another process keeps a part of the map locked. */
  public void checkUnlocked(RunContext context) {
    forEachSegment(context, (map, segment) -> map.awaitSegment(segment, context));
  }

  /** Removes all rows, malformed ones too. Those that fail their checksum never come back. */
  public void clear(boolean undoable, RunContext context) {
    BiConsumer<String, String> removed =
        (key, value) -> {
          if (undoable) {
            applied.add(new EntryEdit(key, value, null));
          } else {
            lasting++;
          }
        };
    forEachSegment(
        context,
        (map, segment) -> map.clearSegment(segment, SharedFile.DECLARATION_KEY, removed, context));
  }

  /** Makes the edit if the entry is still as it expects, and says whether it was. */
  public boolean apply(EntryEdit edit, RunContext context) {
    context.check();
    boolean done = use(context, map -> map.apply(edit, context));
    if (done) {
      applied.add(edit);
    }
    return done;
  }

  /**
   * Takes back the edits made so far, because of a failure. If some have to stay, as where another
   * process has written since, it fails with an error that says so.
   */
  public static void undo(List<SharedMap> maps, Throwable cause) {
    boolean interrupted = Thread.interrupted();
    StringJoiner left = new StringJoiner(" and ");
    for (SharedMap map : maps) {
      map.undo();
      if (map.lasting > 0) {
        left.add(map.lasting + " changes to " + map.file.path());
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (left.length() > 0) {
      String problem =
          cause instanceof HerbrandException known ? known.problem() : cause.toString();
      throw new HerbrandException(
              ErrorCode.OUTCOME_UNKNOWN, problem + "; " + left + " could not be taken back")
          .withHint("another process has written or locked those rows; see what they hold now");
    }
  }

  private void undo() {
    RunContext never = new RunContext();
    try {
      while (!applied.isEmpty()) {
        EntryEdit back = applied.get(applied.size() - 1).reversed();
        lasting += use(never, map -> map.apply(back, never)) ? 0 : 1;
        applied.remove(applied.size() - 1);
      }
    } catch (HerbrandException e) {
      lasting += applied.size();
    }
  }

  @Override
  public void close() {
    unlock();
    open.release();
  }
}
