package io.herbrand.cli.serve;

import io.herbrand.jdbc.backend.Execution;
import io.herbrand.jdbc.backend.Request;
import io.herbrand.jdbc.wire.Bindings;
import io.herbrand.jdbc.wire.Descriptions;
import io.herbrand.jdbc.wire.Input;
import io.herbrand.jdbc.wire.NoticedFailure;
import io.herbrand.jdbc.wire.Output;
import io.herbrand.jdbc.wire.Values;
import io.herbrand.sql.Prepared;
import io.herbrand.sql.Result;
import io.herbrand.sql.Session;
import io.herbrand.sql.SqlText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.limit.MemoryPool;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.value.Value;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The prepared statements and the executions of one connection, by the numbers that its driver gave
 * them. Its lock is never held while a statement runs.
 */
final class Statements {
  private static final int REMEMBERED_CANCELS = 256;

  /** An estimate of how much larger a statement is once it is parsed and checked. */
  private static final long PARSED_BYTES_PER_CHAR = 64;

  private final Session session;
  private final Limits limits;
  private final MemoryPool memory;
  private final Map<Long, Share<Prepared>> prepared = new HashMap<>();
  private final Map<Long, Portal> portals = new HashMap<>();

  /** A cancel has a socket of its own, so it can overtake its execution. */
  private final Deque<Long> earlyCancels = new ArrayDeque<>();

  private volatile @Nullable HerbrandException stopped;

  Statements(Session session, Limits limits, MemoryPool memory) {
    this.session = session;
    this.limits = limits;
    this.memory = memory;
  }

  void prepare(Input in, Output out) {
    long number = in.number();
    Share<Prepared> share = register(number);
    boolean stays = false;
    try {
      Prepared statement = parse(in.text(), share, withinLimit(0));
      share.keep(statement);
      Descriptions.write(out.bool(statement.isQuery()), statement.describe());
      stays = true;
    } finally {
      if (!stays) {
        release(number);
      }
    }
  }

  void describe(Input in, Output out) {
    Descriptions.write(
        out,
        Polling.under(
            withinLimit(0), () -> preparedBy(in.number()).describe(Bindings.readTypes(in))));
  }

  private synchronized Share<Prepared> register(long number) {
    checkRoom(prepared, number, "prepared statements");
    Share<Prepared> share = new Share<>(new Cancellation(), memory);
    prepared.put(number, share);
    return share;
  }

  private Prepared parse(String sql, Share<?> share, Cancellation cancellation) {
    share.charge(PARSED_BYTES_PER_CHAR * sql.length());
    return session.prepare(SqlText.of(sql), cancellation);
  }

  void run(Input in, Output out) {
    writeOutcome(
        in, out, (run, share) -> run.run(parse(in.text(), share, run.cancellation()), List.of()));
  }

  void execute(Input in, Output out) {
    writeOutcome(in, out, (run, share) -> run.run(preparedBy(in.number()), Bindings.read(in)));
  }

  void runBatch(Input in, Output out) {
    writeCounts(in, out, run -> run.runEach(session, in.list(Input::text)));
  }

  /** The driver adds the counts to a failure, as they are all the same. */
  void executeBatch(Input in, Output out) {
    writeCounts(in, out, run -> run.runBatch(preparedBy(in.number()), Bindings.readBatch(in)));
  }

  void list(Input in, Output out) {
    long number = in.number();
    String name = in.text();
    List<Value> arguments = Values.readAll(in);
    inNewPortal(
        number, 0, portal -> writeRows(Listings.list(session, name, arguments), portal, out));
  }

  void fetch(long number, Output out) {
    Portal portal;
    synchronized (this) {
      portal = Execution.ofOpenStatement(portals.get(number));
    }
    inPortal(number, portal, same -> same.writeFrame(out));
  }

  private void writeOutcome(Input in, Output out, BiFunction<Execution, Share<?>, Result> work) {
    long number = in.number();
    Request request = Descriptions.readRequest(in);
    inNewPortal(
        number,
        request.timeoutSeconds(),
        portal -> {
          Result result = work.apply(new Execution(request, portal.cancellation()), portal.share());
          if (result instanceof Result.Rows rows) {
            writeRows(rows, portal, out.bool(true));
          } else {
            out.bool(false).number(((Result.Update) result).rowCount());
          }
          writeNotices(portal, out);
        });
  }

