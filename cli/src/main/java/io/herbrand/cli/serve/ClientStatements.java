package io.herbrand.cli.serve;

import io.herbrand.jdbc.backend.CatalogListings;
import io.herbrand.jdbc.backend.ExecutionRequest;
import io.herbrand.jdbc.backend.JdbcExecution;
import io.herbrand.jdbc.backend.MetadataCall;
import io.herbrand.jdbc.wire.MessageReader;
import io.herbrand.jdbc.wire.MessageWriter;
import io.herbrand.jdbc.wire.NoticedFailure;
import io.herbrand.jdbc.wire.WireDescriptions;
import io.herbrand.jdbc.wire.WireParameters;
import io.herbrand.jdbc.wire.WireValues;
import io.herbrand.sql.Prepared;
import io.herbrand.sql.Result;
import io.herbrand.sql.Session;
import io.herbrand.sql.SqlText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryPool;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.limit.RunContext;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The prepared statements and the executions of one connection, by the numbers that its driver gave
 * them. Its lock is never held while a statement runs.
 */
final class ClientStatements {
  private static final int REMEMBERED_CANCELS = 256;

  /** An estimate of how much larger a statement is once it is parsed and checked. */
  private static final long PARSED_BYTES_PER_CHAR = 64;

  private final Session session;
  private final ServerLimits limits;
  private final MemoryPool memory;
  private final Map<Long, MemoryShare<Prepared>> prepared = new HashMap<>();
  private final Map<Long, Portal> portals = new HashMap<>();

  /** A cancel has a socket of its own, so it can overtake its execution. */
  private final Deque<Long> earlyCancels = new ArrayDeque<>();

  private volatile @Nullable HerbrandException stopped;

  ClientStatements(Session session, ServerLimits limits, MemoryPool memory) {
    this.session = session;
    this.limits = limits;
    this.memory = memory;
  }

  void prepare(MessageReader in, MessageWriter out) {
    long number = in.number();
    MemoryShare<Prepared> share = register(number);
    boolean stays = false;
    try {
      Prepared statement = parse(in.text(), share, withinLimit(0));
      share.keep(statement);
      WireDescriptions.write(out.bool(statement.isQuery()), statement.describe());
      stays = true;
    } finally {
      if (!stays) {
        release(number);
      }
    }
  }

  void describe(MessageReader in, MessageWriter out) {
    WireDescriptions.write(
        out,
        Polling.under(
            withinLimit(0), () -> preparedBy(in.number()).describe(WireParameters.readTypes(in))));
  }

  private synchronized MemoryShare<Prepared> register(long number) {
    checkRoom(prepared, number, "prepared statements");
    MemoryShare<Prepared> share = new MemoryShare<>(new RunContext(), memory);
    prepared.put(number, share);
    return share;
  }

  private Prepared parse(String sql, MemoryShare<?> share, RunContext context) {
    share.charge(PARSED_BYTES_PER_CHAR * sql.length());
    return session.prepare(SqlText.of(sql), context);
  }

  void run(MessageReader in, MessageWriter out) {
    writeOutcome(
        in,
        out,
        (run, portal) -> run.run(parse(in.text(), portal.share(), run.context()), List.of()));
  }

  void execute(MessageReader in, MessageWriter out) {
    writeOutcome(
        in, out, (run, portal) -> run.run(preparedBy(in.number()), WireParameters.read(in)));
  }

  void runBatch(MessageReader in, MessageWriter out) {
    executeAsRequested(
        in, out, (run, portal) -> out.counts(run.runEach(session, in.list(MessageReader::text))));
  }

  /** The driver adds the counts to a failure, as they are all the same. */
  void executeBatch(MessageReader in, MessageWriter out) {
    executeAsRequested(
        in,
        out,
        (run, portal) ->
            out.counts(run.runBatch(preparedBy(in.number()), WireParameters.readBatch(in))));
  }

