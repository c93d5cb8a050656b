/**
 * Syslog over UDP, TCP, TLS and Unix sockets: {@link dev.cordwood.handler.syslog.SysLogHandler}.
 */
@NullMarked
package dev.cordwood.handler.syslog;

import org.jspecify.annotations.NullMarked;
