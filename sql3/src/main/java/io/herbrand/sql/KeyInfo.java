package io.herbrand.sql;

import java.util.List;

/**
 * A constraint or an index, as a client's metadata describes it, with the names of its columns in
 * order.
 */
public record KeyInfo(String name, boolean primary, boolean unique, List<String> columns) {}
