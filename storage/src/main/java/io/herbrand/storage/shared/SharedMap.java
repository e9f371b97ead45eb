package io.herbrand.storage.shared;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One thread's access to the entries of a shared table. The map stays open until it is closed. */
public final class SharedMap implements AutoCloseable {
  private final SharedFile file;
  private final OpenMap open;
  private final List<Edit> applied = new ArrayList<>();
  private boolean checked;

  SharedMap(SharedFile file) {
    this.file = file;
    this.open = OpenMap.hold(file.path());
    open.followFile();
  }

  /**
   * Makes the file if it is absent or empty. A map that declares no columns gets ours, if all its
   * entries fit them.
   */
  public void create(MapSize size, Cancellation cancellation) {
    long roomForDeclaration = 2 + 2L * file.declaration().length() / size.rowBytes();
    open.create(new MapSize(size.rows() + roomForDeclaration, size.rowBytes()));
    while (!checkDeclaration(cancellation)) {
      entries(cancellation).forEach(file::rowOf);
      apply(new Edit(SharedFile.DECLARATION_KEY, null, file.declaration()), cancellation);
    }
  }

  /** Says whether the map declares its columns. It does not once a writer has cleared it. */
  private boolean checkDeclaration(Cancellation cancellation) {
    String found =
        open.<@Nullable String>use(
            cancellation, map -> map.get(SharedFile.DECLARATION_KEY, cancellation));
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

  private <T extends @Nullable Object> T use(Cancellation cancellation, Function<TextMap, T> work) {
    if (!checked) {
      checkDeclaration(cancellation);
    }
    return open.use(cancellation, work);
  }

  /**
   * The entries of all rows. Each segment of the map is read at one moment, but not all at the
   * same.
   */
  public Map<String, String> entries(Cancellation cancellation) {
    return use(
        cancellation,
        map -> {
          Map<String, String> entries = new LinkedHashMap<>();
          for (int segment = 0; segment < map.segments(); segment++) {
            cancellation.check();
            map.copySegment(segment, entries, cancellation);
          }
          entries.remove(SharedFile.DECLARATION_KEY);
          return entries;
        });
  }

  public @Nullable String get(String key, Cancellation cancellation) {
    return this.<@Nullable String>use(cancellation, map -> map.get(key, cancellation));
  }

  /** Removes all rows, malformed ones too. It cannot be undone. */
  public void clear(Cancellation cancellation) {
    int segments = use(cancellation, TextMap::segments);
    for (int i = 0; i < segments; i++) {
      int segment = i;
      use(
          cancellation,
          map -> {
            map.clearSegment(segment, SharedFile.DECLARATION_KEY, cancellation);
            return segment;
          });
    }
  }

  /** Makes the edit if the entry is still as it expects, and says whether it was. */
  public boolean apply(Edit edit, Cancellation cancellation) {
    cancellation.check();
    boolean done = use(cancellation, map -> map.apply(edit, cancellation));
    if (done) {
      applied.add(edit);
    }
    return done;
  }

  /**
   * Takes back the edits made so far, except where another process has written since. Returns the
   * error to report, which says so if some had to stay.
   */
  public HerbrandException undo(HerbrandException cause) {
    Cancellation never = new Cancellation();
    boolean interrupted = Thread.interrupted();
    try {
      while (!applied.isEmpty()) {
        Edit back = applied.get(applied.size() - 1).reversed();
        use(never, map -> map.apply(back, never));
        applied.remove(applied.size() - 1);
      }
      return cause;
    } catch (HerbrandException e) {
      return new HerbrandException(
              ErrorCode.IO,
              "%s; %d changes to %s could not be taken back"
                  .formatted(cause.problem(), applied.size(), file.path()))
          .withHint(e.problem());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public void close() {
    open.release();
  }
}
