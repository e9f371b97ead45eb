package io.herbrand.connectors.csv;

import java.util.List;

/** What a load reads: one file, or the parts of a folder in their order. */
public record LoadSource(String name, List<? extends ByteSource> files, boolean isFolder) {}
