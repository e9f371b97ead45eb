package io.herbrand.engine.lower;

/**
 * A predicate that a program defines. Its two forms differ only if a column mixes kinds of values
 * or holds function terms or lists.
 *
 * @param name as the program spells it. The names in the IR are qualified by the program's.
 * @param forSql has such a column as VARCHAR in DLV's notation
 * @param forRules has it as it is, with the type TERM
 */
public record DefinedPredicate(String name, TypedPredicate forSql, TypedPredicate forRules) {}