  void list(MessageReader in, MessageWriter out) {
    long number = in.number();
    MetadataCall call = new MetadataCall(in.text(), WireValues.readAll(in));
    inNewPortal(number, 0, portal -> writeRows(CatalogListings.answer(call, session), portal, out));
  }

  void fetch(long number, MessageWriter out) {
    Portal portal;
    synchronized (this) {
      portal = JdbcExecution.ofOpenStatement(portals.get(number));
    }
    inPortal(number, portal, same -> same.writeFrame(out));
  }

  private void writeOutcome(
      MessageReader in, MessageWriter out, BiFunction<JdbcExecution, Portal, Result> work) {
    executeAsRequested(
        in,
        out,
        (run, portal) ->
            work.apply(run, portal)
                .match(
                    rows -> writeRows(rows, portal, out.bool(true)),
                    update -> out.bool(false).number(update.rowCount())));
  }

  /** Reads an execution's terms, lets the work write its result, and adds the notices. */
  private void executeAsRequested(
      MessageReader in, MessageWriter out, BiConsumer<JdbcExecution, Portal> work) {
    long number = in.number();
    ExecutionRequest request = WireDescriptions.readRequest(in);
    inNewPortal(
        number,
        request.timeoutSeconds(),
        portal -> {
          work.accept(new JdbcExecution(request, portal.context()), portal);
          List<String> notices = portal.context().notices();
          if (!notices.isEmpty()) {
            out.list(notices, MessageWriter::text);
          }
        });
  }

  private static MessageWriter writeRows(Result.Rows rows, Portal portal, MessageWriter out) {
    out.list(rows.columns(), WireDescriptions::writeColumn);
    portal.share().keep(rows.rows());
    portal.writeFrame(out);
    return out;
  }

  private void inNewPortal(long number, int timeoutSeconds, Consumer<Portal> work) {
    Portal portal = begin(number, timeoutSeconds);
    try {
      inPortal(number, portal, work);
    } catch (RuntimeException e) {
      List<String> notices = portal.context().notices();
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
  private RunContext withinLimit(int timeoutSeconds) {
    Duration asked = Duration.ofSeconds(timeoutSeconds);
    Duration most = limits.queryTimeout();
    boolean capped = !most.isZero() && (asked.isZero() || asked.compareTo(most) > 0);
    Duration timeout = capped ? most : asked;
    return timeout.isZero() ? new RunContext() : new RunContext(timeout);
  }

  private synchronized Portal begin(long number, int timeoutSeconds) {
    checkRoom(portals, number, "unread results");
    Portal portal = new Portal(withinLimit(timeoutSeconds), memory);
    if (earlyCancels.remove(number)) {
      portal.context().cancel();
    }
    portals.put(number, portal);
    return portal;
  }

  private synchronized Prepared preparedBy(long number) {
    return JdbcExecution.ofOpenStatement(prepared.get(number)).get();
  }

  private void checkRoom(Map<Long, ?> open, long number, String what) {
    checkNotStopped();
    if (open.containsKey(number)) {
      throw MessageReader.malformed("a number is in use");
    }
    if (open.size() >= ServerLimits.OPEN_STATEMENTS) {
      throw new HerbrandException(
              ErrorCode.LIMIT_EXCEEDED,
              "the connection has its limit of " + ServerLimits.OPEN_STATEMENTS + " " + what)
          .withHint("close statements when they are no longer needed");
    }
  }

  synchronized void cancel(long number) {
    Portal portal = portals.get(number);
    if (portal != null) {
      portal.context().cancel();
      return;
    }
    if (earlyCancels.size() == REMEMBERED_CANCELS) {
      earlyCancels.removeFirst();
    }
    earlyCancels.addLast(number);
  }

  synchronized void release(long number) {
    MemoryShare<Prepared> statement = prepared.remove(number);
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
        portal.context().stop(() -> reason);
      }
      portal.share().close();
    }
    portals.clear();
    prepared.values().forEach(MemoryShare::close);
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
