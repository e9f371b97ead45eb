package io.herbrand.sql.catalog;

import io.herbrand.sql.table.attached.Attachment;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The schemas of a catalog, but for those of {@link ReasoningMode}.
 *
 * @param attached those of the names that stand for another database
 */
record Schemas(Set<String> names, Map<String, Attachment> attached) {
  Schemas with(String name) {
    Set<String> more = new HashSet<>(names);
    more.add(name);
    return new Schemas(more, attached);
  }

  Schemas with(Attachment attachment) {
    Map<String, Attachment> more = new HashMap<>(attached);
    more.put(attachment.schema(), attachment);
    return new Schemas(with(attachment.schema()).names(), more);
  }

  Schemas without(String name) {
    Set<String> otherNames = new HashSet<>(names);
    otherNames.remove(name);
    Map<String, Attachment> others = new HashMap<>(attached);
    others.remove(name);
    return new Schemas(otherNames, others);
  }
}
