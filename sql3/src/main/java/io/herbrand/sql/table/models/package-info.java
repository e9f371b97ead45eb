/**
 * Answer sets as tables: the brave and cautious consequences of a program, and its numbered models.
 * They are in no catalog's snapshot, since a search finds them anew for each run of a query. A
 * program is grounded when the first of its tables is read, and models are enumerated only as far
 * as the query asks.
 */
@NullMarked
package io.herbrand.sql.table.models;

import org.jspecify.annotations.NullMarked;