  private void writeCounts(Input in, Output out, Function<Execution, long[]> work) {
    long number = in.number();
    Request request = Descriptions.readRequest(in);
    inNewPortal(
        number,
        request.timeoutSeconds(),
        portal -> {
          out.counts(work.apply(new Execution(request, portal.cancellation())));
          writeNotices(portal, out);
        });
  }

  private static void writeNotices(Portal portal, Output out) {
    List<String> notices = portal.cancellation().notices();
    if (!notices.isEmpty()) {
      out.list(notices, Output::text);
    }
  }

  private static void writeRows(Result.Rows rows, Portal portal, Output out) {
    out.list(rows.columns(), Descriptions::writeColumn);
    portal.share().keep(rows.rows());
    portal.writeFrame(out);
  }

  private void inNewPortal(long number, int timeoutSeconds, Consumer<Portal> work) {
    Portal portal = begin(number, timeoutSeconds);
    try {
      inPortal(number, portal, work);
    } catch (RuntimeException e) {
      List<String> notices = portal.cancellation().notices();
      throw notices.isEmpty() ? e : new NoticedFailure(e, notices);
    }
  }

  /** The portal stays only if the work ends well and leaves rows to fetch. */
  private void inPortal(long number, Portal portal, Consumer<Portal> work) {
    boolean stays = false;
    try {
      work.accept(portal);
      stays = portal.hasMore();
    } finally {
      if (!stays) {
        release(number);
      }
    }
  }

  /** The time that a client asks for, or the most that the server gives. */
  private Cancellation withinLimit(int timeoutSeconds) {
    Duration asked = Duration.ofSeconds(timeoutSeconds);
    Duration most = limits.queryTimeout();
    boolean capped = !most.isZero() && (asked.isZero() || asked.compareTo(most) > 0);
    Duration timeout = capped ? most : asked;
    return timeout.isZero() ? new Cancellation() : new Cancellation(timeout);
  }

  private synchronized Portal begin(long number, int timeoutSeconds) {
    checkRoom(portals, number, "unread results");
    Portal portal = new Portal(withinLimit(timeoutSeconds), memory);
    if (earlyCancels.remove(number)) {
      portal.cancellation().cancel();
    }
    portals.put(number, portal);
    return portal;
  }

  private synchronized Prepared preparedBy(long number) {
    return Execution.ofOpenStatement(prepared.get(number)).get();
  }

  private void checkRoom(Map<Long, ?> open, long number, String what) {
    checkNotStopped();
    if (open.containsKey(number)) {
      throw Input.malformed("a number is in use");
    }
    if (open.size() >= Limits.OPEN_STATEMENTS) {
      throw new HerbrandException(
              ErrorCode.LIMIT_EXCEEDED,
              "the connection has its limit of " + Limits.OPEN_STATEMENTS + " " + what)
          .withHint("close statements when they are no longer needed");
    }
  }

  synchronized void cancel(long number) {
    Portal portal = portals.get(number);
    if (portal != null) {
      portal.cancellation().cancel();
      return;
    }
    if (earlyCancels.size() == REMEMBERED_CANCELS) {
      earlyCancels.removeFirst();
    }
    earlyCancels.addLast(number);
  }

  synchronized void release(long number) {
    Share<Prepared> statement = prepared.remove(number);
    if (statement != null) {
      statement.close();
    }
    Portal portal = portals.remove(number);
    if (portal != null) {
      portal.share().close();
    }
  }

  synchronized void stop(HerbrandException reason) {
    if (stopped != null) {
      return;
    }
    stopped = reason;
    for (Portal portal : portals.values()) {
      // A client's own close cancels, as it does in the embedded driver.
      if (reason.code() != ErrorCode.CLOSED) {
        portal.cancellation().stop(() -> reason);
      }
      portal.share().close();
    }
    portals.clear();
    prepared.values().forEach(Share::close);
    prepared.clear();
  }

  boolean isStopped() {
    return stopped != null;
  }

  void checkNotStopped() {
    HerbrandException reason = stopped;
    if (reason != null) {
      throw reason;
    }
  }
}
