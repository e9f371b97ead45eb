package io.herbrand.storage.table;

/**
 * Up to 65,536 consecutive slots of a table, which is the unit that files store. Nobody changes the
 * arrays.
 *
 * @param segments one for each column
 * @param deleted a bit for each dead slot; it may be shorter than the slots
 */
public record RowGroup(Segment[] segments, int slots, long[] deleted) {}
