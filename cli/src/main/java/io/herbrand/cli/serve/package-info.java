/** {@code herbrand serve}: one database for many clients, with their logins and limits. */
@NullMarked
package io.herbrand.cli.serve;

import org.jspecify.annotations.NullMarked;
