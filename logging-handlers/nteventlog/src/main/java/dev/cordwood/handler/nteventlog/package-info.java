/** The Windows event log: {@link dev.cordwood.handler.nteventlog.NTEventLogHandler}. */
@NullMarked
package dev.cordwood.handler.nteventlog;

import org.jspecify.annotations.NullMarked;
