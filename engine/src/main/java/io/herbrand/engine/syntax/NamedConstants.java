package io.herbrand.engine.syntax;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Value;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The {@code #const} definitions of a program, shared by all of its texts. */
public final class NamedConstants {
  private final Set<String> announced = new HashSet<>();
  private final Map<String, WrittenTerm> definitions = new HashMap<>();
  private final Map<String, Location> plainUses = new HashMap<>();

  /**
   * Notes a name that will be defined. Only the uses of such names are remembered, not those of the
   * millions of constants that facts may hold.
   */
  void announce(String name) {
    announced.add(name);
  }

  /** What a name stands for in a term. */
  WrittenTerm resolve(String name, Location location) {
    WrittenTerm definition = definitions.get(name);
    return definition != null ? definition : plain(name, location);
  }

  /** The name as an ordinary constant, which rules out a later definition of it. */
  WrittenTerm plain(String name, Location location) {
    if (announced.contains(name)) {
      plainUses.putIfAbsent(name, location);
    }
    return new WrittenTerm.Constant(new Value.Symbol(name), location);
  }

  void define(String name, WrittenTerm value, Location location) {
    if (definitions.containsKey(name)) {
      throw new HerbrandException(
              ErrorCode.DUPLICATE_NAME, "the constant " + name + " is already defined")
          .at(location)
          .withHint("remove one of the two definitions");
    }
    Location use = plainUses.get(name);
    if (use != null) {
      throw new HerbrandException(
              ErrorCode.DUPLICATE_NAME,
              name + " was already used as an ordinary constant at " + use)
          .at(location)
          .withHint("put #const before the first use, or choose another name");
    }
    definitions.put(name, value);
  }
}
