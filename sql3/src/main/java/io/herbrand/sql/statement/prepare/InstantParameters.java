package io.herbrand.sql.statement.prepare;

import io.herbrand.sql.algebra.ZoneCrossing;
import io.herbrand.sql.statement.Command;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The parameters of a prepared statement that lack a time zone, and whose values reach a
 * TIMESTAMPTZ, by whatever way. They are found by checking the statement with TIMESTAMPTZ in their
 * place, which removes a {@link ZoneCrossing}.
 *
 * @param indexes of those parameters
 * @param fit whether the statement takes TIMESTAMPTZ for them all, with no new crossing. If not,
 *     one of them is also needed without a zone.
 */
public record InstantParameters(List<Integer> indexes, boolean fit) {
  public static final InstantParameters NONE = new InstantParameters(List.of(), true);

  /**
   * Finds them among parameters of these types.
   *
   * @param check gives the statement's form for a list of types
   */
  static InstantParameters find(List<Type> types, Function<List<Type>, Command> check) {
    List<Integer> candidates =
        IntStream.range(0, types.size()).filter(i -> lacksZone(types.get(i))).boxed().toList();
    if (candidates.isEmpty()) {
      return NONE;
    }
    List<ZoneCrossing> before = check.apply(types).inputs().zoneCrossings();
    Function<List<Integer>, Optional<List<ZoneCrossing>>> after =
        indexes -> crossingsWithZones(types, indexes, check);
    if (before.isEmpty()
        || after.apply(candidates).filter(all -> includes(all, before)).isPresent()) {
      return NONE;
    }
    // A parameter that cannot have a zone, as in ? + 1, may reach any of the crossings.
    List<Integer> reaching =
        candidates.stream()
            .filter(i -> after.apply(List.of(i)).filter(one -> includes(one, before)).isEmpty())
            .toList();
    return new InstantParameters(
        reaching, after.apply(reaching).filter(rest -> includes(before, rest)).isPresent());
  }

  private static Optional<List<ZoneCrossing>> crossingsWithZones(
      List<Type> types, List<Integer> indexes, Function<List<Type>, Command> check) {
    List<Type> zoned = new ArrayList<>(types);
    Type instant = Type.of(Kind.TIMESTAMPTZ);
    indexes.forEach(
        i -> zoned.set(i, types.get(i).kind() == Kind.ARRAY ? Type.arrayOf(instant) : instant));
    try {
      return Optional.of(check.apply(zoned).inputs().zoneCrossings());
    } catch (HerbrandException e) {
      Polling.check();
      return Optional.empty();
    }
  }

  private static boolean lacksZone(Type type) {
    Kind kind = (type.kind() == Kind.ARRAY ? type.element() : type).kind();
    return kind == Kind.DATE || kind == Kind.TIMESTAMP;
  }

  /** Two crossings can have one description, so each is counted. */
  private static boolean includes(List<ZoneCrossing> all, List<ZoneCrossing> some) {
    List<ZoneCrossing> rest = new ArrayList<>(all);
    return some.stream().allMatch(rest::remove);
  }
}
