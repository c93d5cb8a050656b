/** What this module shares with logging-syslog-native. Not API. */
@NullMarked
package dev.cordwood.handler.syslog.internal;

import org.jspecify.annotations.NullMarked;
