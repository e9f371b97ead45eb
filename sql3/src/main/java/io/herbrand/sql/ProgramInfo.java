package io.herbrand.sql;

import java.util.List;

/**
 * A program of rules in the database, as a client's metadata describes it.
 *
 * @param predicates the names of those that it derives, in order
 * @param rules its text as it was written
 */
public record ProgramInfo(String name, List<String> predicates, String rules) {}
