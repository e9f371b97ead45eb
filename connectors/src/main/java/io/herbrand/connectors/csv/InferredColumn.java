package io.herbrand.connectors.csv;

import io.herbrand.storage.value.Type;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How to take the fields of a column. With a doubt, it must not be used. */
record InferredColumn(Type.Kind kind, ColumnNotation notation, @Nullable ColumnAmbiguity doubt)
    implements Serializable {}
