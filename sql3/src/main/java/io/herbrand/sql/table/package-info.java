/** Tables of every kind, as statements read and write them. */
@NullMarked
package io.herbrand.sql.table;

import org.jspecify.annotations.NullMarked;
