/**
 * The local system's logs, through JNA: {@link dev.cordwood.syslog.Syslog} and {@link
 * dev.cordwood.syslog.LibcSyslogHandler} for the C library's syslog, and {@link
 * dev.cordwood.syslog.JournaldHandler} for the systemd journal. This module also lets {@code
 * SysLogHandler} use a Unix datagram socket such as {@code /dev/log}.
 */
@NullMarked
package dev.cordwood.syslog;

import org.jspecify.annotations.NullMarked;
