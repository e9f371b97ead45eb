package io.herbrand.storage.csv;

import io.herbrand.storage.value.Type;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How to take the fields of a column. With a doubt, it must not be used. */
record Reading(Type.Kind kind, Notation notation, @Nullable Doubt doubt) implements Serializable {}
