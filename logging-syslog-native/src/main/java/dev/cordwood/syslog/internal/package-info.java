/** The calls into the C library, and the services that this module provides. Not API. */
@NullMarked
package dev.cordwood.syslog.internal;

import org.jspecify.annotations.NullMarked;
